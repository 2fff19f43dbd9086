/** A growing list of integers in a typed array. */
export class IntList {
  items = new Int32Array(16);
  length = 0;

  push(item: number): number {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length] = item;
    return this.length++;
  }
}

/** Numbers sets of terminals, held as bit masks of `width` words. */
export class SubsetTable {
  readonly width: number;
  /** The mask that `find` and `add` look up. */
  readonly query: Int32Array;
  readonly words = new IntList();
  count = 0;
  private slots = new Int32Array(1024).fill(-1);

  constructor(terminalCount: number) {
    this.width = Math.ceil(terminalCount / 32);
    this.query = new Int32Array(this.width);
  }

  /** The number of `query`, or −1. */
  find(): number {
    return this.slots[this.slotOf(this.query, 0)];
  }

  /** The number of `query`, which is `count − 1` if it is new. */
  add(): number {
    const slot = this.slotOf(this.query, 0);
    if (this.slots[slot] >= 0) return this.slots[slot];
    for (const word of this.query) this.words.push(word);
    this.slots[slot] = this.count++;
    if (2 * this.count > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length).fill(-1);
      for (let set = 0; set < this.count; set++) this.slots[this.slotOf(this.words.items, set * this.width)] = set;
    }
    return this.count - 1;
  }

  holds(set: number, terminal: number): number {
    return (this.words.items[set * this.width + (terminal >> 5)] >>> (terminal & 31)) & 1;
  }

  /** Makes `query` the union of two sets, and tells whether they are disjoint. */
  unite(a: number, b: number): boolean {
    const { width, query, words: { items } } = this;
    for (let i = 0; i < width; i++) {
      if (items[a * width + i] & items[b * width + i]) return false;
      query[i] = items[a * width + i] | items[b * width + i];
    }
    return true;
  }

  private slotOf(mask: Int32Array, start: number): number {
    const { width, slots, words: { items } } = this;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ mask[start + i], 0x9e3779b1);
    probe: for (let slot = hash >>> (Math.clz32(slots.length) + 1);; slot = (slot + 1) & (slots.length - 1)) {
      for (let i = 0; i < width && slots[slot] >= 0; i++) {
        if (items[slots[slot] * width + i] !== mask[start + i]) continue probe;
      }
      return slot;
    }
  }
}

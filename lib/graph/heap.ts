/** A 4-ary min-heap of integers. It has no decrease-key: push the item again, and skip stale pops by `poppedKey`. */
export class Heap {
  size = 0;
  /** The key of the item that `pop` returned last. */
  poppedKey = 0.5;
  private keys: Float64Array;
  private items: Int32Array;

  constructor(capacity = 64) {
    this.keys = new Float64Array(Math.max(capacity, 8));
    this.items = new Int32Array(this.keys.length);
  }

  get minKey(): number {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, items } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 2;
      if (keys[parent] <= key) break;
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const { keys, items } = this;
    const top = items[0];
    this.poppedKey = keys[0];
    const size = --this.size;
    const key = keys[size];
    let at = 0;
    for (let child = 1; child < size; child = 4 * at + 1) {
      const end = child + 4 < size ? child + 4 : size;
      let least = child;
      let leastKey = keys[child];
      for (let other = child + 1; other < end; other++) {
        if (keys[other] < leastKey) leastKey = keys[least = other];
      }
      if (leastKey >= key) break;
      keys[at] = leastKey;
      items[at] = items[least];
      at = least;
    }
    keys[at] = key;
    items[at] = items[size];
    return top;
  }

  private grow(): void {
    const keys = new Float64Array(2 * this.size);
    const items = new Int32Array(2 * this.size);
    keys.set(this.keys);
    items.set(this.items);
    this.keys = keys;
    this.items = items;
  }
}

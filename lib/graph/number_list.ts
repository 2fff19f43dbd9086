/** A typed array that grows. Capacity that is never written takes no memory, so a generous guess saves the copies. */
export class NumberList<Values extends Float64Array | Int32Array | Uint8Array> {
  length = 0;
  private buffer: Values;

  constructor(private readonly type: new (capacity: number) => Values, capacity = 16) {
    this.buffer = new type(capacity);
  }

  /** The numbers so far. It is a view, which later ones may leave behind. */
  get values(): Values {
    return this.buffer.subarray(0, this.length) as Values;
  }

  at(index: number): number {
    return this.buffer[index];
  }

  push(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new this.type(4 * this.length + 16);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }
}

import type { Bytes } from "./pool/messages.ts";

/** One buffer that grows up to `mostBytes`. A list of chunks would take many times their size if they are tiny. */
export class GrowingBytes {
  size = 0;
  private buffer = new ArrayBuffer(0);

  constructor(private readonly mostBytes: number) {}

  get bytes(): Bytes {
    return new Uint8Array(this.buffer, 0, this.size);
  }

  add(chunk: Uint8Array): void {
    if (this.size + chunk.length > this.buffer.byteLength) {
      this.buffer = this.buffer.transfer(Math.min(this.mostBytes, 2 * this.size + chunk.length));
    }
    new Uint8Array(this.buffer).set(chunk, this.size);
    this.size += chunk.length;
  }

  /** Frees it now, unless it has been handed on: the collector does not hurry for memory outside its heap. */
  free(): void {
    if (!this.buffer.detached) this.buffer.transfer(0);
  }
}

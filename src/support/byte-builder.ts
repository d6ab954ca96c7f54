/** Up to this many bytes, a loop beats the call into `set`. */
const SHORT_COPY = 128;

/** A growing buffer that is reused from batch to batch. */
export class ByteBuilder {
  length = 0;
  private capacity: number;

  constructor(public bytes = Buffer.allocUnsafeSlow(4096)) {
    this.capacity = bytes.length;
  }

  private reserve(extra: number): void {
    const needed = this.length + extra;
    if (needed <= this.bytes.length) return;
    const grown = Buffer.allocUnsafeSlow(2 * needed);
    this.bytes.copy(grown, 0, 0, this.length);
    this.bytes = grown;
    this.capacity = grown.length;
  }

  append(source: Uint8Array, start = 0, end = source.length): void {
    if (this.length + end - start > this.capacity) this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    this.length += end - start;
    if (end - start > SHORT_COPY) bytes.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) bytes[at++] = source[from];
  }

  appendText(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** Drops the first `count` bytes. */
  discard(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  /** Empties the builder and returns what it held, which is valid until it is written to again. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }
}

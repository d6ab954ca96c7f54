import { Byte, NO_BYTES } from "../support/bytes.js";

/** With this much text and no line feed, a CR is what ends a line. */
const ENOUGH_TO_TELL = 64 * 1024;

/** `-n +N` and `-n A-B`: drops the first lines of a UTF-8 stream, and those past the range. */
export class FirstLinesSkipper {
  private lineEnd: number | undefined;
  private held = NO_BYTES;

  constructor(
    private remaining: number,
    private wanted = Number.POSITIVE_INFINITY,
  ) {}

  get isOver(): boolean {
    return this.wanted === 0;
  }

  /** Returns what is to be shown. */
  push(chunk: Buffer): Buffer {
    if (this.remaining === 0 && this.wanted === Number.POSITIVE_INFINITY) return chunk;
    if (this.lineEnd !== undefined) return this.skip(chunk, this.lineEnd);
    this.held = Buffer.concat([this.held, chunk]);
    return chunk.includes(Byte.LineFeed) || this.held.length >= ENOUGH_TO_TELL ? this.flush() : NO_BYTES;
  }

  /** Decides how lines end on the bytes seen so far. */
  flush(): Buffer {
    const { held } = this;
    // A CR at the very end may be the first half of a CRLF.
    this.held = held.at(-1) === Byte.CarriageReturn ? held.subarray(-1) : NO_BYTES;
    if (held.includes(Byte.LineFeed)) this.lineEnd = Byte.LineFeed;
    else if (held.subarray(0, -1).includes(Byte.CarriageReturn)) this.lineEnd = Byte.CarriageReturn;
    else if (this.remaining > 0) return NO_BYTES;
    else return held.subarray(0, held.length - this.held.length);
    this.held = NO_BYTES;
    return this.skip(held, this.lineEnd);
  }

  private skip(chunk: Buffer, lineEnd: number): Buffer {
    let start = 0;
    for (; this.remaining > 0; this.remaining--) {
      start = chunk.indexOf(lineEnd, start) + 1;
      if (start === 0) return NO_BYTES;
    }
    let end = Number.isFinite(this.wanted) ? start : chunk.length;
    while (end < chunk.length && this.wanted > 0) {
      end = chunk.indexOf(lineEnd, end) + 1 || chunk.length;
      if (chunk[end - 1] === lineEnd) this.wanted--;
    }
    return chunk.subarray(start, end);
  }
}

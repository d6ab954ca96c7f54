import { Limit } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte, NO_BYTES } from "../support/bytes.js";

/** What a highlighter may do to a batch. */
export enum Treatment {
  Highlight,
  /** No colours of ours, as for the far end of a very long line. */
  Plain,
  /** Not a byte changed, as for a full-screen program. */
  Untouched,
}

/** `batch` is valid only during the call. */
export type BatchHandler = (batch: Buffer, treatment: Treatment) => void;

const JOINED = new ByteBuilder();
const TOKEN_BOUNDARIES = [Byte.Space, Byte.Tab, Byte.Comma];
const BREAKS = [Byte.LineFeed, Byte.CarriageReturn, Byte.Nul];

/**
 * Cuts a stream into batches of whole lines, of a size that the scanner takes. A line is highlighted up to its first
 * MiB and the rest is passed on as it comes. Only `flush` makes the result depend on how the stream was cut.
 */
export class LineBatcher {
  private held: Buffer[] = [];
  private heldLength = 0;
  private isPastLimit = false;

  constructor(private readonly onBatch: BatchHandler) {}

  get hasUnfinishedLine(): boolean {
    return this.heldLength > 0;
  }

  holds(byte: number): boolean {
    return this.held.some((piece) => piece.includes(byte));
  }

  push(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; at += Limit.Read) {
      for (let rest: Buffer | undefined = chunk.subarray(at, at + Limit.Read); rest; ) {
        rest = this.isPastLimit ? this.passOn(rest) : this.take(rest);
      }
    }
  }

  /** Hands on an unfinished line. */
  flush(): void {
    if (this.heldLength > 0) this.onBatch(this.joinHeld(NO_BYTES), Treatment.Highlight);
  }

  /** This and `passOn` return what is left of the chunk. */
  private take(chunk: Buffer): Buffer | undefined {
    const room = Limit.Line - this.heldLength;
    if (chunk.length > room && !chunk.subarray(0, room + 1).includes(Byte.LineFeed)) {
      this.cutLongLine(this.joinHeld(chunk.subarray(0, room)));
      return chunk.subarray(room);
    }
    const linesEnd = chunk.lastIndexOf(Byte.LineFeed) + 1;
    if (linesEnd > 0) this.onBatch(this.joinHeld(chunk.subarray(0, linesEnd)), Treatment.Highlight);
    this.hold(chunk.subarray(linesEnd));
    return undefined;
  }

  private passOn(chunk: Buffer): Buffer | undefined {
    const end = Math.min(...BREAKS.map((byte) => chunk.indexOf(byte)).map((at) => (at < 0 ? chunk.length : at)));
    this.onBatch(chunk.subarray(0, end), Treatment.Plain);
    this.isPastLimit = end === chunk.length;
    return this.isPastLimit ? undefined : chunk.subarray(end);
  }

  private cutLongLine(line: Buffer): void {
    // A lone CR or a NUL ends a line too, as far as the limit goes.
    const lastBreak = Math.max(...BREAKS.map((byte) => line.lastIndexOf(byte)));
    const cut = lastBreak >= 0 ? lastBreak + 1 : findTokenBoundary(line);
    this.onBatch(line.subarray(0, cut), Treatment.Highlight);
    this.isPastLimit = lastBreak < 0;
    if (this.isPastLimit) this.onBatch(line.subarray(cut), Treatment.Plain);
    else this.hold(line.subarray(cut));
  }

  private hold(bytes: Buffer): void {
    if (bytes.length > 0) this.held.push(Buffer.from(bytes));
    this.heldLength += bytes.length;
  }

  private joinHeld(tail: Buffer): Buffer {
    if (this.heldLength === 0) return tail;
    for (const piece of this.held) JOINED.append(piece);
    JOINED.append(tail);
    this.held = [];
    this.heldLength = 0;
    return JOINED.take();
  }
}

/** Near the end of `line`, so that no token is coloured in part. */
function findTokenBoundary(line: Buffer): number {
  for (let at = line.length; at > line.length - Limit.Carry; at--) {
    if (TOKEN_BOUNDARIES.includes(line[at - 1])) return at;
  }
  return line.length;
}

import { Limit } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import type { Store } from "../store/store.js";

export interface Span {
  from: number;
  to: number;
}

export interface Batch {
  offset: number;
  /** Whole lines, each with its line feed. */
  bytes: Buffer;
}

const BUFFER = Buffer.allocUnsafeSlow(Limit.Line + 1);

/** Reads by whole lines, where the viewer moves by pieces. As in `--print`, a line is judged by its first MiB. */
export class LineReader {
  /** Part of a long line from its start on, so that each of its blocks need not seek its ends again. */
  private long: Span = { from: 0, to: 0 };

  constructor(readonly store: Store) {}

  /** Of the line that `offset` is in. */
  startOf(offset: number): number {
    const { store, long } = this;
    const at = Math.max(store.start, Math.min(offset, store.size));
    if (at >= long.from && at < long.to) return long.from;
    const isBelow = at >= long.to && long.to > store.start;
    const start = store.findLineStart(at, isBelow ? long.to - 1 : store.start) ?? long.from;
    if (at - start > Limit.Line) this.long = { from: start, to: at };
    return start;
  }

  /** Past the line that the byte before `offset` is in. */
  endOf(offset: number): number {
    const { store, long } = this;
    if (offset >= store.size) return store.size;
    if (offset <= store.start) return store.start;
    const from = offset > long.from && offset <= long.to ? long.to : offset;
    const end = store.findLineEnd(from - 1, store.size) ?? store.size;
    if (end - offset > Limit.Line) this.long = { from: this.startOf(offset - 1), to: end };
    return end;
  }

  /** The whole lines that `span` touches, and as many more on each side. */
  widen({ from, to }: Span, linesAbove = 0, linesBelow = 0): Span {
    const span = { from: this.startOf(from), to: this.endOf(to) };
    for (let i = 0; i < linesAbove && span.from > this.store.start; i++) span.from = this.startOf(span.from - 1);
    for (let i = 0; i < linesBelow && span.to < this.store.size; i++) span.to = this.endOf(span.to + 1);
    return span;
  }

  /** About `size` bytes at a time, each valid until the next is asked for. */
  *read({ from, to }: Span, size: number): Generator<Batch> {
    for (let offset = from; offset < to; ) {
      let bytes = this.store.read(offset, Math.min(offset + size, to), BUFFER);
      let length = bytes.lastIndexOf(Byte.LineFeed) + 1;
      let next = offset + length;
      if (length === 0) {
        next = this.endOf(offset + bytes.length);
        bytes = this.store.read(offset, Math.min(next, offset + Limit.Line), BUFFER);
        length = bytes.length;
        if (bytes.at(-1) !== Byte.LineFeed) BUFFER[length++] = Byte.LineFeed;
      }
      yield { offset, bytes: BUFFER.subarray(0, length) };
      offset = next;
    }
  }
}

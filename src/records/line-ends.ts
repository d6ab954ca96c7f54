import { Byte } from "../support/bytes.js";

/** How much of a log's start decides what ends its lines, and how it orders its dates. */
export const HEAD_BYTES = 64 * 1024;

/** A line ends with LF. A lone CR ends one only in a log with no LF at its start, as from a classic Mac. */
export class LineEnds {
  terminator: number = Byte.LineFeed;
  private unseen = HEAD_BYTES;

  observe(batch: Buffer): void {
    if (this.unseen <= 0) return;
    const head = batch.subarray(0, this.unseen);
    this.unseen -= batch.length;
    if (head.includes(Byte.LineFeed)) {
      this.terminator = Byte.LineFeed;
      this.unseen = 0;
    } else if (head.includes(Byte.CarriageReturn)) this.terminator = Byte.CarriageReturn;
  }
}

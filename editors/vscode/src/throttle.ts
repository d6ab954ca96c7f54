import { noticeText } from "../../../src/output/notice.js";
import type { Sink } from "../../../src/output/sink.js";
import { Byte } from "../../../src/support/bytes.js";

/** About 1.3 MB a second, which the editor draws with time to spare. A terminal tab has no back-pressure of its own. */
const TICK_MS = 50;
const BYTES_A_TICK = 64 * 1024;
const LONGEST_BACKLOG = 2 * 1024 * 1024;

/** Passes output on at a rate that the editor can bear. When too far behind, it skips the oldest lines and says so. */
export class Throttle implements Sink {
  private readonly backlog: Buffer[] = [];
  private backlogBytes = 0;
  private skippedLines = 0;
  private skippedInFlood = 0;
  private hasCutLine = false;
  private isInMidLine = false;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly show: (bytes: Buffer) => void) {}

  write(bytes: Buffer): void {
    if (this.isClosed) return;
    for (let at = 0; at < bytes.length; ) {
      const piece = bytes.subarray(at, at + BYTES_A_TICK);
      const length =
        at + piece.length < bytes.length ? piece.lastIndexOf(Byte.LineFeed) + 1 || piece.length : piece.length;
      this.backlog.push(Buffer.from(piece.subarray(0, length)));
      at += length;
    }
    this.backlogBytes += bytes.length;
    const isFlooded = this.backlogBytes > LONGEST_BACKLOG;
    while (isFlooded && this.backlogBytes > BYTES_A_TICK) this.skipOldest();
    if (this.timer === undefined) this.tick();
  }

  /** Throwing is what ends the reading of a file that nobody is watching. */
  ready(): void {
    if (this.isClosed) throw new Error("the tab is closed");
  }

  async drain(): Promise<void> {}

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }

  private skipOldest(): void {
    const piece = this.takeOldest();
    const before = this.skippedLines;
    for (let at = piece.indexOf(Byte.LineFeed); at >= 0; at = piece.indexOf(Byte.LineFeed, at + 1)) this.skippedLines++;
    this.hasCutLine ||= this.skippedLines === before;
  }

  private tick(): void {
    this.timer = undefined;
    if (this.backlog.length === 0) {
      this.reportTotal();
      return;
    }
    this.reportSkipped();
    for (let shown = 0; this.backlog.length > 0 && shown < BYTES_A_TICK; ) {
      const piece = this.takeOldest();
      this.show(piece);
      this.isInMidLine = piece.at(-1) !== Byte.LineFeed;
      shown += piece.length;
    }
    this.timer = setTimeout(() => this.tick(), TICK_MS);
  }

  private reportSkipped(): void {
    if (this.skippedLines === 0 && !this.hasCutLine) return;
    const what = this.skippedLines > 0 ? `${this.skippedLines} lines` : "part of a long line";
    this.notify(`skipped ${what} to keep up`);
    this.skippedInFlood += this.skippedLines;
    this.skippedLines = 0;
    this.hasCutLine = false;
  }

  /** By the end of a flood, the notices of each gap have scrolled away. */
  private reportTotal(): void {
    if (this.skippedInFlood > 0) this.notify(`caught up; ${this.skippedInFlood} lines were skipped in all`);
    this.skippedInFlood = 0;
  }

  private notify(message: string): void {
    this.show(Buffer.from(`${this.isInMidLine ? "\n" : ""}${noticeText(message, true)}\n`));
    this.isInMidLine = false;
  }

  private takeOldest(): Buffer {
    const piece = this.backlog.shift() as Buffer;
    this.backlogBytes -= piece.length;
    return piece;
  }
}

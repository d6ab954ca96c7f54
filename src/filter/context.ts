import type { LineKeeper } from "../records/line-keeper.js";
import { copyLines, type ShownLines, startOf } from "../records/lines.js";
import type { ContextSize } from "./spec.js";

/** Of the lines that may be wanted before a later one, no more than this is held; the oldest go first. */
const MAX_HELD_BYTES = 16 * 1024 * 1024;
/** What a held line takes beside its text, which counts too: a log may be nothing but line feeds. */
const BYTES_PER_HELD_LINE = 32;

/** Selects the lines that pass, and those round them as grep does. */
export class Context {
  /** Dropped lines that come straight before the next, and how many of the first piece's are no longer among them. */
  private readonly held: ShownLines[] = [];
  private skipped = 0;
  private heldLines = 0;
  private heldBytes = 0;
  private afterLeft = 0;
  private isLastKept = false;
  /** Lines were dropped for good since the last that was kept. The first group counts as after a gap too. */
  private hasGap = true;

  constructor(
    private readonly size: ContextSize | undefined,
    private readonly keeper: LineKeeper,
  ) {}

  take(lines: ShownLines, passes: Uint8Array, from: number, to: number): void {
    if (from === 0 && to > 0 && lines.opensInLine) {
      // The rest of a long line is kept or dropped with its start.
      if (this.isLastKept) this.keeper.keep(lines, 0, 1, true);
      else if (this.held.length > 0) this.hold(lines, 0, 1);
      else this.keeper.drop(lines, 0, 1);
      from++;
    }
    for (let start = from, end = from; start < to; start = end) {
      while (end < to && passes[end] === passes[start]) end++;
      if (passes[start]) this.keep(lines, start, end);
      else this.takeOthers(lines, start, end, end < to);
    }
  }

  private keep(lines: ShownLines, from: number, to: number, isContext = false): void {
    if (this.size && this.hasGap) this.keeper.gap();
    for (const piece of this.held.splice(0)) {
      this.keeper.keep(piece, this.skipped, piece.count, true);
      this.skipped = 0;
    }
    this.keeper.keep(lines, from, to, isContext);
    this.heldLines = this.heldBytes = 0;
    this.afterLeft = this.size?.after ?? 0;
    this.isLastKept = true;
    this.hasGap = false;
  }

  private takeOthers(lines: ShownLines, from: number, to: number, isBeforeKept: boolean): void {
    const afterEnd = Math.min(from + this.afterLeft, to);
    this.keeper.keep(lines, from, afterEnd, true);
    this.afterLeft -= afterEnd - from;
    if (afterEnd === to) return;
    this.isLastKept = false;
    const before = this.size?.before ?? 0;
    const beforeStart = Math.max(afterEnd, to - before);
    this.forgetDownTo(before - (to - beforeStart));
    this.keeper.drop(lines, afterEnd, beforeStart);
    this.hasGap ||= beforeStart > afterEnd;
    if (beforeStart === to) return;
    if (isBeforeKept) this.keep(lines, beforeStart, to, true);
    else this.hold(lines, beforeStart, to);
  }

  private hold(lines: ShownLines, from: number, to: number): void {
    const piece = copyLines(lines, from, to);
    this.held.push(piece);
    this.heldLines += piece.count - Number(piece.opensInLine);
    this.heldBytes += piece.bytes.length + piece.count * BYTES_PER_HELD_LINE;
    while (this.heldBytes > MAX_HELD_BYTES) this.forgetDownTo(this.heldLines - 1);
  }

  private forgetDownTo(count: number): void {
    const { held } = this;
    const opensWithRest = (): boolean => held[0].opensInLine && this.skipped === 0;
    while (held.length > 0 && (this.heldLines > count || opensWithRest())) {
      const [piece] = held;
      const line = this.skipped;
      if (!opensWithRest()) this.heldLines--;
      this.heldBytes -= piece.ends[line] - startOf(piece, line) + BYTES_PER_HELD_LINE;
      this.keeper.drop(piece, line, line + 1);
      this.hasGap = true;
      this.skipped = (line + 1) % piece.count;
      if (this.skipped === 0) held.shift();
    }
  }
}

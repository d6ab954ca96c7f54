import { copyLines, type ShownLines, startOf } from "../records/lines.js";
import type { Context } from "./context.js";
import { Verdict } from "./judge.js";

interface Waiting {
  lines: ShownLines;
  verdicts: Uint8Array;
  next: number;
  ticks: number;
}

/** A line waits for this much more of the input at most. Then its record is judged by what has been seen of it. */
const LONGEST_RECORD = 1024 * 1024;
/** In a live input it also waits no longer than this. */
const TICKS_TO_WAIT = 5;
const MAX_REMEMBERED = 1 << 17;
const CLOSED = 8;

/** `--records`: gives every line the verdict of its whole record. Lines wait, in order, until that is known. */
export class WholeRecords {
  private readonly waiting: Waiting[] = [];
  private waitingBytes = 0;
  /** By record, the flags of all its lines so far. */
  private readonly flags = new Map<number, number>();

  constructor(
    private readonly hasUnwanted: boolean,
    private readonly context: Context,
  ) {}

  get isHolding(): boolean {
    return this.waiting.length > 0;
  }

  take(lines: ShownLines, verdicts: Uint8Array): void {
    const { flags } = this;
    for (let line = 0; line < lines.count; line++) {
      const [record, closed] = [lines.records[line], lines.closes[line]];
      if (flags.has(closed)) flags.set(closed, (flags.get(closed) ?? 0) | CLOSED);
      // A long line is judged by its start.
      flags.set(record, (flags.get(record) ?? 0) | (line === 0 && lines.opensInLine ? 0 : verdicts[line]));
    }
    const arrival: Waiting = { lines, verdicts, next: 0, ticks: 0 };
    this.waiting.push(arrival);
    this.waitingBytes += lines.bytes.length;
    this.advance();
    if (this.isHolding) {
      const { next } = arrival;
      Object.assign(arrival, { lines: copyLines(lines, next, lines.count), verdicts: verdicts.slice(next), next: 0 });
    }
    this.forgetOldest();
  }

  tick(): void {
    for (const batch of this.waiting) batch.ticks++;
    this.advance();
  }

  release(): void {
    for (const batch of this.waiting) batch.ticks = TICKS_TO_WAIT;
    this.advance();
  }

  private advance(): void {
    for (let batch = this.waiting[0]; batch !== undefined; batch = this.waiting[0]) {
      const { lines, verdicts, next: from } = batch;
      for (; batch.next < lines.count; batch.next++) {
        const flags = this.flags.get(lines.records[batch.next]) ?? verdicts[batch.next] | CLOSED;
        const mayWait = batch.ticks < TICKS_TO_WAIT && this.waitingBytes <= LONGEST_RECORD;
        if (mayWait && !this.isDecided(flags)) break;
        // `--where` judges each JSON line by itself, also where several make one record.
        verdicts[batch.next] = flags & ~CLOSED & (verdicts[batch.next] | ~Verdict.InRange);
        this.waitingBytes -= lines.ends[batch.next] - startOf(lines, batch.next);
        this.flags.delete(lines.closes[batch.next]);
      }
      this.context.take(lines, verdicts, from, batch.next);
      if (batch.next < lines.count) return;
      this.waiting.shift();
    }
  }

  private isDecided(flags: number): boolean {
    if (flags & (CLOSED | Verdict.Unwanted) || !(flags & Verdict.InRange)) return true;
    return (flags & Verdict.Wanted) !== 0 && !this.hasUnwanted;
  }

  /** A source that never speaks again leaves its last record open. */
  private forgetOldest(): void {
    if (this.flags.size <= MAX_REMEMBERED) return;
    const firstWaiting = this.waiting[0]?.lines.records[this.waiting[0].next] ?? Number.POSITIVE_INFINITY;
    for (const record of this.flags.keys()) {
      if (this.flags.size <= MAX_REMEMBERED / 2 || record >= firstWaiting) return;
      this.flags.delete(record);
    }
  }
}

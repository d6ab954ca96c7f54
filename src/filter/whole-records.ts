import { copyLines, type ShownLines, startOf } from "../records/lines.js";
import type { Context } from "./context.js";

interface Waiting {
  lines: ShownLines;
  passes: Uint8Array;
  next: number;
  ticks: number;
}

/** A line waits for this much more of the input at most. Then its record is judged by what has been seen of it. */
const MAX_WAITING_BYTES = 1024 * 1024;
/** In a live input it also waits no longer than this. */
const TICKS_TO_WAIT = 5;
const MAX_REMEMBERED = 1 << 17;

/** What is known of a record is a set of bits: these, and one for each test that keeps and has matched. */
enum Known {
  IsClosed = 1,
  /** One of its lines has passed the tests that go by lines. */
  MayPass = 2,
  IsDropped = 4,
  FirstKeepingTest = 8,
}

/** `--records`: gives every line the verdict of its whole record. Lines wait, in order, until that is known. */
export class WholeRecords {
  private readonly waiting: Waiting[] = [];
  private waitingBytes = 0;
  /** By record, the bits of all its lines so far. */
  private readonly known = new Map<number, number>();
  /** The bit that a match of each test sets, and all those that a record needs. */
  private readonly bits: number[];
  private readonly needed: number;

  constructor(
    tests: { drops: boolean }[],
    private readonly context: Context,
  ) {
    this.bits = tests.map(({ drops }, i) => (drops ? Known.IsDropped : Known.FirstKeepingTest << i));
    this.needed = this.bits.reduce((all, bit) => all | bit, 0) & ~Known.IsDropped;
  }

  get isHolding(): boolean {
    return this.waiting.length > 0;
  }

  take(lines: ShownLines, passes: Uint8Array, matches: Uint8Array[]): void {
    this.note(lines, passes, matches);
    const arrival: Waiting = { lines, passes, next: 0, ticks: 0 };
    this.waiting.push(arrival);
    this.waitingBytes += lines.bytes.length;
    this.advance();
    if (this.isHolding) {
      const { next } = arrival;
      Object.assign(arrival, { lines: copyLines(lines, next, lines.count), passes: passes.slice(next), next: 0 });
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

  private note({ count, records, closes, opensInLine }: ShownLines, passes: Uint8Array, matches: Uint8Array[]): void {
    const { known, bits } = this;
    // A long line is judged by its start.
    for (let line = Number(opensInLine); line < count; line++) {
      const ofClosed = known.get(closes[line]);
      if (ofClosed !== undefined) known.set(closes[line], ofClosed | Known.IsClosed);
      let found = passes[line] ? Known.MayPass : 0;
      for (let test = 0; test < bits.length; test++) if (matches[test][line]) found |= bits[test];
      if (records[line] > 0) known.set(records[line], (known.get(records[line]) ?? 0) | found);
      // A line that is part of no record is judged by itself.
      else if (!this.isWanted(found) || found & Known.IsDropped) passes[line] = 0;
    }
  }

  private advance(): void {
    for (let batch = this.waiting[0]; batch !== undefined; batch = this.waiting[0]) {
      const { lines, passes, next: from } = batch;
      for (; batch.next < lines.count; batch.next++) {
        const record = lines.records[batch.next];
        const known = record === 0 ? this.needed | Known.IsClosed : (this.known.get(record) ?? Known.IsClosed);
        const mayWait = batch.ticks < TICKS_TO_WAIT && this.waitingBytes <= MAX_WAITING_BYTES;
        if (mayWait && !this.isDecided(known)) break;
        if (!this.isWanted(known) || known & Known.IsDropped) passes[batch.next] = 0;
        this.waitingBytes -= lines.ends[batch.next] - startOf(lines, batch.next);
        this.known.delete(lines.closes[batch.next]);
      }
      this.context.take(lines, passes, from, batch.next);
      if (batch.next < lines.count) return;
      this.waiting.shift();
    }
  }

  private isWanted(known: number): boolean {
    return (known & this.needed) === this.needed;
  }

  /** Whether no later line of the record could change the verdict. */
  private isDecided(known: number): boolean {
    if (known & (Known.IsClosed | Known.IsDropped) || !(known & Known.MayPass)) return true;
    return this.isWanted(known) && !this.bits.includes(Known.IsDropped);
  }

  /** A source that never speaks again leaves its last record open. */
  private forgetOldest(): void {
    if (this.known.size <= MAX_REMEMBERED) return;
    const firstWaiting = this.waiting[0]?.lines.records[this.waiting[0].next] ?? Number.POSITIVE_INFINITY;
    for (const record of this.known.keys()) {
      if (this.known.size <= MAX_REMEMBERED / 2 || record >= firstWaiting) return;
      this.known.delete(record);
    }
  }
}

import type { ShownLines } from "../records/lines.js";

/** How many stored lines start in the entries `from` to `to`. */
export function countStoredLines({ spans, opensInLine }: ShownLines, from: number, to: number): number {
  if (from >= to) return 0;
  const entries = spans ? spans.subarray(from, to).reduce((sum, span) => sum + span, 0) : to - from;
  return entries - Number(opensInLine && from === 0);
}

/**
 * A keeper sees each batch as it is read, but is told only later which lines are kept. This holds what the keeper
 * noted of each batch until all of that batch's lines are kept or dropped.
 */
export class PendingNotes<T> {
  private readonly batches: { notes: T; count: number }[] = [];
  /** Of the first batch, the first line that is neither kept nor dropped. */
  next = 0;

  get notes(): T {
    return this.batches[0].notes;
  }

  push(notes: T, count: number): void {
    this.batches.push({ notes, count });
  }

  /** For notes that lie in memory that is about to be reused: replaces the last batch's, if they are still needed. */
  copyLast(copy: (notes: T) => T): void {
    const last = this.batches.at(-1);
    if (last) last.notes = copy(last.notes);
  }

  /** The entries `from` to `to` have been kept or dropped. They are all of one batch. */
  advance({ spans }: ShownLines, from: number, to: number): void {
    if (from >= to) return;
    if (spans) for (let entry = from; entry < to; entry++) this.next += spans[entry];
    else this.next += to - from;
    if (this.next < this.batches[0].count) return;
    this.batches.shift();
    this.next = 0;
  }
}

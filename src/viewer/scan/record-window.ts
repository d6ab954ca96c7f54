import type { FilterInput } from "../../filter/conditions/line-test.js";
import type { Lines } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { LONG_SILENCE_BYTES } from "../../records/sure-starts.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";
import type { Records } from "./records.js";
import { WindowCheck } from "./window-check.js";

/** One input's lines in a window, by column. */
export interface WindowLines {
  starts: Float64Array;
  /** Each line's record. It is empty unless whole records were asked for. */
  records: Float64Array;
  /** What `annotate` gave for each line. */
  notes: Uint8Array[];
}

export interface WindowOptions {
  needs: Needs;
  /** Without this, no more is read below the span than it takes to know its records' levels and times. */
  needsWholeRecords: boolean;
  /** Works out some columns for one batch. Each has one entry for each line, and has to stay valid. */
  annotate(lines: Lines, input: FilterInput, starts: Float64Array): Uint8Array[];
}

/** How much is read on each side of a span: the next is tried while a record may reach further. */
const MARGINS_BELOW = [4 * 1024, LONG_SILENCE_BYTES, BLOCK];
const MARGINS_ABOVE = [...MARGINS_BELOW, 8 * BLOCK];
const WIDEST_MARGIN = Math.max(...MARGINS_ABOVE);
/** A window with more lines is not widened again, since each takes memory. */
const MAX_LINES = 64 * 1024;

/** Reads a span together with the rest of the records that it has lines of. That is its window. */
export class RecordWindow {
  /** Where the last window began. */
  top = 0;
  /** A stretch in which some source opens no record. Without this, such a log would be read many times over. */
  private startless: Span = { from: 0, to: -1 };
  /** Where sources take turns, the narrowest margin is seldom enough, and trying it would read the span twice. */
  private wasMixed = false;

  constructor(private readonly records: Records) {}

  /** Lines outside the span may be of records that the window cuts short. */
  read(span: Span, options: WindowOptions): WindowLines[] {
    const { lines } = this.records;
    const { store } = lines;
    const isStartless = this.followsStartless(span);
    const seeksStarts = options.needs >= Needs.Levels;
    let above = isStartless || this.wasMixed ? 1 : 0;
    let below = 0;
    for (;;) {
      const window = lines.widen({ from: span.from - MARGINS_ABOVE[above], to: span.to + MARGINS_BELOW[below] });
      const far = options.needsWholeRecords ? lines.startOf(Math.floor((span.to + window.to) / 2)) : undefined;
      const check = new WindowCheck(this.records.heads, window, span, far);
      const inputs = this.gather(window, options, check);
      const hasRoom = inputs.reduce((sum, { starts }) => sum + starts.length, 0) < MAX_LINES;
      const canGoUp = hasRoom && window.from > store.start && above + 1 < MARGINS_ABOVE.length;
      const canGoDown = hasRoom && window.to < store.size && below + 1 < MARGINS_BELOW.length;
      const mayResume = check.isMixed && check.hasLongRecords && below === 0;
      const goesUp = canGoUp && seeksStarts && check.lacksStart && !isStartless;
      const goesDown = canGoDown && (check.runsOn || check.mayBeInObject || mayResume);
      if (goesUp) above++;
      if (goesDown) below++;
      if (goesUp || goesDown) continue;
      if (seeksStarts && check.endsWithoutStart) this.noteStartless(isStartless ? this.startless : window, span);
      this.top = window.from;
      this.wasMixed = check.isMixed;
      return inputs;
    }
  }

  /** Whether so much above the span is known to have no start that it is no use looking again. */
  private followsStartless({ from }: Span): boolean {
    const { startless } = this;
    const reachesTop = startless.from === this.records.lines.store.start;
    return from <= startless.to && (reachesTop || from - startless.from >= WIDEST_MARGIN / 2);
  }

  private noteStartless(known: Span, span: Span): void {
    const to = known === this.startless ? Math.max(known.to, span.to) : span.to;
    this.startless = { from: known.from, to };
  }

  private gather(
    window: Span,
    { needs, needsWholeRecords, annotate }: WindowOptions,
    check: WindowCheck,
  ): WindowLines[] {
    const batchesByInput = new Map<FilterInput, WindowLines[]>();
    this.records.read(window, needs, (lines, starts, input) => {
      check.take(lines, starts, input);
      const batches = batchesByInput.get(input) ?? [];
      batches.push({
        starts,
        records: lines.records.slice(0, needsWholeRecords ? lines.count : 0),
        notes: annotate(lines, input, starts),
      });
      batchesByInput.set(input, batches);
    });
    return [...batchesByInput.values()].map(joinBatches);
  }
}

/** For each line, the index of the first line of its record that the window has. */
export function findRecordHeads({ records }: WindowLines): Int32Array {
  const headOfRecord = new Map<number, number>();
  return Int32Array.from(records, (record, line) => {
    if (record > 0 && !headOfRecord.has(record)) headOfRecord.set(record, line);
    return headOfRecord.get(record) ?? line;
  });
}

function joinBatches(batches: WindowLines[]): WindowLines {
  const join = <Column extends Uint8Array | Float64Array>(
    Type: new (length: number) => Column,
    pick: (batch: WindowLines) => Column,
  ): Column => {
    const parts = batches.map(pick);
    const joined = new Type(parts.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const part of parts) {
      joined.set(part, at);
      at += part.length;
    }
    return joined;
  };
  return {
    starts: join<Float64Array>(Float64Array, ({ starts }) => starts),
    records: join<Float64Array>(Float64Array, ({ records }) => records),
    notes: batches[0].notes.map((_, i) => join<Uint8Array>(Uint8Array, ({ notes }) => notes[i])),
  };
}

import { Column, Evidence, Level, LineFlag } from "../../kernel/index.js";
import { type Lines, Opens } from "../../records/lines.js";
import type { ReaderOptions } from "../../records/record-reader.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";
import type { Input, Records } from "./records.js";

/** One input's lines in a window, by column. */
export interface Columns {
  name: string;
  starts: number[];
  /** The record's number, which is negative if its first line states neither a time nor a level. */
  records: number[];
  /** What the caller has worked out for each line: one list for each thing. */
  notes: number[][];
}

/** Gives the lists of `Columns.notes` for one batch. */
export type Annotate = (lines: Lines, input: Input) => ArrayLike<number>[];

/** How much is read round a span: the next is tried while a record may reach further. */
const MARGINS = [4 * 1024, 32 * 1024, BLOCK, 8 * BLOCK];
/** Where several sources take turns, the next record's start does not show that one has ended. */
const MIXED_MARGIN = 1;

/** Reads a span together with the rest of the records that it has lines of. */
export class RecordWindow {
  /** A stretch in which some source opens no record. Without this, such a log would be read many times over. */
  private barren: Span = { from: 0, to: -1 };

  constructor(private readonly records: Records) {}

  /** Without `needsEnds`, no more is read below the span than it takes to know its records' levels and times. */
  read(span: Span, needs: ReaderOptions["needs"], needsEnds: boolean, annotate: Annotate): Columns[] {
    const { lines } = this.records;
    const { start, size } = lines.store;
    const widest = MARGINS.length - 1;
    const { from, to } = this.barren;
    const isBarren = span.from <= to && (from === start || span.from - from >= MARGINS[widest] / 2);
    for (let [above, below] = [isBarren ? MIXED_MARGIN : 0, 0]; ; ) {
      const window = lines.widen({ from: span.from - MARGINS[above], to: span.to + MARGINS[below] });
      const survey = new Survey(span, lines.startOf(Math.floor((span.to + window.to) / 2)));
      this.records.read(window, needs, (batch, input) => survey.take(batch, input, annotate(batch, input)));
      const isCutAbove = needs !== "lines" && survey.lacksStart && window.from > start && !isBarren && above < widest;
      const lacksEnd =
        needsEnds && (survey.runsOn || (survey.isMixed && survey.hasLongRecords && below < MIXED_MARGIN));
      const isCutBelow = (lacksEnd || survey.mayBeInObject) && window.to < size && below < widest - 1;
      if (isCutAbove) above++;
      if (isCutBelow) below++;
      if (isCutAbove || isCutBelow) continue;
      if (needs !== "lines" && survey.staysBarren && (isBarren || above === widest || window.from === start))
        this.barren = isBarren ? { from, to: Math.max(to, span.to) } : { from: window.from, to: span.to };
      return [...survey.inputs.values()];
    }
  }
}

interface Seen extends Columns {
  /** The sources that have had a line which opens a record whatever stands above it. */
  sure: Set<number>;
  source: number;
  /** The last record to open above the span's end. */
  lastInSpan: number;
  /** By record. */
  isHeaded: boolean[];
}

/** Gathers a window's columns, and finds out whether it was wide enough for the span. */
class Survey {
  readonly inputs = new Map<string, Seen>();
  /** A line of the span may continue a record from above the window; so may the last. */
  lacksStart = false;
  staysBarren = false;
  /** A record that opens above the span's end still has lines from `far` on, halfway to the window's. */
  runsOn = false;
  /** All below the span is indented, so it may be the rest of a JSON object. */
  mayBeInObject = true;
  isMixed = false;
  hasLongRecords = false;

  constructor(
    private readonly span: Span,
    private readonly far: number,
  ) {}

  take({ count, opens, records, levels, table: { rows } }: Lines, input: Input, notes: ArrayLike<number>[]): void {
    const seen = this.seenOf(input, notes.length);
    const { from, to } = this.span;
    for (let line = 0, row = 0, isSure = false; line < count; line++, row += Column.Count) {
      const start = input.starts[input.count + line];
      const flags = rows[row + Column.Flags];
      const source = rows[row + Column.Source] || (opens[line] === Opens.Nothing ? seen.source : 0);
      if (source !== seen.source || line === 0) isSure = seen.sure.has(source);
      this.isMixed ||= source !== seen.source;
      this.hasLongRecords ||= opens[line] === Opens.Nothing;
      seen.source = source;
      if (opens[line] !== Opens.Nothing) {
        const isHeaded = opens[line] === Opens.TimedRecord || rows[row + Column.Evidence] === Evidence.Stated;
        seen.isHeaded[records[line]] = isHeaded || (flags & (LineFlag.Crash | LineFlag.OpensObject)) !== 0;
        if (!isSure && isHeaded && !(flags & (LineFlag.Indented | LineFlag.Crash))) {
          seen.sure.add(source);
          isSure = true;
        }
      }
      const isHeaded = seen.isHeaded[records[line]];
      seen.records.push(isHeaded ? records[line] : -records[line]);
      if (start >= to) {
        this.runsOn ||=
          start >= this.far && (isHeaded || levels[line] > Level.None) && records[line] <= seen.lastInSpan;
        this.mayBeInObject &&= (flags & (LineFlag.Indented | LineFlag.Blank)) !== 0;
      } else {
        if (opens[line] !== Opens.Nothing) seen.lastInSpan = records[line];
        if (start < from) continue;
        this.lacksStart ||= !isSure;
        this.staysBarren = !isSure;
      }
    }
    for (const [i, list] of notes.entries()) for (let line = 0; line < count; line++) seen.notes[i].push(list[line]);
  }

  private seenOf({ name, starts }: Input, lists: number): Seen {
    let seen = this.inputs.get(name);
    if (seen === undefined) {
      const notes = Array.from({ length: lists }, (): number[] => []);
      seen = { name, starts, records: [], notes, sure: new Set(), source: 0, lastInSpan: 0, isHeaded: [] };
      this.isMixed ||= this.inputs.size > 0;
      this.inputs.set(name, seen);
    }
    return seen;
  }
}

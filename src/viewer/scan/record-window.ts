import type { Lines } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import type { Span } from "./line-reader.js";
import { BLOCK } from "./query.js";
import type { Input, Records } from "./records.js";
import { type Columns, Survey } from "./survey.js";

/** Gives the lists of `Columns.notes` for one batch. */
export type Annotate = (lines: Lines, input: Input) => ArrayLike<number>[];

/** How much is read round a span: the next is tried while a record may reach further. */
const MARGINS = [4 * 1024, 32 * 1024, BLOCK, 8 * BLOCK];
/** Where several sources take turns, the next record's start does not show that one has ended. */
const MIXED_MARGIN = 1;
/** A window with more lines is not widened again, since each takes memory. */
const MAX_LINES = 64 * 1024;

/** Reads a span together with the rest of the records that it has lines of. */
export class RecordWindow {
  /** A stretch in which some source opens no record. Without this, such a log would be read many times over. */
  private barren: Span = { from: 0, to: -1 };

  constructor(private readonly records: Records) {}

  /** Without `needsEnds`, no more is read below the span than it takes to know its records' levels and times. */
  read(span: Span, needs: Needs, needsEnds: boolean, annotate: Annotate): Columns[] {
    const { lines } = this.records;
    const { start, size } = lines.store;
    const widest = MARGINS.length - 1;
    const { from, to } = this.barren;
    const isBarren = span.from <= to && (from === start || span.from - from >= MARGINS[widest] / 2);
    for (let [above, below] = [isBarren ? MIXED_MARGIN : 0, 0]; ; ) {
      const window = lines.widen({ from: span.from - MARGINS[above], to: span.to + MARGINS[below] });
      const survey = new Survey(span, lines.startOf(Math.floor((span.to + window.to) / 2)));
      this.records.read(window, needs, (batch, input) => survey.take(batch, input, annotate(batch, input)));
      const isCutAbove =
        needs !== Needs.Lines && survey.lacksStart && window.from > start && !isBarren && above < widest;
      const lacksEnd =
        needsEnds && (survey.runsOn || (survey.isMixed && survey.hasLongRecords && below < MIXED_MARGIN));
      const isCutBelow = (lacksEnd || survey.mayBeInObject) && window.to < size && below < widest - 1;
      const widens = (isCutAbove || isCutBelow) && survey.lines < MAX_LINES;
      if (widens && isCutAbove) above++;
      if (widens && isCutBelow) below++;
      if (widens) continue;
      if (needs !== Needs.Lines && survey.staysBarren)
        this.barren = isBarren ? { from, to: Math.max(to, span.to) } : { from: window.from, to: span.to };
      return [...survey.inputs.values()];
    }
  }
}

import type { FormattedLines } from "../../format/formatter.js";
import type { Lines } from "../../records/lines.js";
import type { Needs } from "../../records/needs.js";
import type { Calendar } from "../../records/time/calendar.js";

/** One reading of one input. It is the same object for all of its batches, which come in order. */
export interface FilterInput {
  readonly name: string;
  /** As the user knows it, where `name` is only its label. */
  readonly path?: string;
  readonly calendar: Calendar;
}

/** What a test is given. All of it is valid only during the call. */
export interface Batch {
  lines: Lines;
  input: FilterInput;
  /** The lines as they are shown, where that is not as they are stored. */
  shown?: FormattedLines;
}

/** A condition, ready to run. */
export interface LineTest {
  readonly needs: Needs;
  /** Whether the lines that match are the ones to go. */
  readonly drops: boolean;
  /** Returns 1 for each line that matches. */
  match(batch: Batch): Uint8Array;
  /** What the test has looked for in vain, which can only be said once the input has been read. */
  readonly warnings?: string[];
}

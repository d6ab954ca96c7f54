import type { Lines, ShownLines } from "../records/lines.js";
import { type PrettyOptions, PrettyWriter } from "./pretty.js";
import { rewriteStamps, StampWriter, type TimeFormat } from "./stamps.js";

export interface FormatSettings {
  timeFormat?: TimeFormat;
  pretty?: PrettyOptions;
}

/** A batch as it is shown. It has an entry for each stored line, though that may now be several lines, or none. */
export interface FormattedLines extends ShownLines {
  /** The lines of each object that is now all in its first line. The others are empty. */
  objects: number[][];
}

export interface Formatter {
  /** Only the lines that are 1 in `wanted` are sure to be rewritten. The result is valid until the next call. */
  format(lines: Lines, wanted?: Uint8Array): FormattedLines;
}

/** Nothing if lines are shown as they are stored. A formatter needs lines that were read with their times. */
export function createFormatter({ timeFormat, pretty }: FormatSettings, hasColor: boolean): Formatter | undefined {
  if (pretty) return new PrettyWriter(pretty, timeFormat, hasColor);
  if (!timeFormat) return undefined;
  const writer = new StampWriter(timeFormat);
  return { format: (lines) => ({ ...rewriteStamps(lines, writer), objects: [] }) };
}

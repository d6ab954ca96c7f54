import type { Filter } from "../filter/filter.js";
import type { RecordLimit } from "../filter/record-limit.js";
import type { FormatSettings } from "../format/formatter.js";
import type { RecordSink } from "../records/kept-records.js";
import { Needs } from "../records/needs.js";
import { FormatOrigin, type ReadSettings } from "../records/read-settings.js";
import type { SortKey } from "./merge/sort-key.js";

/** All that is done with an input's records. */
export interface RecordSettings extends FormatSettings {
  filter: Filter | undefined;
  reading?: ReadSettings;
  /** Each record that is kept is written as a JSON object. */
  json?: boolean;
  /** It needs `keeperNeeds` to be `Needs.Lines` or more. */
  limit?: RecordLimit;
  /** Output comes with the times of its records. */
  merges?: boolean;
  sorts?: boolean;
  /** They are sorted by this, which then stands in place of their times. */
  sortKey?: SortKey;
  /** For a report: what an input's lines go to, with their levels and times, in place of the output. */
  sink?: RecordSink;
  /** What the keepers need to know of the lines. By default that is their times for a report, and else nothing. */
  keeperNeeds?: Needs;
}

export function findNeeds(settings: RecordSettings): Needs {
  const { filter, reading, timeFormat, pretty, json, merges, sink, keeperNeeds } = settings;
  if (timeFormat || pretty || json || merges) return Needs.Times;
  // Only reading the lines can show that a regex of --parse matches none.
  const ofFormats = reading?.formats?.some(({ origin }) => origin === FormatOrigin.Option) ? Needs.Levels : Needs.Text;
  return Math.max(filter?.needs ?? Needs.Text, ofFormats, keeperNeeds ?? (sink ? Needs.Times : Needs.Text));
}

/** Half a line can be neither judged nor rewritten. */
export function needsWholeLines(settings: RecordSettings): boolean {
  return settings.filter !== undefined || findNeeds(settings) > Needs.Text;
}

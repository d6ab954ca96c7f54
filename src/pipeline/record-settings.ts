import type { Filter } from "../filter/filter.js";
import type { FormatSettings } from "../format/formatter.js";
import type { LineKeeper } from "../records/line-keeper.js";
import { Needs } from "../records/needs.js";
import type { ReadSettings } from "../records/read-settings.js";

/** All that is done with an input's records. */
export interface RecordSettings extends FormatSettings {
  filter: Filter | undefined;
  reading?: ReadSettings;
  /** Output comes with the times of its records. */
  merges?: boolean;
  sorts?: boolean;
  /** For a report: what an input's lines go to, with their levels and times, in place of the output. */
  openKeeper?: (input: string, linesBefore?: () => number) => LineKeeper;
  /** What the keepers need to know of the lines. By default that is their times for a report, and else nothing. */
  keeperNeeds?: Needs;
}

export function findNeeds({ filter, timeFormat, pretty, merges, openKeeper, keeperNeeds }: RecordSettings): Needs {
  if (timeFormat || pretty || merges) return Needs.Times;
  return Math.max(filter?.needs ?? Needs.Text, keeperNeeds ?? (openKeeper ? Needs.Times : Needs.Text));
}

/** Half a line can be neither judged nor rewritten. */
export function needsWholeLines(settings: RecordSettings): boolean {
  return settings.filter !== undefined || findNeeds(settings) > Needs.Text;
}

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
  /** For a report: what an input's lines go to, with their levels and times, in place of the output. */
  openKeeper?: (input: string) => LineKeeper;
}

export function findNeeds({ filter, timeFormat, pretty, merges, openKeeper }: RecordSettings): Needs {
  return timeFormat || pretty || merges || openKeeper ? Needs.Times : (filter?.needs ?? Needs.Text);
}

/** Half a line can be neither judged nor rewritten. */
export function needsWholeLines(settings: RecordSettings): boolean {
  return settings.filter !== undefined || findNeeds(settings) > Needs.Text;
}

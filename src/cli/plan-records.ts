// The flags that need records: filters, times and merging.

import { describeEmptyWindow, needsLastTime, withLastTime } from "../filter/conditions/time-test.js";
import { compileFilter } from "../filter/filter.js";
import { type FilterOptions, specFromOptions } from "../filter/options.js";
import type { FilterSpec } from "../filter/spec.js";
import { createPrettyOptions } from "../format/pretty-options.js";
import type { TimeFormat } from "../format/stamps.js";
import { SortKey } from "../pipeline/merge/sort-key.js";
import type { RecordSettings } from "../pipeline/record-settings.js";
import { checkFormats } from "../records/composers/formats.js";
import { combineReadSettings, type DateOrderName, type ReadSettings } from "../records/read-settings.js";
import { findZone } from "../records/time/zone.js";
import { at } from "../support/choices.js";
import { ConfigError } from "../support/errors.js";
import { sortsRecordsByKey, writesRecordsAsJson } from "./check-modes.js";
import { type FlagValues, lastValue } from "./flags.js";
import { parseMaxCount } from "./max-count.js";

export interface RecordPlan extends RecordSettings {
  /** What `filter` was compiled from. The viewer starts from it, even where it has no condition. */
  filterSpec: FilterSpec;
  reading: ReadSettings;
  isThemeNamed: boolean;
}

export function planRecords(flags: FlagValues): RecordPlan {
  const zoneName = lastValue(flags, "assume-zone");
  const zone = at("--assume-zone", () => findZone(zoneName));
  const formats = checkFormats(flags.get("parse") ?? [], "--parse");
  const filterSpec = specFromOptions(planFilterOptions(flags));
  const filter = compileFilter(filterSpec);
  const fault = describeEmptyWindow(filterSpec, zone);
  if (fault) throw new ConfigError(fault);
  return {
    filterSpec,
    filter,
    reading: { zoneName, dateOrder: lastValue(flags, "date-order") as DateOrderName | undefined, formats },
    isThemeNamed: flags.has("theme") || flags.has("config"),
    json: writesRecordsAsJson(flags),
    pretty: createPrettyOptions(flags.has("pretty"), { hide: flags.get("hide"), show: flags.get("show") }),
    timeFormat: lastValue(flags, "time") as TimeFormat | undefined,
    merges: flags.has("merge"),
    sortKey: sortsRecordsByKey(flags)
      ? new SortKey(lastValue(flags, "sort-by") ?? "", parseMaxCount(flags))
      : undefined,
  };
}

/** Adds what only the theme and the inputs can tell: how logs are read, and the day of a time such as `10:30`. */
export async function completeRecordPlan(
  plan: RecordPlan,
  ofTheme: ReadSettings,
  findLastTime: () => Promise<number | undefined>,
): Promise<void> {
  plan.reading = combineReadSettings(plan.reading, ofTheme, plan.isThemeNamed);
  if (!needsLastTime(plan.filterSpec)) return;
  plan.filterSpec = withLastTime(plan.filterSpec, await findLastTime());
  plan.filter = compileFilter(plan.filterSpec);
}

/** The part of a larger plan that the pipeline needs. */
export function recordSettingsOf({
  filter,
  reading,
  timeFormat,
  pretty,
  json,
  merges,
  sortKey,
}: RecordPlan): RecordSettings {
  return { filter, reading, timeFormat, pretty, json, merges, sortKey };
}

function planFilterOptions(flags: FlagValues): FilterOptions {
  const count = (name: string): number | undefined => {
    const text = lastValue(flags, name);
    if (text !== undefined && !/^\d+$/.test(text))
      throw new ConfigError(`--${name}: expected a number of lines, as in 3, not "${text}"`);
    return text === undefined ? undefined : Number(text);
  };
  return {
    level: lastValue(flags, "level"),
    grep: flags.get("grep"),
    exclude: flags.get("exclude"),
    where: flags.get("where"),
    ignoreCase: flags.has("ignore-case"),
    records: flags.has("records") || writesRecordsAsJson(flags),
    since: lastValue(flags, "since"),
    until: lastValue(flags, "until"),
    context: count("context"),
    beforeContext: count("before-context"),
    afterContext: count("after-context"),
  };
}

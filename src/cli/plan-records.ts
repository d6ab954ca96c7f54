// The flags that need records: filters, times and merging.
import { at } from "../config/choices.js";
import { createFilterRules, type FilterOptions, type FilterRules } from "../filter/filter-rules.js";
import { createPrettyOptions } from "../format/pretty-options.js";
import type { TimeFormat } from "../format/stamps.js";
import type { RecordSettings } from "../pipeline/record-steps.js";
import { Calendar } from "../records/calendar.js";
import { findZone, LOCAL_ZONE, type Zone } from "../records/zone.js";
import { ConfigError } from "../support/errors.js";
import { type FlagValues, lastValue } from "./flags.js";

export function planRecords(flags: FlagValues): RecordSettings {
  const zoneName = lastValue(flags, "assume-zone");
  const zone = zoneName === undefined ? undefined : at("--assume-zone", () => findZone(zoneName));
  const filter = createFilterRules(planFilterOptions(flags));
  if (filter) expectOrder(filter, zone ?? LOCAL_ZONE);
  const pretty = createPrettyOptions(flags.has("pretty"), flags.get("hide") ?? []);
  return {
    filter,
    zone,
    pretty,
    timeFormat: lastValue(flags, "time") as TimeFormat | undefined,
    merges: flags.has("merge"),
  };
}

export function planFilterOptions(flags: FlagValues): FilterOptions {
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
    records: flags.has("records"),
    since: lastValue(flags, "since"),
    until: lastValue(flags, "until"),
    context: count("context"),
    beforeContext: count("before-context"),
    afterContext: count("after-context"),
  };
}

/** Only where the two can be compared without the log. */
function expectOrder({ since, until }: FilterRules, zone: Zone): void {
  if (!since || !until || since.needsLastTime !== until.needsLastTime || since.dependsOnLog || until.dependsOnLog)
    return;
  const calendar = new Calendar(zone);
  if (since.resolve(calendar, undefined)[0] >= until.resolve(calendar, undefined)[1])
    throw new ConfigError("--since is later than --until, so nothing could be shown");
}

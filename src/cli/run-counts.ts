// --fields, --count-by, --stats and --every: what the fields of the kept records hold.

import { isTerminal } from "../process/is-terminal.js";
import { Needs } from "../records/needs.js";
import { parseDuration } from "../records/time/time-span.js";
import type { Zone } from "../records/time/zone.js";
import { ConfigError } from "../support/errors.js";
import { splitKeys } from "../support/key-lists.js";
import { loadCounts } from "./bundles.js";
import type { FlagValues } from "./flags.js";
import { lastValue } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import type { MaxCount } from "./max-count.js";
import { parseMaxCount } from "./max-count.js";
import { hasSeveralLogs, type LogPlan } from "./plan.js";
import { chooseZone, nameInputs, parseTop, planCounting, planText } from "./plan-counting.js";
import { type Report, runReport } from "./run-report.js";

const DEFAULT_GROUPS = 20;
const DEFAULT_VALUES_OF_FIELD = 5;
const OWN_COLUMNS = ["count", "errors"];
const SECOND = 1000;
const MAX_KEYS = 16;

export function runCounts(flags: FlagValues, plan: LogPlan, rendering: Rendering, limit?: MaxCount): Promise<number> {
  const listsFields = flags.has("fields");
  const sortBy = lastValue(flags, "sort-by");
  const every = parseEvery(flags, plan);
  const byDefault = listsFields ? DEFAULT_VALUES_OF_FIELD : DEFAULT_GROUPS;
  const top =
    sortBy !== undefined && flags.has("max-count") && !flags.has("top")
      ? parseMaxCount(flags)
      : parseTop(flags, byDefault, "values");
  const by = parseKeys(flags, "count-by", "status,path");
  const stats = parseKeys(flags, "stats", "took,bytes");
  if (sortBy !== undefined && !stats.includes(sortBy) && !OWN_COLUMNS.includes(sortBy)) stats.push(sortBy);
  const isForPerson = isTerminal(1) && !flags.has("json");
  const hasCharts = isForPerson && by.length > 0 && !every;
  const { countFields, countGroups, hasUnicode, writeCount } = loadCounts();
  const { tally, write } = listsFields
    ? countFields(hasSeveralLogs(plan))
    : countGroups({ by, stats, hasCharts, every, sortBy });
  let remarks = (): string[] => [];
  const counts: Report = {
    sink: tally,
    isJson: flags.has("json"),
    keeperNeeds: hasCharts || every ? Needs.Times : Needs.Levels,
    linesRead: () => tally.census.lines,
    describeProgress: (bar) => `Counting ${bar}${writeCount(tally.records, "record")}  Ctrl+C: show the counts`,
    write: () => {
      tally.freeze();
      const table = { title: nameInputs(plan), options: planText(plan, rendering, hasUnicode()) };
      const written = write(top, isForPerson ? table : flags.has("json") ? "json" : "rows");
      remarks = written.remarks;
      return written.text;
    },
    listRemarks: () => remarks(),
  };
  return runReport(planCounting(plan), rendering, counts, limit);
}

function parseKeys(flags: FlagValues, name: string, example: string): string[] {
  const keys = [...new Set(splitKeys(flags.get(name) ?? [], `--${name}`, example))];
  if (keys.length > MAX_KEYS) throw new ConfigError(`--${name}: expected ${MAX_KEYS} keys at most, not ${keys.length}`);
  return keys;
}

function parseEvery(flags: FlagValues, plan: LogPlan): { length: number; zone: Zone } | undefined {
  const text = lastValue(flags, "every");
  if (text === undefined) return undefined;
  const length = parseDuration(text.trim().toLowerCase());
  if (!length || length % SECOND !== 0)
    throw new ConfigError(`--every: expected whole seconds or more, as in 10s, 1m or 1h, not "${text}"`);
  return { length, zone: chooseZone(plan) };
}

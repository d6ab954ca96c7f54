// --summary: a timeline of what the filters keep, and its patterns.
import { hasCondition } from "../filter/spec.js";
import { isTerminal } from "../process/is-terminal.js";
import { findZone, LOCAL_ZONE, type Zone } from "../records/zone.js";
import type { TextOptions } from "../summary/text-style.js";
import { ConfigError } from "../support/errors.js";
import { loadSummary } from "./bundles.js";
import { type FlagValues, lastValue } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import type { MaxCount } from "./max-count.js";
import { hasSeveralLogs, type LogPlan, titleOf } from "./plan.js";
import { createPaint, type Report, runReport } from "./run-report.js";

const DEFAULT_TOP = 20;
const MAX_NAMED_INPUTS = 3;

export function runSummary(flags: FlagValues, plan: LogPlan, rendering: Rendering, limit?: MaxCount): Promise<number> {
  const top = parseTop(lastValue(flags, "top"));
  const { Counter, Tally, writeCount, writeJson, writeText } = loadSummary();
  const tally = new Tally();
  const inputs = plan.paths.length + plan.commands.length;
  const title = inputs > MAX_NAMED_INPUTS ? writeCount(inputs, "input") : titleOf(plan);
  const summary: Report = {
    openKeeper: (name) => new Counter(tally, name, plan.range.skippedLines),
    linesRead: () => tally.lines,
    describeProgress: (bar) => `Counting ${bar}${writeCount(tally.records, "record")}  Ctrl+C: show the summary`,
    write: () =>
      flags.has("json")
        ? writeJson(tally, top, hasSeveralLogs(plan))
        : writeText(tally, title, top, planText(plan, rendering)),
  };
  // Stamps are rewritten only for the patterns of --grep and --exclude, which may match a line as it is shown.
  const timeFormat = hasCondition(plan.filterSpec, "text") ? plan.timeFormat : undefined;
  // Counts do not depend on the order of the records, so nothing is merged.
  return runReport({ ...plan, merges: false, sorts: false, timeFormat }, rendering, summary, limit);
}

function parseTop(text = String(DEFAULT_TOP)): number {
  if (!/^\d+$/.test(text))
    throw new ConfigError(`--top: expected a number of patterns, as in 10, or 0 for all, not "${text}"`);
  return Number(text) || Number.POSITIVE_INFINITY;
}

function planText(plan: LogPlan, rendering: Rendering): TextOptions {
  const columns = (isTerminal(1) && process.stdout.columns) || Number.parseInt(process.env.COLUMNS ?? "", 10);
  return {
    width: columns > 0 ? columns : Number.POSITIVE_INFINITY,
    isUnicode: loadSummary().hasUnicode(),
    zone: chooseZone(plan),
    paint: createPaint(rendering),
  };
}

function chooseZone({ reading, timeFormat }: LogPlan): Zone {
  if (timeFormat === undefined) return findZone(reading.zoneName);
  return timeFormat === "utc" ? findZone("UTC") : LOCAL_ZONE;
}

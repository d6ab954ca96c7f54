// --summary: a timeline of what the filters keep, and its patterns.

import { loadSummary } from "./bundles.js";
import type { FlagValues } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import type { MaxCount } from "./max-count.js";
import { hasSeveralLogs, type LogPlan } from "./plan.js";
import { nameInputs, parseTop, planCounting, planText } from "./plan-counting.js";
import { findHeight, type Report, runReport } from "./run-report.js";

const DEFAULT_TOP = 20;

export function runSummary(flags: FlagValues, plan: LogPlan, rendering: Rendering, limit?: MaxCount): Promise<number> {
  const top = parseTop(flags, DEFAULT_TOP, "patterns");
  const { Tally, hasUnicode, writeCount, writeJson, writeText } = loadSummary();
  const tally = new Tally();
  const summary: Report = {
    sink: tally,
    isJson: flags.has("json"),
    linesRead: () => tally.census.lines,
    describeProgress: (bar) => `Counting ${bar}${writeCount(tally.records, "record")}  Ctrl+C: show the summary`,
    write: () =>
      flags.has("json")
        ? writeJson(tally, top, hasSeveralLogs(plan))
        : writeText(
            tally,
            nameInputs(plan),
            { top, height: flags.has("top") || plan.maxBytes ? undefined : findHeight() },
            planText(plan, rendering, hasUnicode()),
          ),
  };
  return runReport(planCounting(plan), rendering, summary, limit);
}

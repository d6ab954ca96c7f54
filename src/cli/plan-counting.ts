// What the reports that count records share: --summary, --fields, --count-by and --stats.
import { hasCondition } from "../filter/spec.js";
import { isTerminal } from "../process/is-terminal.js";
import { findZone, LOCAL_ZONE, type Zone } from "../records/time/zone.js";
import type { TextOptions } from "../reports/text/text-style.js";
import { ConfigError } from "../support/errors.js";
import { type FlagValues, lastValue } from "./flags.js";
import type { Rendering } from "./input-feeder.js";
import { type LogPlan, titleOf } from "./plan.js";
import { createPaint } from "./run-report.js";

const MAX_NAMED_INPUTS = 3;

export function planCounting(plan: LogPlan): LogPlan {
  // Stamps are rewritten only for the patterns of --grep and --exclude, which may match a line as it is shown.
  const timeFormat = hasCondition(plan.filterSpec, "text") ? plan.timeFormat : undefined;
  // Counts do not depend on the order of the records, so nothing is merged.
  return { ...plan, merges: false, sorts: false, timeFormat };
}

export function nameInputs(plan: LogPlan): string {
  const inputs = plan.paths.length + plan.commands.length;
  return inputs > MAX_NAMED_INPUTS ? `${inputs} inputs` : titleOf(plan);
}

export function parseTop(flags: FlagValues, byDefault: number, things: string): number {
  const text = lastValue(flags, "top") ?? String(byDefault);
  if (!/^\d+$/.test(text))
    throw new ConfigError(`--top: expected a number of ${things}, as in 10, or 0 for all, not "${text}"`);
  return Number(text) || Number.POSITIVE_INFINITY;
}

export function planText(plan: LogPlan, rendering: Rendering, isUnicode: boolean): TextOptions {
  const columns = (isTerminal(1) && process.stdout.columns) || Number.parseInt(process.env.COLUMNS ?? "", 10);
  return {
    width: columns > 0 ? columns : Number.POSITIVE_INFINITY,
    isUnicode,
    zone: chooseZone(plan),
    paint: createPaint(rendering),
  };
}

export function chooseZone({ reading, timeFormat }: LogPlan): Zone {
  if (timeFormat === undefined) return findZone(reading.zoneName);
  return timeFormat === "utc" ? findZone("UTC") : LOCAL_ZONE;
}

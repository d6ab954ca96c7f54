// --baseline: reads the other log, and adds what it has to the plan's filter.
import { compileFilter } from "../filter/filter.js";
import { isStdin } from "../input/open-input.js";
import { Needs } from "../records/needs.js";
import { ConfigError } from "../support/errors.js";
import { loadSummary } from "./bundles.js";
import type { FlagValues } from "./flags.js";
import { InputFeeder } from "./input-feeder.js";
import { type LogPlan, planLogs, titleOf } from "./plan.js";
import { NOWHERE, report } from "./report.js";
import { ExitCode } from "./shutdown.js";

/** A line is new if none of the files has its pattern. */
export async function addBaseline(flags: FlagValues, plan: LogPlan): Promise<void> {
  const reading = planReading(flags, plan);
  if (reading.paths.some(isStdin) && plan.paths.some(isStdin))
    throw new ConfigError("--baseline: stdin cannot be both the baseline and the log");
  const learner = new (loadSummary().BaselineLearner)();
  const rendering = { painters: undefined, ansi: "keep", showsProfile: false } as const;
  const feeder = new InputFeeder(reading, { ...rendering, sink: learner, keeperNeeds: Needs.Levels }, NOWHERE);
  await feeder.start().ended;
  const name = titleOf(reading);
  if (feeder.exitCode !== ExitCode.Done) throw new ConfigError(`--baseline: cannot compare with ${name}`);
  if (learner.isEmpty) report(`--baseline: ${name} has no lines, so everything is new`);
  const { filterSpec } = plan;
  const baseline = { kind: "baseline", name, known: learner.finish() } as const;
  plan.filterSpec = { ...filterSpec, conditions: [...filterSpec.conditions, baseline] };
  plan.filter = compileFilter(plan.filterSpec);
}

/** The baseline is decoded and read as the log is, but whole, once, and with no filter. */
function planReading(flags: FlagValues, { reading }: LogPlan): LogPlan {
  const own: FlagValues = new Map([
    ["files", flags.get("baseline") ?? []],
    ["encoding", flags.get("encoding") ?? []],
    ["print", []],
    ["recursive", []],
  ]);
  return { ...planLogs(own), reading };
}

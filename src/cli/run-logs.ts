import { isStdin } from "../input/open-input.js";
import { watchReader } from "../output/reader-watch.js";
import { isTerminal } from "../process/is-terminal.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import { choosePager } from "./choose-pager.js";
import { drainAfterInterrupt } from "./drain-after-interrupt.js";
import type { FlagValues } from "./flags.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { findLastTime } from "./last-time.js";
import { type LogPlan, planAnsi, planLogs, planPainters, refuseFlags, wantsColor } from "./plan.js";
import { completeRecordPlan } from "./plan-records.js";
import { endWithReader, openStdout, report, reportRuleUsage } from "./report.js";
import { runPager } from "./run-pager.js";
import { runSummary } from "./run-summary.js";
import { runViewer } from "./run-viewer.js";
import { beforeExit, ExitCode, finishOnInterrupt } from "./shutdown.js";

/** The main job: files, folders, stdin or a command, to the pager or to stdout. */
export async function runLogs(flags: FlagValues): Promise<number> {
  if (!flags.has("summary")) refuseFlags(flags, ["top"], "needs --summary");
  const plan = planLogs(flags);
  const painters = new ProfilePainters(planPainters(flags, report));
  if (!flags.has("files") && plan.commands.length === 0 && isTerminal(0)) {
    report("nothing to read. Try tspin app.log, cmd | tspin, or tspin --help");
    return ExitCode.Done;
  }
  await completeRecordPlan(plan, painters.reading, () => findLastTime(plan));
  const { pager, keyboard, reason } = choosePager(plan);
  plan.pager = pager;
  const reachesTerminal = plan.pager !== undefined || isTerminal(1);
  const rendering: Rendering = {
    painters: wantsColor(flags, reachesTerminal) ? painters : undefined,
    ansi: planAnsi(flags),
    showsControls: reachesTerminal,
    showsProfile: flags.has("show-profile"),
  };
  if (flags.has("benchmark")) beforeExit(() => reportRuleUsage(painters));
  if (rendering.showsProfile && painters.named.length > 0) report(`profile ${painters.named.join(", ")}`);
  if (flags.has("summary")) return runSummary(flags, plan, rendering);
  if (keyboard) return runViewer(plan, rendering, keyboard, reason);
  return plan.pager ? runPager(plan, rendering) : printLogs(plan, rendering);
}

async function printLogs(plan: LogPlan, rendering: Rendering): Promise<number> {
  const feeder = new InputFeeder(plan, rendering, openStdout());
  const { ended } = feeder.start();
  if (plan.follows || feeder.hasPipe) beforeExit(watchReader(endWithReader));
  const readsKeyboard = plan.paths.some(isStdin) && isTerminal(0);
  if (feeder.hasPipe && !readsKeyboard) finishOnInterrupt(() => drainAfterInterrupt(plan, feeder, ended));
  await ended;
  feeder.reportFindings();
  return feeder.exitCode;
}

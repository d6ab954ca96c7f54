import { findFaultWithLess } from "../output/less.js";
import { isTerminal } from "../process/is-terminal.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import type { FlagValues } from "./flags.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { planAnsi, planLogs, planPainters, wantsColor } from "./plan.js";
import { openStdout, report, reportRuleUsage } from "./report.js";
import { runPager } from "./run-pager.js";
import { beforeExit, ExitCode } from "./shutdown.js";

/** The main job: files, folders, stdin or a command, to the pager or to stdout. */
export async function runLogs(flags: FlagValues): Promise<number> {
  const plan = planLogs(flags);
  const painters = new ProfilePainters(planPainters(flags, report));
  if (!flags.has("files") && plan.commands.length === 0 && isTerminal(0)) {
    report("nothing to read. Try tspin app.log, cmd | tspin, or tspin --help");
    return ExitCode.Done;
  }
  const fault = plan.pager === "less" ? findFaultWithLess() : undefined;
  if (fault) {
    report(`${fault}, so this goes to stdout. Install less, or name a pager with --pager`);
    plan.pager = undefined;
  }
  const reachesTerminal = plan.pager !== undefined || isTerminal(1);
  const rendering: Rendering = {
    painters: wantsColor(flags, reachesTerminal) ? painters : undefined,
    ansi: planAnsi(flags),
    showsControls: reachesTerminal,
    showsProfile: flags.has("show-profile"),
  };
  if (flags.has("benchmark")) beforeExit(() => reportRuleUsage(painters));
  if (rendering.showsProfile && painters.named.length > 0) report(`profile ${painters.named.join(", ")}`);
  if (plan.pager) return runPager(plan, rendering);
  const feeder = new InputFeeder(plan, rendering, openStdout());
  await feeder.start().ended;
  feeder.reportFindings();
  return feeder.exitCode;
}

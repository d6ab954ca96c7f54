import { findFaultWithLess } from "../output/less.js";
import { isTerminal } from "../process/is-terminal.js";
import { Engines } from "../profiles/engines.js";
import type { FlagValues } from "./flags.js";
import { planAnsi, planEngines, planView, wantsColor } from "./plan.js";
import { openStdout, report, reportRuleUsage } from "./report.js";
import { runPager } from "./run-pager.js";
import { beforeExit, ExitCode } from "./shutdown.js";
import { type Rendering, Viewing } from "./viewing.js";

/** The main job: files, folders, stdin or a command, to the pager or to stdout. */
export async function runView(flags: FlagValues): Promise<number> {
  const plan = planView(flags);
  const engines = new Engines(planEngines(flags, report));
  if (!flags.has("files") && plan.command === undefined && isTerminal(0)) {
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
    engines: wantsColor(flags, reachesTerminal) ? engines : undefined,
    ansi: planAnsi(flags),
    showsControls: reachesTerminal,
    showsProfile: flags.has("show-profile"),
  };
  if (flags.has("benchmark")) beforeExit(() => reportRuleUsage(engines));
  if (rendering.showsProfile && engines.named.length > 0) report(`profile ${engines.named.join(", ")}`);
  if (plan.pager) return runPager(plan, rendering);
  const viewing = new Viewing(plan, rendering, openStdout());
  await viewing.start().ended;
  viewing.reportFindings();
  return viewing.exitCode;
}

import { isStdin } from "../input/open-input.js";
import { ByteLimit } from "../output/byte-limit.js";
import { watchReader } from "../output/reader-watch.js";
import { isTerminal } from "../process/is-terminal.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import { Needs } from "../records/needs.js";
import { once } from "../support/once.js";
import { sleep } from "../support/sleep.js";
import { addBaseline } from "./baseline.js";
import { COUNT_FLAGS, checkModes } from "./check-modes.js";
import { choosePager } from "./choose-pager.js";
import { drainAfterInterrupt } from "./drain-after-interrupt.js";
import { findBackground } from "./find-background.js";
import type { FlagValues } from "./flags.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { findLastTime } from "./last-time.js";
import { adviseOnLines, describeLoss } from "./max-bytes.js";
import { MaxCount, startWithin } from "./max-count.js";
import { type LogPlan, planAnsi, planLogs, planPainters, wantsColor } from "./plan.js";
import { completeRecordPlan } from "./plan-records.js";
import { endWithReader, NOWHERE, openStdout, report, reportRuleUsage, setFailureCode } from "./report.js";
import { runCounts } from "./run-counts.js";
import { runDigest } from "./run-digest.js";
import { runPager } from "./run-pager.js";
import { runSummary } from "./run-summary.js";
import { runViewer } from "./run-viewer.js";
import { beforeExit, ExitCode, finishOnInterrupt } from "./shutdown.js";
import { stopOnTimeout } from "./timeout.js";

/** Once --max-bytes is reached, a command or a pipe has this long to end by itself. */
const LAST_CHANCE_MS = 1000;

enum QuietCode {
  Kept,
  NothingKept,
  Trouble,
}

/** The main job: files, folders, stdin or a command, to the pager or to stdout. */
export async function runLogs(flags: FlagValues): Promise<number> {
  if (flags.has("quiet")) setFailureCode(QuietCode.Trouble);
  checkModes(flags);
  const plan = planLogs(flags);
  const isForTerminal = isTerminal(1) && wantsColor(flags, true) && !flags.has("quiet");
  const painters = new ProfilePainters({ ...planPainters(flags, report), isForTerminal });
  if (!flags.has("files") && plan.commands.length === 0 && isTerminal(0)) {
    report("nothing to read. Try tspin app.log, cmd | tspin, or tspin --help");
    return flags.has("quiet") ? QuietCode.Trouble : ExitCode.Done;
  }
  const hasLook = painters.get().readsLines && !flags.has("quiet") && wantsColor(flags, isTerminal(1));
  if (hasLook) painters.fitTo(await findBackground(plan));
  await completeRecordPlan(plan, painters.reading, () => findLastTime(plan));
  const limit = MaxCount.for(flags, plan);
  if (flags.has("baseline")) await addBaseline(flags, plan);
  const { pager, keyboard, reason } = choosePager(plan);
  plan.pager = pager;
  const reachesTerminal = plan.pager !== undefined || isTerminal(1);
  // JSON that goes to another program has to stay JSON, unless colour was asked for.
  const hasColor =
    wantsColor(flags, reachesTerminal) && (!plan.json || (!plan.maxBytes && (reachesTerminal || flags.has("color"))));
  const rendering: Rendering = {
    painters: hasColor ? painters : undefined,
    ansi: planAnsi(flags),
    showsControls: reachesTerminal,
    showsProfile: flags.has("show-profile"),
    findColumns: reachesTerminal ? () => process.stdout.columns : undefined,
    numbersLines: flags.has("line-number"),
    limit,
    keeperNeeds: findKeeperNeeds(flags, limit),
  };
  if (flags.has("benchmark")) beforeExit(() => reportRuleUsage(painters));
  if (rendering.showsProfile && painters.named.length > 0) report(`profile ${painters.named.join(", ")}`);
  if (flags.has("summary")) return runSummary(flags, plan, rendering, limit);
  if (COUNT_FLAGS.some((name) => flags.has(name))) return runCounts(flags, plan, rendering, limit);
  if (flags.has("digest")) return runDigest(flags, plan, rendering, limit);
  if (flags.has("quiet") && limit) return runQuietly(plan, rendering, limit);
  if (keyboard) return runViewer(plan, rendering, keyboard, reason);
  return plan.pager ? runPager(plan, rendering) : printLogs(plan, rendering, limit);
}

function findKeeperNeeds(flags: FlagValues, limit: MaxCount | undefined): Needs | undefined {
  if (limit) return limit.countsLines ? Needs.Lines : Needs.Levels;
  return flags.has("line-number") ? Needs.Lines : undefined;
}

/** As in grep, a kept line is a success even if some other input could not be read. */
async function runQuietly(plan: LogPlan, rendering: Rendering, limit: MaxCount): Promise<number> {
  const feeder = new InputFeeder(plan, { ...rendering, painters: undefined }, NOWHERE);
  const { ended } = startWithin(feeder, limit);
  stopOnTimeout(plan, feeder, ended, async () => feeder.reportFindings());
  await ended;
  if (limit.hasKept) return QuietCode.Kept;
  feeder.reportFindings();
  return feeder.exitCode === ExitCode.Done ? QuietCode.NothingKept : QuietCode.Trouble;
}

async function printLogs(plan: LogPlan, rendering: Rendering, limit: MaxCount | undefined): Promise<number> {
  const stdout = openStdout();
  const bounded = plan.maxBytes ? new ByteLimit(stdout, plan.maxBytes, plan.json ? "records" : undefined) : undefined;
  const feeder = new InputFeeder(plan, rendering, bounded ?? stdout);
  const { ended } = startWithin(feeder, limit);
  const isLive = plan.follows || feeder.hasPipe;
  let hasEnded = false;
  const finish = once(async (): Promise<void> => {
    await (bounded?.end() ?? stdout.drain());
    const loss = bounded && describeLoss(bounded, hasEnded, adviseOnLines(plan, bounded));
    if (loss) report(loss);
    feeder.reportFindings();
  });
  if (isLive) beforeExit(watchReader(endWithReader));
  const readsKeyboard = plan.paths.some(isStdin) && isTerminal(0);
  if (feeder.hasPipe && !readsKeyboard) finishOnInterrupt(() => drainAfterInterrupt(plan, feeder, ended));
  stopOnTimeout(plan, feeder, ended, finish);
  // Files are read to their end, so that what is left out can be counted. A live input may never end.
  const givenUp = bounded && isLive ? [bounded.full.then(() => sleep(LAST_CHANCE_MS)).then(() => false)] : [];
  hasEnded = await Promise.race([ended.then(() => true), ...givenUp]);
  await finish();
  return feeder.exitCode;
}

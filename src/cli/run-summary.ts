// --summary: the inputs and filters of any other run, and in place of their lines, what they come to.
import { writeSync } from "node:fs";
import { hasCondition } from "../filter/spec.js";
import { StreamHighlighter } from "../highlight/highlighter.js";
import { isStdin } from "../input/open-input.js";
import { isTerminal } from "../process/is-terminal.js";
import { findZone, LOCAL_ZONE } from "../records/zone.js";
import type { Tally } from "../summary/tally.js";
import type { Page } from "../summary/write-text.js";
import { attempt, ConfigError } from "../support/errors.js";
import { once } from "../support/once.js";
import { drainAfterInterrupt } from "./drain-after-interrupt.js";
import { type FlagValues, lastValue } from "./flags.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { type LogPlan, refuseFlags, titleOf } from "./plan.js";
import { clearLineBeforeReports, print, report } from "./report.js";
import { beforeExit, ExitCode, finishOnInterrupt } from "./shutdown.js";

/** A bundle of its own, beside the command's. */
const loadSummary = (): typeof import("../summary/index.js") => require("./summary.cjs");

const DEFAULT_TOP = 20;
const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const NOWHERE = { write: (): void => {}, ready: (): void => {}, drain: async (): Promise<void> => {} };

export async function runSummary(flags: FlagValues, plan: LogPlan, rendering: Rendering): Promise<number> {
  refuseFlags(flags, ["ui", "pager", "label", "pretty", "hide"], "cannot be used with --summary");
  if (lastValue(flags, "paging") === "always") throw new ConfigError("--paging always cannot be used with --summary");
  const top = parseTop(lastValue(flags, "top"));
  const { Counter, Tally, writeCount, writeJson, writeText } = loadSummary();
  const tally = new Tally();
  // Stamps are rewritten only for the patterns of --grep and --exclude, which may match a line as it is shown.
  const timeFormat = hasCondition(plan.filterSpec, "text") ? plan.timeFormat : undefined;
  const feeder = new InputFeeder(
    // Counts do not depend on the order of the records.
    { ...plan, merges: false, timeFormat, hasLabels: false },
    { ...rendering, painters: undefined, openKeeper: (name) => new Counter(tally, name, plan.range.skippedLines) },
    NOWHERE,
  );
  const inputs = plan.paths.length + plan.commands.length;
  const readsKeyboard = plan.paths.some(isStdin) && isTerminal(0);
  const { caughtUp, ended } = feeder.start();
  const hideProgress = isTerminal(2) && !readsKeyboard ? showProgress(feeder, tally, plan, caughtUp) : (): void => {};
  let hasEnded = false;
  const finish = once(async (): Promise<void> => {
    hideProgress();
    if (tally.lines === 0 && feeder.exitCode !== ExitCode.Done && plan.commands.length === 0) return;
    const name = inputs > 3 ? writeCount(inputs, "input") : titleOf(plan);
    await print(
      flags.has("json")
        ? writeJson(tally, top, inputs > 1 || plan.hasFolder)
        : writeText(tally, name, top, planPage(plan, rendering)),
    );
    if (!hasEnded && !plan.follows && !feeder.hasPipe) report("stopped early, so this covers only what had been read");
    feeder.reportFindings();
  });
  beforeExit(hideProgress);
  finishOnInterrupt(async () => {
    if (feeder.hasPipe && !readsKeyboard) await drainAfterInterrupt(plan, feeder, ended);
    await finish();
  });
  // As from `timeout 60 tspin -f --summary`.
  process.prependOnceListener("SIGTERM", () => beforeExit(finish));
  await ended;
  hasEnded = true;
  await finish();
  return feeder.exitCode;
}

function parseTop(text = String(DEFAULT_TOP)): number {
  if (!/^\d+$/.test(text))
    throw new ConfigError(`--top: expected a number of patterns, as in 10, or 0 for all, not "${text}"`);
  return Number(text) || Number.POSITIVE_INFINITY;
}

function planPage({ reading, timeFormat }: LogPlan, { painters }: Rendering): Page {
  const columns = (isTerminal(1) && process.stdout.columns) || Number.parseInt(process.env.COLUMNS ?? "", 10);
  const highlighter = painters && new StreamHighlighter(painters.get(), { ansi: "keep" });
  return {
    width: columns > 0 ? columns : Number.POSITIVE_INFINITY,
    isUnicode: loadSummary().hasUnicode(),
    zone: timeFormat === "utc" ? findZone("UTC") : timeFormat ? LOCAL_ZONE : findZone(reading.zoneName),
    paint:
      highlighter &&
      ((text) =>
        highlighter
          .write(Buffer.from(`${text}\n`))
          .toString()
          .replace("\n", "")),
  };
}

/** On stderr, since stdout may be a script's. Returns the way to take it down. */
function showProgress(feeder: InputFeeder, tally: Tally, { follows }: LogPlan, caughtUp: Promise<void>): () => void {
  const { writeCount } = loadSummary();
  const startedAt = Date.now();
  let isLive = feeder.hasPipe;
  let shown = "";
  const show = (line: string): void => {
    if (line === shown) return;
    shown = line;
    clearLineBeforeReports(line !== "");
    attempt(() => writeSync(2, `\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`));
  };
  const goLive = (): void => {
    isLive ||= follows;
  };
  caughtUp.then(goLive, goLive);
  const timer = setInterval(() => {
    const { totalBytes, pipeline } = feeder;
    // A silent command may be asking for a password.
    if (Date.now() - startedAt < QUIET_MS || (feeder.hasPipe && pipeline.bytesRead === 0)) return;
    const share = totalBytes && !isLive ? Math.min(1, pipeline.bytesRead / totalBytes) : undefined;
    const bar =
      share === undefined
        ? ""
        : `[${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * share)}%  `;
    show(`Counting ${bar}${writeCount(tally.records, "record")}  Ctrl+C: show the summary`);
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    show("");
  };
}

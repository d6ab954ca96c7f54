// A report takes the inputs and filters of any other run, and prints something else in place of their lines.

import { writeSync } from "node:fs";
import { StreamHighlighter } from "../highlight/highlighter.js";
import { isStdin } from "../input/open-input.js";
import { Role } from "../kernel/index.js";
import { ByteLimit } from "../output/byte-limit.js";
import type { Sink } from "../output/sink.js";
import { isTerminal } from "../process/is-terminal.js";
import { type Paint, Sgr } from "../reports/text/text-style.js";
import { attempt } from "../support/errors.js";
import { once } from "../support/once.js";
import { drainAfterInterrupt } from "./drain-after-interrupt.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { describeLoss } from "./max-bytes.js";
import { type MaxCount, startWithin } from "./max-count.js";
import type { LogPlan } from "./plan.js";
import { clearLineBeforeReports, NOWHERE, openStdout, report } from "./report.js";
import { beforeExit, ExitCode, finishOnInterrupt, isTimedOut } from "./shutdown.js";
import { stopOnTimeout } from "./timeout.js";

export interface Report extends Pick<Rendering, "sink" | "keeperNeeds"> {
  linesRead(): number;
  /** One line, which has `bar` in it. That is empty where the size of the input is not known. */
  describeProgress(bar: string): string;
  /** `status` is that of the command, if that was the only input and has ended. */
  write(status: number | undefined, isCutShort: boolean): string | Iterable<string>;
  /** It fits itself to --max-bytes. */
  keepsOwnLimit?: boolean;
  isJson?: boolean;
  /** What is to be said on stderr after that. */
  listRemarks?(): string[];
}

const QUIET_MS = 500;
const REDRAW_MS = 100;
const MIN_HEIGHT = 8;
const BAR_WIDTH = 20;
const PRINT_LENGTH = 32 * 1024;

/** Prints the report when the inputs end, on Ctrl+C or on SIGTERM. */
export async function runReport(plan: LogPlan, rendering: Rendering, made: Report, limit?: MaxCount): Promise<number> {
  const { sink, keeperNeeds } = made;
  const settings = { ...rendering, painters: undefined, sink, keeperNeeds };
  const feeder = new InputFeeder({ ...plan, hasLabels: false }, settings, NOWHERE);
  const readsKeyboard = plan.paths.some(isStdin) && isTerminal(0);
  const { caughtUp, ended } = startWithin(feeder, limit);
  const hideProgress = isTerminal(2) && !readsKeyboard ? showProgress(feeder, made, plan, caughtUp) : (): void => {};
  let hasEnded = false;
  const finish = once(async (): Promise<void> => {
    hideProgress();
    const couldNotRead = made.linesRead() === 0 && feeder.exitCode !== ExitCode.Done && plan.commands.length === 0;
    if (couldNotRead) return;
    const isOfCommand = plan.commands.length === 1 && plan.paths.length === 0;
    const isWhole = hasEnded && limit?.left !== 0 && !isTimedOut();
    const text = made.write(isOfCommand && isWhole ? feeder.exitCode : undefined, !isWhole);
    const stdout = openStdout();
    const maxBytes = made.keepsOwnLimit ? undefined : plan.maxBytes;
    const bounded = maxBytes ? new ByteLimit(stdout, maxBytes, made.isJson ? "report" : undefined) : undefined;
    await printPieces(typeof text === "string" ? [text] : text, bounded ?? stdout);
    const loss = bounded && describeLoss(bounded, true, "narrow the filters");
    if (loss) report(loss);
    for (const remark of made.listRemarks?.() ?? []) report(remark);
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
  stopOnTimeout(plan, feeder, ended, finish);
  await ended;
  hasEnded = true;
  await finish();
  return feeder.exitCode;
}

/** A long report is never in memory as a whole. */
async function printPieces(pieces: Iterable<string>, stdout: Sink): Promise<void> {
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < PRINT_LENGTH) continue;
    stdout.write(Buffer.from(text));
    text = "";
    await stdout.ready();
  }
  stdout.write(Buffer.from(text));
  await stdout.drain();
}

/** Gives one line of a log's text its colours. Nothing if there are to be none. */
export function createPaint({ painters }: Rendering): Paint | undefined {
  if (!painters) return undefined;
  const painter = painters.get();
  const highlighter = new StreamHighlighter(painter, { ansi: "keep", look: { isScattered: true }, hasNoTint: true });
  const paint = (text: string): string =>
    highlighter
      .write(Buffer.from(`${text}\n`))
      .toString()
      .replace("\n", "");
  return Object.assign(paint, {
    codes: { [Sgr.Faint]: painter.codeOf(Role.Header), [Sgr.Red]: painter.codeOf(Role.Removed) },
  });
}

/** On stderr, since stdout may be a script's. Returns the way to take it down. */
function showProgress(feeder: InputFeeder, made: Report, { follows }: LogPlan, caughtUp: Promise<void>): () => void {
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
    show(made.describeProgress(totalBytes && !isLive ? drawBar(pipeline.bytesRead / totalBytes) : ""));
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    show("");
  };
}

function drawBar(share: number): string {
  const done = Math.min(1, share);
  return `[${"#".repeat(done * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] ${Math.floor(100 * done)}%  `;
}

/** The rows that a report may fill on a terminal, above the next prompt. */
export function findHeight(): number | undefined {
  return isTerminal(1) && process.stdout.rows > 0 ? Math.max(MIN_HEIGHT, process.stdout.rows - 1) : undefined;
}

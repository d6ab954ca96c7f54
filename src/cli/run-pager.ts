import { dirname } from "node:path";
import { STDIN, STDIN_NAME } from "../input/open-input.js";
import { DiskGuard } from "../output/disk-guard.js";
import { pageFileName, startPager } from "../output/pager.js";
import { DescriptorSink } from "../output/sink.js";
import { createTempFile, type TempFile } from "../output/temp-file.js";
import { isTerminal } from "../process/is-terminal.js";
import { describeError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { waitForQuestions, waitForText } from "./pager-timing.js";
import type { LogPlan } from "./plan.js";
import { fail, holdReportsUntilExit, report } from "./report.js";
import { beforeExit, ExitCode, isShuttingDown, leaveKeyboardSignalsToPager } from "./shutdown.js";

/** Highlights into a temp file and runs the pager on that. `less` seeks in a file; from a pipe it must keep it all. */
export async function runPager(plan: LogPlan, rendering: Rendering): Promise<number> {
  const title = [...plan.paths.map((path) => (path === STDIN ? STDIN_NAME : path)), ...plan.commands].join(", ");
  const custom = Array.isArray(plan.pager) ? plan.pager : undefined;
  const file = openTempFile(pageFileName(custom, title));
  const folder = dirname(dirname(file.path));
  const diskIsFull = `the disk that holds ${folder} is nearly full`;
  let onPause = (): void => {};
  const paused = new Promise<void>((resolve) => {
    onPause = resolve;
  });
  const sink = new DiskGuard(new DescriptorSink(file.fd, (error) => fail(tempFileError(folder, error))), folder, () => {
    feeder.insertNotice(`${diskIsFull}, so reading is paused until there is room`);
    onPause();
  });
  const feeder: InputFeeder = new InputFeeder(plan, rendering, sink);
  const { caughtUp, ended } = feeder.start();
  if (!feeder.hasOpenedInput) return feeder.exitCode;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
  }, fail);
  if (feeder.commands.length > 0) {
    const answered = Promise.all(feeder.commands.map((command) => waitForQuestions(feeder, command)));
    await Promise.race([ended, paused, answered]);
  } else await waitForText(feeder, Promise.race([caughtUp, paused]));
  if (!plan.follows && !custom) for (const message of feeder.pipeline.shortfalls) feeder.insertNotice(message);
  await feeder.pipeline.drain();
  if (isShuttingDown()) return feeder.exitCode;

  holdReportsUntilExit();
  leaveKeyboardSignalsToPager();
  feeder.showsErrorsInline = true;
  const shieldsCommand = feeder.commands.length > 0 && !hasEnded && isTerminal(1);
  if (shieldsCommand) explainLateQuestions(feeder);
  const opening = !plan.follows ? "start" : hasEnded ? "end" : "following";
  const pager = startPager(custom, { path: file.path, title, opening, shieldsCommand });
  beforeExit(() => pager.close());
  if (opening === "following") {
    onPause = () => void sink.drain().then(pager.catchUp);
    ended.then(pager.stopFollowing, () => {});
  }
  const complaint = await pager.closed;
  if (hasEnded || !plan.follows) feeder.reportFindings();
  if (complaint) report(complaint);
  if (sink.isPaused) report(`not all of the input was read: ${diskIsFull}. Set TMPDIR, or use --print`);
  return complaint || sink.isPaused ? ExitCode.InputFailed : feeder.exitCode;
}

function openTempFile(name: string): TempFile {
  try {
    const file = createTempFile(name);
    beforeExit(file.remove);
    return file;
  } catch (error) {
    throw tempFileError(lazy.os().tmpdir(), error);
  }
}

function tempFileError(folder: string, error: unknown): Error {
  return new Error(
    `cannot write the pager's temp file in ${folder}: ${describeError(error)}. Set TMPDIR, or use --print`,
  );
}

/** Behind the pager, a read of the terminal stops the command, and would stop us with it. */
function explainLateQuestions(feeder: InputFeeder): void {
  let hasExplained = false;
  for (const signal of process.platform === "win32" ? [] : ["SIGTTIN", "SIGTTOU"]) {
    process.on(signal, () => {
      if (!hasExplained)
        feeder.insertNotice("the command is waiting for the terminal. To answer it, quit and run it with --print");
      hasExplained = true;
    });
  }
}

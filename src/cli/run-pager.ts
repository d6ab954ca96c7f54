import { ftruncateSync } from "node:fs";
import { dirname } from "node:path";
import { isStdin } from "../input/open-input.js";
import { DiskGuard } from "../output/disk-guard.js";
import { Gate } from "../output/gate.js";
import { pageFileName, startPager } from "../output/pager.js";
import { DescriptorSink } from "../output/sink.js";
import { isTerminal } from "../process/is-terminal.js";
import { describeError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { IS_WINDOWS } from "../support/system.js";
import { createTempFile, type TempFile } from "../support/temp-file.js";
import { openViewerKeyboard } from "./choose-pager.js";
import { InputFeeder, type Rendering } from "./input-feeder.js";
import { waitForQuestions, waitForText } from "./pager-timing.js";
import { type LogPlan, titleOf } from "./plan.js";
import { fail, holdReportsUntilExit, report } from "./report.js";
import { runViewer } from "./run-viewer.js";
import { beforeExit, ExitCode, isShuttingDown, leaveKeyboardSignalsToPager } from "./shutdown.js";

/** Highlights into a temp file and runs the pager on that. `less` seeks in a file; from a pipe it must keep it all. */
export async function runPager(plan: LogPlan, rendering: Rendering): Promise<number> {
  const title = titleOf(plan);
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
  const gate = new Gate(sink);
  const feeder: InputFeeder = new InputFeeder(plan, rendering, gate);
  const { caughtUp, ended } = feeder.start();
  if (!feeder.hasOpenedInput) return feeder.exitCode;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
  }, fail);
  if (feeder.commands.length > 0) {
    const answered = Promise.all(feeder.commands.map((command) => waitForQuestions(feeder, command)));
    await Promise.race([ended, paused, answered]);
  } else {
    // The viewer starts anew, so the inputs have to be such as can be read again.
    const offersViewer = !feeder.hasPipe && !plan.paths.some(isStdin);
    const choice = await waitForText(feeder, Promise.race([caughtUp, paused]), offersViewer);
    const keyboard = choice === "viewer" ? openViewerKeyboard() : undefined;
    if (keyboard) {
      await gate.shut();
      ftruncateSync(file.fd);
      return runViewer({ ...plan, pager: "builtin" }, rendering, keyboard);
    }
  }
  if (!plan.follows && !custom) for (const message of feeder.pipeline.warnings) feeder.insertNotice(message);
  await feeder.pipeline.drain();
  if (isShuttingDown()) return feeder.exitCode;

  holdReportsUntilExit();
  leaveKeyboardSignalsToPager();
  feeder.showsErrorsInline = true;
  const shieldsCommand = feeder.commands.length > 0 && !hasEnded && isTerminal(1);
  if (shieldsCommand) explainLateQuestions(feeder);
  const opening = !plan.follows ? "start" : hasEnded ? "end" : "following";
  const pager = startPager(custom, {
    path: file.path,
    title,
    opening,
    shieldsCommand,
    startCommands: plan.startCommands,
    chopsLines: plan.chopsLines,
  });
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
  for (const signal of IS_WINDOWS ? [] : ["SIGTTIN", "SIGTTOU"]) {
    process.on(signal, () => {
      if (!hasExplained)
        feeder.insertNotice("the command is waiting for the terminal. To answer it, quit and run it with --print");
      hasExplained = true;
    });
  }
}

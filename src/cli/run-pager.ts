import { dirname } from "node:path";
import { STDIN, STDIN_NAME } from "../input/open-input.js";
import { pageFileName, startPager } from "../output/pager.js";
import { DescriptorSink } from "../output/sink.js";
import { createTempFile, type TempFile } from "../output/temp-file.js";
import { isTerminal } from "../process/is-terminal.js";
import { describeError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { InputFeeder, NO_LEVELS, type Rendering } from "./input-feeder.js";
import { waitForQuestions, waitForText } from "./pager-timing.js";
import type { LogPlan } from "./plan.js";
import { fail, holdReportsUntilExit, report } from "./report.js";
import { beforeExit, ExitCode, isShuttingDown, leaveKeyboardSignalsToPager } from "./shutdown.js";

/** Highlights into a temp file and runs the pager on that. `less` seeks in a file; from a pipe it must keep it all. */
export async function runPager(plan: LogPlan, rendering: Rendering): Promise<number> {
  const title = [...plan.paths.map((path) => (path === STDIN ? STDIN_NAME : path)), ...plan.commands].join(", ");
  const custom = Array.isArray(plan.pager) ? plan.pager : undefined;
  const file = openTempFile(pageFileName(custom, title));
  const sink = new DescriptorSink(file.fd, (error) => fail(tempFileError(dirname(dirname(file.path)), error)));
  const feeder = new InputFeeder(plan, rendering, sink);
  const { caughtUp, ended } = feeder.start();
  if (!feeder.hasOpenedInput) return feeder.exitCode;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
  }, fail);
  if (feeder.commands.length > 0)
    await Promise.race([ended, Promise.all(feeder.commands.map((command) => waitForQuestions(feeder, command)))]);
  else await waitForText(feeder, caughtUp);
  if (!plan.follows && !custom && feeder.pipeline.lacksLevels) feeder.insertNotice(NO_LEVELS);
  await feeder.pipeline.drain();
  if (isShuttingDown()) return feeder.exitCode;

  holdReportsUntilExit();
  leaveKeyboardSignalsToPager();
  feeder.showsErrorsInline = true;
  const shieldsCommand = feeder.commands.length > 0 && !hasEnded && isTerminal(1);
  if (shieldsCommand) explainLateQuestions(feeder);
  const pager = startPager(custom, { path: file.path, title, isFollowing: plan.follows, shieldsCommand });
  beforeExit(() => pager.close());
  const complaint = await pager.closed;
  if (hasEnded || !plan.follows) feeder.reportFindings();
  if (complaint) report(complaint);
  return complaint ? ExitCode.InputFailed : feeder.exitCode;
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

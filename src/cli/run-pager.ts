import { dirname } from "node:path";
import { describeError } from "../errors.js";
import { STDIN, STDIN_NAME } from "../input/open-input.js";
import { lazy } from "../lazy.js";
import { pageFileName, startPager } from "../output/pager.js";
import { DescriptorSink } from "../output/sink.js";
import { createTempFile, type TempFile } from "../output/temp-file.js";
import { isTerminal } from "../process/is-terminal.js";
import { waitForQuestions, waitForText } from "./pager-timing.js";
import type { ViewPlan } from "./plan.js";
import { fail, holdReportsUntilExit, report } from "./report.js";
import { beforeExit, ExitCode, isShuttingDown, leaveKeyboardSignalsToPager } from "./shutdown.js";
import { NO_LEVELS, type Rendering, Viewing } from "./viewing.js";

/** Highlights into a temp file and runs the pager on that. `less` seeks in a file; from a pipe it must keep it all. */
export async function runPager(plan: ViewPlan, rendering: Rendering): Promise<number> {
  const title = plan.command ?? plan.paths.map((path) => (path === STDIN ? STDIN_NAME : path)).join(", ");
  const custom = Array.isArray(plan.pager) ? plan.pager : undefined;
  const file = openTempFile(pageFileName(custom, title));
  const sink = new DescriptorSink(file.fd, (error) => fail(tempFileError(dirname(dirname(file.path)), error)));
  const viewing = new Viewing(plan, rendering, sink);
  const { caughtUp, ended } = viewing.start();
  if (!viewing.hasOpenedInput) return viewing.exitCode;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
  }, fail);
  if (viewing.command) await Promise.race([ended, waitForQuestions(viewing, viewing.command)]);
  else await waitForText(viewing, caughtUp);
  if (!plan.follows && !custom && viewing.view.lacksLevels) viewing.insertNotice(NO_LEVELS);
  await viewing.view.drain();
  if (isShuttingDown()) return viewing.exitCode;

  holdReportsUntilExit();
  leaveKeyboardSignalsToPager();
  viewing.showsErrorsInline = true;
  const shieldsCommand = viewing.command !== undefined && !hasEnded && isTerminal(1);
  if (shieldsCommand) explainLateQuestions(viewing);
  const pager = startPager(custom, { path: file.path, title, isFollowing: plan.follows, shieldsCommand });
  beforeExit(() => pager.close());
  const complaint = await pager.closed;
  if (hasEnded || !plan.follows) viewing.reportFindings();
  if (complaint) report(complaint);
  return complaint ? ExitCode.InputFailed : viewing.exitCode;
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
function explainLateQuestions(viewing: Viewing): void {
  let hasExplained = false;
  for (const signal of process.platform === "win32" ? [] : ["SIGTTIN", "SIGTTOU"]) {
    process.on(signal, () => {
      if (!hasExplained)
        viewing.insertNotice("the command is waiting for the terminal. To answer it, quit and run it with --print");
      hasExplained = true;
    });
  }
}

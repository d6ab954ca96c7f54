// Decides whether the terminal may be asked for its background, and for how long its answer is waited for.

import { guessBackground, readGivenBackground } from "../config/background.js";
import type { Rgb } from "../highlight/styles/sgr-parameters.js";
import { isPipe, isStdin } from "../input/open-input.js";
import { askBackground } from "../process/ask-background.js";
import { isTerminal } from "../process/is-terminal.js";
import { findPipelineMates, isInForeground } from "../process/process-tree.js";
import { sleep } from "../support/sleep.js";
import { IS_WINDOWS } from "../support/system.js";
import type { LogPlan } from "./plan.js";
import { beforeExit } from "./shutdown.js";

/** After so long, output starts without the answer. */
const PAINT_WAIT_MS = 200;
/** A late answer would be taken for keys. So a pager or a command waits for it this long, and the shell's prompt that long. */
const KEYBOARD_WAIT_MS = 600;
const EXIT_WAIT_MS = 1200;
/** These never ask the user anything. Any other program that pipes into tspin may be doing so. */
const SILENT_PRODUCERS = ["cat", "zcat", "gzip", "tail", "head", "grep", "rg", "journalctl"];

export async function findBackground(plan: LogPlan): Promise<Rgb | undefined> {
  const given = readGivenBackground();
  const question = !given && mayAsk(plan) ? await askBackground() : undefined;
  if (question) {
    const givesUp = setTimeout(question.stop, EXIT_WAIT_MS);
    void question.over.then(() => clearTimeout(givesUp));
    beforeExit(() => question.over);
    const needsKeyboard = plan.pager !== undefined || plan.commands.length > 0;
    await Promise.race([question.over, sleep(needsKeyboard ? KEYBOARD_WAIT_MS : PAINT_WAIT_MS)]);
    if (needsKeyboard) question.stop();
  }
  return given ?? question?.background ?? guessBackground();
}

function mayAsk({ paths }: LogPlan): boolean {
  const { TERM = "dumb", TMUX, STY } = process.env;
  // GNU screen answers out of order, and Linux's console shows the question.
  const isUnfit = /^(?:dumb|linux)/.test(TERM) || STY !== undefined || (TERM.startsWith("screen") && !TMUX);
  if (isUnfit || IS_WINDOWS || !isTerminal(1) || !isInForeground()) return false;
  if (paths.some(isStdin) && isTerminal(0)) return false;
  return !paths.some(isPipe) || (findPipelineMates()?.every(({ name }) => SILENT_PRODUCERS.includes(name)) ?? false);
}

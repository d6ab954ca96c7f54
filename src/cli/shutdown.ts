// Every way out goes through here, so that temp files, children and the terminal are always seen to.
import { closeSync, fstatSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { sleep } from "../support/sleep.js";

export enum ExitCode {
  Done = 0,
  InputFailed = 1,
  BadUsage = 2,
  /** As from `timeout`. */
  TimedOut = 124,
}

const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const PATIENCE_MS = 2000;
/** npx and `timeout` pass on a signal that has reached us already. No one presses a key twice in this time. */
const REPEATED_SIGNAL_MS = 30;

const cleanups: (() => unknown)[] = [];
let hasBegun = false;
let ignoresKeyboard = false;
let windDown: (() => Promise<unknown>) | undefined;
let hasTimedOut = false;
let interruptedAt: number | undefined;

/** Cleanups run last first. */
export function beforeExit(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

export function isShuttingDown(): boolean {
  return hasBegun;
}

export function trapSignals(): void {
  for (const signal of FATAL_SIGNALS) {
    process.on(signal, () => {
      if (ignoresKeyboard && (signal === "SIGINT" || signal === "SIGQUIT")) return;
      if (signal === "SIGINT") interrupt();
      else void shutDown(signal);
    });
  }
}

/** The first Ctrl+C waits for `task`, and a second does not. */
export function finishOnInterrupt(task: () => Promise<unknown>): void {
  windDown = task;
}

/** A Ctrl+C reaches the programs of a pipeline one by one. So where it would be waited out, it gets a moment to arrive. */
export function unlessInterrupted(task: () => void): void {
  const decide = (): void => void (isInterrupted() || task());
  if (windDown) setTimeout(decide, REPEATED_SIGNAL_MS);
  else decide();
}

function isInterrupted(): boolean {
  return interruptedAt !== undefined;
}

/** `--timeout`. From then on the exit code is `TimedOut`, also where `task` brings the run to its ordinary end. */
export function finishOnTimeout(milliseconds: number | undefined, task: () => Promise<unknown>): void {
  if (milliseconds === undefined) return;
  const quit = (): void => void shutDown(ExitCode.TimedOut);
  setTimeout(() => {
    if (hasBegun) return;
    hasTimedOut = true;
    task().then(quit, quit);
  }, milliseconds).unref();
}

export function isTimedOut(): boolean {
  return hasTimedOut;
}

function interrupt(): void {
  const quit = (): void => void shutDown("SIGINT");
  if (windDown && interruptedAt === undefined) {
    interruptedAt = Date.now();
    windDown().then(quit, quit);
  } else if (Date.now() - (interruptedAt ?? 0) >= REPEATED_SIGNAL_MS) quit();
}

/** From now on, Ctrl+C and Ctrl+\ are the pager's. */
export function leaveKeyboardSignalsToPager(): void {
  ignoresKeyboard = true;
}

/** With a signal, the process ends by it, as the parent expects. */
export async function shutDown(outcome: number | NodeJS.Signals): Promise<void> {
  if (hasBegun) return;
  hasBegun = true;
  for (const cleanup of cleanups.reverse()) {
    const giveUp = sleep(PATIENCE_MS);
    await Promise.race([(async () => cleanup())().catch(() => {}), giveUp]);
  }
  forgetTerminal();
  const ending = typeof outcome === "number" && isInterrupted() ? "SIGINT" : outcome;
  if (typeof ending === "number") process.exit(hasTimedOut ? ExitCode.TimedOut : ending);
  process.removeAllListeners(ending);
  process.kill(process.pid, ending);
}

/**
 * As it exits, Node puts back the terminal modes that it found at start (nodejs/node#41143). In `tspin app.log | less`
 * that takes `less` out of raw mode. It leaves closed descriptors alone.
 */
function forgetTerminal(): void {
  for (const fd of [0, 1, 2]) attempt(() => fstatSync(fd).isCharacterDevice() && closeSync(fd));
}

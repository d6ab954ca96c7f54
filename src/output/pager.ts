import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { basename } from "node:path";
import { split } from "shlex";
import { isTerminal } from "../process/is-terminal.js";
import { asForegroundJob } from "../process/job-control.js";
import { findDescendants, signalAll } from "../process/process-tree.js";
import { startSuspendable } from "../process/suspend.js";
import { ConfigError, describeError } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";
import { lessCommand, nonAsciiFileName, type Opening } from "./less.js";
import { findLess, interruptWaits, skipToEnd } from "./less-waiting.js";

const FILE_PLACEHOLDER = "[FILE]";

export interface Page {
  path: string;
  /** What the user calls the input. */
  title: string;
  opening: Opening;
  /** Whether a command of ours is running, which Ctrl+C must not reach. */
  shieldsCommand: boolean;
  /** For less. */
  startCommands?: string[];
  chopsLines?: boolean;
}

export interface RunningPager {
  /** Settles with a complaint if the pager failed. */
  closed: Promise<string | undefined>;
  /** Says that the file is complete, so there is nothing to wait for. */
  stopFollowing(): void;
  /** Brings a less that follows, but has fallen behind, to the last line. */
  catchUp(): void;
  close(): Promise<unknown>;
}

/** Split before the path goes in, and run with no shell, so the path stays one word whatever is in it. */
export function parsePagerCommand(command: string): string[] {
  let words: string[];
  try {
    words = split(IS_WINDOWS ? command.replaceAll("\\", "/") : command);
  } catch (error) {
    throw new ConfigError(`pager "${command}": ${describeError(error)}`);
  }
  if (words.slice(1).some((word) => word.includes(FILE_PLACEHOLDER))) return words;
  throw new ConfigError(
    `pager "${command}" must say where the file goes, as in "${words[0] ?? "less -R"} ${FILE_PLACEHOLDER}"`,
  );
}

/** Other pagers show the temp file's name, and may hand it to a shell, so theirs is a plain form of the title. */
export function pageFileName(custom: string[] | undefined, title: string): string {
  const plain = basename(title)
    .replace(/[^\w.-]+/g, "_")
    .replace(/^[.-]+|\.(?:gz|bz2|xz|zst|lz4)$/g, "")
    .slice(0, 60);
  return (custom ? undefined : nonAsciiFileName(title)) ?? (plain || "log");
}

/** Runs the user's pager, or without one `less`. */
export function startPager(custom: string[] | undefined, page: Page): RunningPager {
  const words =
    custom?.map((word) => word.split(FILE_PLACEHOLDER).join(page.path)) ??
    lessCommand(page.path, page.title, page.opening, process.stdout.columns || 80, page);
  // Without the K, less drops the sequence that carries a tint to the window's edge.
  const shared = { ...process.env, LESSANSIENDCHARS: `${process.env.LESSANSIENDCHARS ?? "m"}K` };
  const env = custom ? shared : { LESSSECURE: "1", ...shared };
  const isJob = page.shieldsCommand && !IS_WINDOWS;
  const invocation = isJob ? asForegroundJob({ words, env }, "group") : { words, env };
  const [program, ...args] = invocation.words;
  // The job's shell finds the terminal through stderr.
  const start = (): ChildProcess =>
    spawn(program, args, { env: invocation.env, stdio: ["inherit", "inherit", isJob ? 1 : "inherit"] });
  const child = !IS_WINDOWS && isTerminal(1) ? startSuspendable(start) : start();
  const closed = once(child, "exit").then(
    ([code]) => (code && custom ? `the pager ${words[0]} ended with code ${code}` : undefined),
    (error) => `cannot run the pager ${words[0]}: ${describeError(error)}`,
  );
  const runningPid = (): number | undefined =>
    child.exitCode === null && child.signalCode === null ? child.pid : undefined;
  return {
    closed,
    stopFollowing: () => {
      if (!IS_WINDOWS && !custom) void interruptWaits(runningPid, page.path);
    },
    catchUp: () => {
      const root = runningPid();
      const less = root === undefined || custom ? undefined : findLess(root);
      if (less !== undefined) skipToEnd(less);
    },
    close: () => {
      const pid = runningPid();
      if (pid === undefined) return closed;
      // The job's shell has to outlive the pager, to hand the terminal back.
      signalAll(isJob ? findDescendants(pid).map((entry) => entry.pid) : [pid], "SIGTERM");
      return closed;
    },
  };
}

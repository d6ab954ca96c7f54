import type { ReadStream } from "node:tty";
import { statPath } from "../input/file-stats.js";
import { isStdin } from "../input/open-input.js";
import { findFaultWithLess } from "../output/less.js";
import { isTerminal } from "../process/is-terminal.js";
import { openKeyboard } from "../process/keyboard.js";
import { attempt } from "../support/errors.js";
import type { LogPlan } from "./plan.js";
import { report } from "./report.js";

export interface PagerChoice {
  pager: LogPlan["pager"];
  /** Only the built-in viewer has one. */
  keyboard?: ReadStream;
  /** Why the viewer stands in for less. */
  reason?: string;
}

/** From here on, highlighting all of a log for less keeps the user waiting for seconds. */
const LARGE_BYTES = 256e6;

/** What the plan asks for, unless this machine or the size of the files says otherwise. */
export function choosePager(plan: LogPlan): PagerChoice {
  const choice = findPager(plan);
  // +F follows wherever the output goes.
  const idle = plan.startCommands.find((word) => word !== "+F") ?? (plan.chopsLines && "-S");
  if (idle && choice.pager !== "less" && choice.pager !== "builtin")
    report(`${idle} has an effect only in less or with -u`);
  return choice;
}

function findPager(plan: LogPlan): PagerChoice {
  const { pager } = plan;
  if (pager !== "less" && pager !== "builtin") return { pager };
  if (pager === "builtin" || (!plan.isPagerNamed && isLarge(plan))) {
    const keyboard = openViewerKeyboard(plan);
    const reason = pager === "less" ? "256 MB or more is slow in less" : undefined;
    if (keyboard) return { pager: "builtin", keyboard, reason };
    if (pager === "builtin") return print("the built-in viewer cannot use this terminal", "");
  }
  const reason = findFaultWithLess();
  if (reason === undefined) return { pager };
  const keyboard = openViewerKeyboard(plan);
  return keyboard
    ? { pager: "builtin", keyboard, reason }
    : print(reason, ". Install less, or name a pager with --pager");
}

/** Nothing on a terminal that has no keys, cannot move its cursor, or is itself the log. */
export function openViewerKeyboard(plan?: LogPlan): ReadStream | undefined {
  return process.env.TERM === "dumb" || (plan?.paths.some(isStdin) && isTerminal(0)) ? undefined : openKeyboard();
}

function isLarge({ paths, range }: LogPlan): boolean {
  const sizeOf = (path: string): number => attempt(() => statPath(path))?.size ?? 0;
  return range.lastLines === undefined && paths.reduce((sum, path) => sum + sizeOf(path), 0) >= LARGE_BYTES;
}

function print(reason: string, advice: string): PagerChoice {
  report(`${reason}, so this goes to stdout${advice}`);
  return { pager: undefined };
}

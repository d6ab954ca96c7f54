// A line's sign is first read from that line alone. Here the lines round it have their say.

import { firstWordOf } from "../../records/link-rules.js";
import type { HeldLog } from "./held-log.js";
import { indentOf } from "./line-kinds.js";
import { isSurvived } from "./reports.js";
import { Sign } from "./signs.js";

const MAX_SCRIPT_LINES = 500;
const MAX_ECHO_LINES = 30;
/** Only the last crashes of a log are looked into. */
const MAX_CRASHES = 200;
const FIRST_ITEM = /^\s*1\)/;
const DIFF_LINE = /^(?:[-+@?](?!-)|[-+]{3} \S|\s)/;
const NOT_RUN = /\b(?:pending|skipped|incomplete|risky)\b/i;

export function reviseSigns(log: HeldLog): void {
  markScripts(log);
  unmarkDiffs(log);
  settleCrashes(log);
  settleListItems(log);
  weakenEchoes(log);
}

/** A CI server may quote a step's script before it runs it. What the script could print is no failure. */
function markScripts(log: HeldLog): void {
  for (const start of log.findAll(Sign.StepStart)) {
    const following = log.signs.subarray(start + 1, start + MAX_SCRIPT_LINES);
    const end = following.findIndex((sign) => sign === Sign.GroupEnd || sign === Sign.StepStart);
    if (following[end] === Sign.GroupEnd) following.fill(Sign.Aside, 0, end + 1);
  }
}

/** A line of a diff may open with `+`, as the echo of a command does. */
function unmarkDiffs(log: HeldLog): void {
  for (const line of log.findAll(Sign.Command)) {
    const isBelowDiff = line > 0 && log.signs[line - 1] !== Sign.Command && DIFF_LINE.test(log.textOf(line - 1));
    if (isBelowDiff && log.textOf(line).startsWith("+")) log.signs[line] = Sign.None;
  }
}

/** A stack trace after which tests go on passing was only printed. */
function settleCrashes(log: HeldLog): void {
  for (const [nth, line] of log.findAll(Sign.Crash).reverse().entries())
    log.signs[line] = nth >= MAX_CRASHES || isSurvived(log, line) ? Sign.Error : Sign.Failure;
}

/** Test runners number their failures, and in the same way the tests that they did not run. */
function settleListItems(log: HeldLog): void {
  const ofFailures = log.signs.includes(Sign.Summary) ? Sign.Failure : Sign.Error;
  let sign = ofFailures;
  for (const line of log.findAll(Sign.ListItem)) {
    if (FIRST_ITEM.test(log.textOf(line))) sign = NOT_RUN.test(headingAbove(log, line)) ? Sign.Aside : ofFailures;
    log.signs.fill(sign, line, sign === Sign.Aside ? endOfItem(log, line) : line + 1);
  }
}

/** An item goes on for as long as its lines are blank, or indented further than its number. */
function endOfItem(log: HeldLog, item: number): number {
  const indentAt = (line: number): number => indentOf(log.textOf(line));
  let end = item + 1;
  while (end < log.count && log.signs[end] !== Sign.ListItem && (indentAt(end) < 0 || indentAt(end) > indentAt(item)))
    end++;
  return end;
}

function headingAbove(log: HeldLog, line: number): string {
  return [line - 1, line - 2].map((above) => (above < 0 ? "" : log.textOf(above))).find(Boolean) ?? "";
}

/** A program that reports another's bad exit goes on with advice, in lines that all call themselves errors. */
function weakenEchoes(log: HeldLog): void {
  const { signs } = log;
  for (const exit of log.findAll(Sign.Exit)) {
    for (let line = exit + 1; line <= exit + MAX_ECHO_LINES && signs[line] === Sign.Error; line++) {
      if (firstWordOf(log.textOf(line)) !== firstWordOf(log.textOf(exit))) break;
      signs[line] = Sign.Trouble;
    }
  }
}

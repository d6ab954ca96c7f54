// Cuts a failed step's signs into reports. A report tells of one failure: a title that names a test or a file, a reason
// that says what went wrong, or both. One failure often has several reports, which failures.ts puts together.

import { hasPassed } from "../../records/failure-signs.js";
import type { HeldLog } from "./held-log.js";
import { hasPlace, indentOf, withoutNumbers } from "./line-kinds.js";
import { Sign, sumsUp } from "./signs.js";

/** How well a report says what went wrong. */
export enum Quality {
  TitleOnly,
  /** Its reason is what the test printed before its title. */
  ReasonAbove,
  Reason,
  /** Its reason is a failure, or is indented under its title. */
  SureReason,
}

export interface Report {
  /** Its sign: the title, or else the reason. */
  line: number;
  title: number[];
  why: number[];
  quality: Quality;
  /** Its first line and its last. */
  start: number;
  end: number;
}

/** It names what failed, and leaves the reason to another line. */
const TITLE =
  /^\W*(?:\d+\) |not ok\b|FAIL(?:ED|URES?)?\b(?!:? \w+ [a-z]+ [a-z]+ .*[.:]$)|ERRORS\b|ERROR(?: in|: \w+) \(|ERROR \S+::|\d+ - \S+ \(|[Ff]ail(?:ures?|ed [Tt]ests?)\b\W*\d*\W*$|Traceback \()|^\W*[\u2717\u2718\u2716\u2715\u00d7\u274c\u25cf] |^\s+\[-\] |\sFAILED\b[^a-z]*$|\*\*\*(?:Failed|Exception|Timeout)|<<< (?:FAILURE|ERROR)!|^_{3,} |^\S+:\d+$/;
/** What a test expected or got, and not the legend of a diff. */
const VALUE =
  /^\s*(?:[-+] *(?![-+ ]|(?:expected|actual|received)\b)\S|(?:expected|actual|received|got|want|left|right|but was)\b.*:)/i;
const COMPARISON = /\b(?:expect|assert|got\b|want)/i;
/** A reason that has no sign is among the first so many lines under its title. */
const OPENING_LINES = 3;
const MAX_VALUES = 2;
/** A report goes on for so many lines without a sign. */
const MAX_GAP = { belowTitle: 60, belowReason: 2 };
const MAX_LINES_ABOVE = 200;
const MAX_LINES_OF_TEST = 40;

/** `lines` are the signs to look at, in order. */
export function findReports(log: HeldLog, lines: number[]): Report[] {
  const reports: Report[] = [];
  for (const line of lines) {
    if (line <= (reports.at(-1)?.end ?? -1)) continue;
    const report = isTitle(log, line) ? readTitled(log, line) : readReason(log, line);
    while ((reports.at(-1)?.start ?? -1) >= report.start) reports.pop();
    reports.push(report);
  }
  return reports;
}

function isTitle(log: HeldLog, line: number): boolean {
  return log.signs[line] >= Sign.Error && TITLE.test(log.textOf(line));
}

/** Whatever follows is of another test or step. */
function endsReport(log: HeldLog, line: number): boolean {
  const sign = log.signs[line];
  // CTest announces its next test.
  if (/^ +Start +\d+: /.test(log.textOf(line))) return true;
  const isOfStep = sign === Sign.StepStart || sign === Sign.Command || sign === Sign.Cleanup;
  return isOfStep || sumsUp(sign) || isTitle(log, line) || hasPassed(log.textOf(line));
}

function readTitled(log: HeldLog, line: number): Report {
  const indent = indentOf(log.textOf(line));
  const below: number[] = [];
  for (
    let next = line + 1, last = line;
    next < log.count && next - last <= MAX_GAP.belowTitle && !endsReport(log, next);
    next++
  ) {
    if (indent > 0 && indentOf(log.textOf(next)) === indent && log.signs[next] < Sign.Error && below.length > 0) break;
    if (log.textOf(next) !== "") below.push(next);
    if (log.signs[next] >= Sign.Error) last = next;
  }
  const isUnder = (each: number): boolean => indentOf(log.textOf(each)) > indent;
  const isTelling = (each: number): boolean =>
    log.signs[each] >= Sign.Trouble || hasPlace(log.textOf(each)) || COMPARISON.test(log.textOf(each));
  const opening = below.slice(0, OPENING_LINES);
  const isOwn = (each: number): boolean => opening.includes(each) || isUnder(each) || !isSurvived(log, each);
  const firstSign = below.find((each) => log.signs[each] >= Sign.Error && isOwn(each));
  const isSignNear = firstSign !== undefined && (opening.includes(firstSign) || indent === 0);
  const reason = isSignNear ? firstSign : (opening.find((each) => isUnder(each) && isTelling(each)) ?? firstSign);
  if (reason === undefined) return readAbove(log, line);
  // Mocha has a test's name on the line below that of its suite.
  const title =
    below[0] === line + 1 && below[0] < reason && log.textOf(below[0]).endsWith(":") ? [line, line + 1] : [line];
  const end =
    below.findLast((each) => log.signs[each] >= Sign.Error || (isUnder(each) && each - reason < MAX_GAP.belowTitle)) ??
    reason;
  const quality = isUnder(reason) || log.signs[reason] === Sign.Failure ? Quality.SureReason : Quality.Reason;
  return { line, title, why: explain(log, reason, end), quality, start: line, end };
}

/** CTest, Cargo and Go give a test's verdict after what it printed. Go names the test where that begins. */
function readAbove(log: HeldLog, line: number): Report {
  const name = /^\s*--- FAIL: (\S+)/.exec(log.textOf(line))?.[1];
  let end = line;
  if (name !== undefined) {
    for (let above = line - 1; above >= Math.max(0, line - MAX_LINES_ABOVE) && end === line; above--)
      if (log.textOf(above).endsWith(` ${name}`)) for (end = above + 1; !endsReport(log, end); ) end++;
  }
  let start = end;
  while (start > Math.max(0, end - MAX_GAP.belowTitle) && !endsReport(log, start - 1)) start--;
  const printed = Array.from({ length: end - start }, (_, i) => start + i).filter((each) => log.textOf(each) !== "");
  const last = printed.at(-1) === end - 1 ? end - 1 : undefined;
  const reason = name === undefined ? (printed.find((each) => log.signs[each] >= Sign.Error) ?? last) : last;
  if (reason === undefined) return { line, title: [line], why: [], quality: Quality.TitleOnly, start: line, end: line };
  const why = explain(log, reason, end - 1);
  return { line, title: [line], why, quality: Quality.ReasonAbove, start: end === line ? reason : line, end: line };
}

function readReason(log: HeldLog, line: number): Report {
  let end = line;
  for (let next = line + 1; next < log.count && next - end <= MAX_GAP.belowReason && !endsReport(log, next); next++) {
    const text = log.textOf(next);
    const isOwnReport =
      log.signs[next] >= Sign.Error && (hasPlace(text) || log.signs[next] > log.signs[line] || next > end + 1);
    if (isOwnReport || hasPlace(text) || withoutNumbers(text) === withoutNumbers(log.textOf(line))) break;
    if (log.signs[next] >= Sign.Error || indentOf(text) > indentOf(log.textOf(line)) || next === line + 1) end = next;
  }
  const title = findFileAbove(log, line);
  return { line, title, why: explain(log, line, end), quality: Quality.Reason, start: line, end };
}

/** A linter names a file once, above the lines and columns of its remarks. */
function findFileAbove(log: HeldLog, line: number): number[] {
  if (!/^\s+\d+:\d+ /.test(log.textOf(line))) return [];
  let above = line - 1;
  while (above > 0 && indentOf(log.textOf(above)) > 0) above--;
  return above >= 0 && log.textOf(above) !== "" ? [above] : [];
}

/** The reason, with the values that were compared, or else the line that it announces. */
function explain(log: HeldLog, reason: number, end: number): number[] {
  const below = Array.from({ length: Math.max(0, end - reason) }, (_, i) => reason + 1 + i).filter(
    (each) => log.textOf(each) !== "",
  );
  const values = below.filter((each) => VALUE.test(log.textOf(each))).slice(0, MAX_VALUES);
  const announced = log.textOf(reason).endsWith(":") ? below.slice(0, 1) : [];
  return [reason, ...(values.length > 0 ? values : announced)];
}

/** Whether a test passes soon after it. What that test printed is no failure. */
export function isSurvived(log: HeldLog, line: number): boolean {
  const end = Math.min(log.count, line + MAX_LINES_OF_TEST);
  for (let next = line + 1; next < end && log.signs[next] < Sign.Summary; next++)
    if (hasPassed(log.textOf(next))) return true;
  return false;
}

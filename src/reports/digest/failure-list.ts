// The rows with which a digest opens: each distinct failure, and then as much of its detail as the first screen holds.

import { writeCount, writeNumber } from "../text/plain-text.js";
import type { Failure, Failures } from "./failures.js";
import type { HeldLog } from "./held-log.js";
import type { Part } from "./layout.js";
import { hasPlace, indentOf, isRoutine } from "./line-kinds.js";
import type { Report } from "./reports.js";
import { Quality } from "./reports.js";
import type { Row } from "./rows.js";
import { Sign, sumsUp } from "./signs.js";

export interface ListedLine {
  line: number;
  /** Without one, it stands at the list's end, as a count of failures or an exit code does. */
  failure: Failure | undefined;
  /** It names or explains its failure. */
  isKey: boolean;
}

/** Further failures would leave no row for the run's verdict. */
const MAX_LISTED = 7;
/** A failure's details reach so many lines above its report, and below. */
const NEAR = { above: 4, below: 20 };

/** Those that are most wanted come first. */
export function rankListedLines({ log, failures, candidates, verdict }: Part): ListedLine[] {
  const listed = failures.distinct.slice(0, MAX_LISTED);
  const keyLines = listed.flatMap((failure) =>
    [...failure.why, ...failure.title].map((line) => ({ line, failure, isKey: true })),
  );
  if (verdict === "passed") return keyLines;
  const owners = new Map(
    listed.toReversed().flatMap((failure) => listDetails(log, failure, failures).map((line) => [line, failure])),
  );
  const isSure = listed.some(({ line }) => log.signs[line] === Sign.Failure);
  const first = Math.min(...listed.map(({ start }) => start));
  const lastVerdict = log.signs.lastIndexOf(Sign.StepFailed);
  const standsAlone = (line: number): boolean => {
    const sign = log.signs[line];
    if (sumsUp(sign) || sign === Sign.JobName || sign === Sign.StepStart) return true;
    if (lastVerdict >= 0 && line > lastVerdict) return false;
    if (listed.length === 0) return sign !== Sign.Aside;
    // A mere error may not be the cause, so what came round it and after it is shown too.
    return (
      !isSure &&
      line >= Math.max(first - NEAR.above, log.signs.lastIndexOf(Sign.Command, first)) &&
      isTelling(log, line)
    );
  };
  const details = candidates
    .filter(({ line }) => log.textOf(line) !== "" && (owners.has(line) || standsAlone(line)))
    .map(({ line }) => ({ line, failure: owners.get(line), isKey: false }));
  const taken = new Set<number>();
  return [...keyLines, ...details].filter(({ line }) => !taken.has(line) && taken.add(line));
}

/** Its own lines, and those next to them up to a line that is plainly of something else. */
function listDetails(log: HeldLog, failure: Failure, { distinct, others }: Failures): number[] {
  const goesOn = (line: number): boolean =>
    line >= 0 &&
    line < log.count &&
    isTelling(log, line) &&
    !sumsUp(log.signs[line]) &&
    ![...distinct, ...others].some((other) => other !== failure && isWithin(line, other));
  let { start, end } = failure;
  const leadsUp = (line: number): boolean =>
    /^\s|:$/.test(log.textOf(line)) || hasPlace(log.textOf(line)) || log.signs[line] !== Sign.None;
  while (start > failure.start - NEAR.above && goesOn(start - 1) && leadsUp(start - 1)) start--;
  // A heading, or the next file's name, opens something else.
  const isOutdented = (line: number): boolean =>
    log.textOf(line - 1) === "" && indentOf(log.textOf(line)) === 0 && indentOf(log.textOf(failure.line)) > 0;
  const isHeading = (line: number): boolean => /^={3,} |^_{3,} /.test(log.textOf(line));
  const last = failure.quality === Quality.ReasonAbove ? failure.end : failure.end + NEAR.below;
  while (end < last && goesOn(end + 1) && !isOutdented(end + 1) && !isHeading(end + 1)) end++;
  return Array.from({ length: end - start + 1 }, (_, i) => start + i);
}

function isTelling(log: HeldLog, line: number): boolean {
  const sign = log.signs[line];
  const isBelowWarning =
    log.signs.subarray(Math.max(0, line - 2), line).includes(Sign.Warning) && /^\s/.test(log.textOf(line));
  return sign !== Sign.Warning && sign !== Sign.Aside && !isBelowWarning && !isRoutine(log.textOf(line));
}

function isWithin(line: number, { start, end }: Report): boolean {
  return line >= start && line <= end;
}

/** `bytesOf` gives the most that a line may take. */
export function writeList(
  { writer, failures }: Part,
  lines: ListedLine[],
  bytesOf: (line: ListedLine) => number,
): Row[] {
  const rowsOf = (failure: Failure | undefined): Row[] => {
    const own = lines.filter((each) => each.failure === failure).sort((a, b) => a.line - b.line);
    return own.map((each, i) => {
      const row = writer.rowOf(each.line, bytesOf(each));
      const bullet = i > 0 ? "  " : failure ? "* " : "- ";
      const isCounted = failure !== undefined && failure.count > 1 && each.line === (failure.why[0] ?? failure.line);
      const role = failure?.title.includes(each.line) ? "title" : each.isKey ? "why" : undefined;
      return {
        ...row,
        before: bullet + row.before,
        after: isCounted ? ` [${writeNumber(failure.count)} times]` : "",
        failure,
        role,
        isLead: each.line === failure?.line,
      };
    });
  };
  const listed = failures.distinct.filter((failure) => lines.some((each) => each.failure === failure));
  const more = failures.distinct.length - listed.length;
  const rest = more > 0 && listed.length > 0 ? [{ before: `* and ${writeCount(more, "more failure")}` }] : [];
  return [...listed.flatMap(rowsOf), ...rest, ...rowsOf(undefined)];
}

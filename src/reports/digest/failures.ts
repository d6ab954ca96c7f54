// The distinct failures of a log, the likeliest first. An echo of a failure is not another one, and a repeat is counted.

import { groupBy } from "../../patterns/group-by.js";
import { stepIndexOf } from "./anchors.js";
import type { HeldLog } from "./held-log.js";
import { hasPlace, withoutNumbers } from "./line-kinds.js";
import { findReports, isSurvived, Quality, type Report } from "./reports.js";
import { STEP_TIMEOUT } from "./sign-rules.js";
import { Sign, sumsUp } from "./signs.js";
import type { Steps } from "./steps.js";

export interface Failure extends Report {
  /** How many failures are the same but for their numbers and names. */
  count: number;
}

export interface Failures {
  distinct: Failure[];
  /** The repeats and the echoes, whose lines need not be shown beside those. */
  others: Report[];
}

/** Of more signs than this, the first ones and the last ones are looked at. */
const MAX_SIGNS = 10_000;
const MAX_DISTINCT = 200;
/** The failures with this share of the best one's weight come first, in the log's order. A mere error needs as much. */
const LIKELY_SHARE = 0.65;
const COMMON_WORDS = new Set(
  "fail failed failure failures error errors test tests not ok ms s sec traceback most recent call last the following".split(
    " ",
  ),
);

/** `countCopies` tells how many lines of the whole input have a line's text. */
export function findFailures(
  log: HeldLog,
  steps: Steps,
  weights: Float32Array,
  countCopies: (line: number) => number,
): Failures {
  const reports = findReports(log, listSigns(log, steps));
  const weightOf = ({ line, why }: Report): number => Math.max(weights[line], weights[why[0]] ?? 0);
  const telling = withoutNoise(log, reports);
  const grouped = [...groupBy(telling, (report) => keyOf(log, report)).values()].map((alike) => ({
    ...alike.reduce((a, b) => (weightOf(b) > 2 * weightOf(a) ? b : a)),
    count: countVariants(log, alike) || (alike[0].title.includes(alike[0].line) ? 1 : countCopies(alike[0].line)),
  }));
  const best = grouped.reduce((max, failure) => Math.max(max, weightOf(failure)), 0);
  const isLikely = (failure: Failure): boolean => weightOf(failure) >= LIKELY_SHARE * best;
  const isOnPar = ({ line, quality }: Failure): boolean =>
    log.signs[line] > Sign.Error &&
    (quality >= Quality.Reason || grouped.some((each) => isLikely(each) && each.quality < Quality.Reason));
  const ranked = [...grouped.filter(isLikely), ...grouped.filter((each) => !isLikely(each) && isOnPar(each))];
  const distinct = [...listTimeouts(log, steps), ...withoutEchoes(log, ranked.slice(0, MAX_DISTINCT))];
  return { distinct, others: reports.filter(({ line }) => !distinct.some((failure) => failure.line === line)) };
}

/** Those that may say what went wrong. */
function listSigns(log: HeldLog, steps: Steps): number[] {
  const lines: number[] = [];
  for (const [line, sign] of log.signs.entries())
    if (sign >= Sign.Error && !sumsUp(sign) && (!steps.isCertain || stepIndexOf(steps, line) >= 0)) lines.push(line);
  return lines.length > MAX_SIGNS ? lines.toSpliced(MAX_SIGNS / 2, lines.length - MAX_SIGNS) : lines;
}

/** Where a log has plain failures, what tests printed on their way and what tools say afterwards are no others. */
function withoutNoise(log: HeldLog, reports: Report[]): Report[] {
  const isOfTest = ({ line, title }: Report): boolean => title.includes(line);
  const hasTests = reports.some((report) => isOfTest(report) && log.signs[report.line] === Sign.Failure);
  const isExplainedBelow = reports.some((report) => isOfTest(report) && report.quality === Quality.SureReason);
  const passing = reports.filter((report) => !hasTests || isOfTest(report) || !isSurvived(log, report.end));
  const firstFailure = passing.find(({ line }) => log.signs[line] === Sign.Failure)?.line ?? log.count;
  return passing.filter((report) => {
    const isMereError = log.signs[report.line] === Sign.Error && !hasPlace(log.textOf(report.line));
    return report.quality >= Quality.Reason ? !(isMereError && report.line > firstFailure) : !isExplainedBelow;
  });
}

/** No line of a step that hung says so. */
function listTimeouts(log: HeldLog, { failed }: Steps): Failure[] {
  return failed
    .filter(({ verdict }) => STEP_TIMEOUT.test(log.textOf(verdict)))
    .map(({ verdict: line, end }) => {
      const why = [...new Set([Math.max(0, Math.min(end, line - 1)), line])];
      return { line, title: [], why, quality: Quality.Reason, start: why[0], end: line, count: 1 };
    });
}

/** Its words, without its place, its numbers and what is quoted. */
function keyOf(log: HeldLog, { title, why }: Report): string {
  const text = (why.length > 0 ? why : title).map((line) => log.textOf(line).trim()).join("\n");
  return withoutNumbers(
    text
      .replace(/^##\[error\]/, "")
      .replace(/^[\w./\\@-]+(?=[:(]\d)/, "")
      .replace(/'\w*\d'|'[^'\s]*'(?= does not| is not)/g, "''")
      .replace(/\s+/g, " "),
  );
}

/** It is 0 where all have one text. A tool may print its errors again at the end, which does not make them more. */
function countVariants(log: HeldLog, alike: Report[]): number {
  const { size } = new Set(
    alike.map(({ line }) =>
      log
        .textOf(line)
        .replace(/^##\[error\]/, "")
        .trim(),
    ),
  );
  return size > 1 ? size : 0;
}

/** Of two reports of which one has all the words of the other's name, the one that explains less is an echo. */
function withoutEchoes(log: HeldLog, failures: Failure[]): Failure[] {
  const wordsOf = (lines: number[]): string[] => {
    const words = lines.flatMap(
      (line) =>
        log
          .textOf(line)
          .toLowerCase()
          .match(/[a-z_][\w]*/g) ?? [],
    );
    return words.filter((word) => !COMMON_WORDS.has(word));
  };
  const names = failures.map(({ title, why }) => wordsOf(title.length > 0 ? title : why));
  const texts = failures.map(({ title, why }) => new Set(wordsOf([...title, ...why])));
  const isWithin = (a: number, b: number): boolean =>
    names[a].length > 0 && names[a].every((word) => texts[b].has(word));
  const isEcho = (echo: Failure, i: number): boolean =>
    (names[i].length === 0 && echo.why.length === 0 && failures.length > 1) ||
    failures.some((other, j) => {
      // A linter's remarks on one file are all different failures.
      const isComparable =
        j !== i && log.signs[echo.title[0] ?? echo.line] >= Sign.Error && (isWithin(i, j) || isWithin(j, i));
      if (!isComparable || other.quality < echo.quality) return false;
      if (other.quality > echo.quality) return true;
      const isTitled = echo.title.length > 0;
      return isTitled ? isWithin(i, j) && (!isWithin(j, i) || j < i) : j < i;
    });
  return failures.filter((failure, i) => !isEcho(failure, i));
}

// Whether a run passed. Only its exit code or its own closing words can say so, whatever errors it logged on the way.
import { tellsOfFailure } from "../../records/failure-signs.js";
import type { HeldLog } from "./held-log.js";
import { BUILD_PASSED } from "./sign-rules.js";
import { Sign } from "./signs.js";

export type Verdict = "passed" | "failed" | "unclear";

/** So many lines close a log. A test runner's figures and timings may follow its verdict. */
const CLOSING_LINES = 12;

export function findVerdict(log: HeldLog, status: number | undefined): Verdict {
  if (status !== undefined) return status === 0 ? "passed" : "failed";
  const { signs } = log;
  const closing = Math.max(0, log.count - CLOSING_LINES);
  const lastError = signs.findLastIndex((sign) => sign >= Sign.Error);
  const last = signs.findLastIndex((sign) => sign === Sign.Success || sign === Sign.StepPassed);
  if (last >= closing && last > lastError && closesAsPassed(log, last)) return "passed";
  // GitHub Actions has no closing verdict, but marks every failure as an error.
  const isUnmarked =
    log.findAll(Sign.StepStart).some((line) => log.textOf(line).startsWith("##[group]")) &&
    !signs.some((sign) => sign >= Sign.Annotation);
  if (isUnmarked) return "unclear";
  return lastError >= closing || signs.some((sign) => sign > Sign.Error) ? "failed" : "unclear";
}

function closesAsPassed(log: HeldLog, line: number): boolean {
  const { signs } = log;
  if (BUILD_PASSED.test(log.textOf(line))) return true;
  if (signs.includes(Sign.StepFailed) || signs.includes(Sign.Annotation)) return false;
  // One tool's success does not undo the failure of another before it.
  const isSure = (each: number): boolean => tellsOfFailure(log.textOf(each));
  const isLast = !signs.subarray(line).some((sign) => sign === Sign.Command || sign === Sign.StepStart);
  return (
    signs[line] === Sign.Success &&
    isLast &&
    !log.findAll(Sign.Summary).some(isSure) &&
    !log.findAll(Sign.Failure).some(isSure)
  );
}

// The rules go by wording that many programs share. Only the marks of steps are those of particular CI servers, and
// a log that has none does without them. Levels, crashes, stack frames and the sure signs of failure are the record
// reader's to know, so these rules add only wording that would be too weak for a level.
import { FAILURE_SIGNS, type FailureSign, NONZERO_FAILURES } from "../../records/failure-signs.js";
import { Sign } from "./signs.js";

export interface Rule {
  sign: Sign;
  regex: RegExp;
}

/** A word by itself, and no part of a name such as `error.c`, `-Werror` or `es6-error`. */
const words = (alternatives: string): RegExp =>
  new RegExp(String.raw`(?<![\w/\\-]|\w\.)(?:${alternatives})(?![\w/\\-]|\.\w)`, "i");

/** A rule for phrases that are plain text. */
function phrases(sign: Sign, list: string): Rule {
  return { sign, regex: words(list.split(/,\s+/).join("|")) };
}

function sureRules(kind: FailureSign["kind"], sign: Sign): Rule[] {
  return FAILURE_SIGNS.filter((each) => each.kind === kind).map(({ regex }) => ({ sign, regex }));
}

/** The step was stopped for its time or its size. */
export const STEP_TIMEOUT =
  /^(?:##\[error\])?(?:No output has been received|Too long with no output|The (?:job|log)\b.{0,80}\bexceeded the|The (?:action|task)\b.{0,200}\bhas timed out)|^ERROR: Job failed: execution took longer|^Timeout has been exceeded|^Build timed out \(/;
/** Jenkins and Buildkite run these after a failure, and say only then that the build has failed. */
export const LATE_CLEANUP =
  /^\[Pipeline\].*Post Actions|^Stage ".*" skipped due to earlier failure|^~~~ Running .*(?:post-command|pre-exit) hook/;
/** A CI server says that the whole build has passed. */
export const BUILD_PASSED = /^(?:Finished: SUCCESS|Job succeeded|Done\. Your build exited with 0\.|Build success)$/;
/** What a build tool or a test runner ends with where nothing failed. */
const TOOL_PASSED =
  /\bBUILD SUCCE|^Successfully (?:built|installed)|^(?:# |\u2139 )fail +0$|^test result: ok\.|^100% tests passed|^\W*(?:Tests:? +)?(?:\d+ \w+, )*[1-9]\d* pass(?:ed|ing)\b|^ok +\t|^(?:PASS|OK)(?: \(.*\))?$|^\[ +PASSED +\] \d|^Passed! |^All tests passed|\d+ (?:examples?|tests?|runs?|assertions?), 0 failures(?:$|, (?:0 errors|\d+ (?!error)))|\(0 errors, \d+ warnings?\)/;

export const STEP_RULES: Rule[] = [
  { sign: Sign.StepPassed, regex: /" exited with 0\.$/ },
  { sign: Sign.StepPassed, regex: BUILD_PASSED },
  ...sureRules("step", Sign.StepFailed),
  {
    sign: Sign.StepFailed,
    regex: STEP_TIMEOUT,
  },
  { sign: Sign.JobName, regex: /^Complete job name: / },
  { sign: Sign.StepStart, regex: /^##\[(?:group\]Run |section\]Starting)/ },
  // GitLab, Jenkins in a pipeline and in a freestyle job, and Buildkite.
  { sign: Sign.StepStart, regex: /^Executing "\w+" stage of the job script|^Running before_script and script/ },
  { sign: Sign.StepStart, regex: /^\[Pipeline\] (?:sh|bat|powershell|pwsh)\b|^\[[^\]]+\] \$ \S/ },
  { sign: Sign.StepStart, regex: /^~~~ Running (?:commands|script|.* command hook)$/ },
  { sign: Sign.GroupEnd, regex: /^##\[endgroup\]/ },
  {
    sign: Sign.Cleanup,
    regex: /^(?:Running after[_ ]script|Post[- ]job\b|Uploading artifacts for failed)/,
  },
  { sign: Sign.Cleanup, regex: LATE_CLEANUP },
  ...sureRules("annotation", Sign.Annotation),
  { sign: Sign.Command, regex: /^\$ \S|^\++ [\w./['"]/ },
];

/** The first that matches gives the sign. */
export const FAILURE_RULES: Rule[] = [
  ...sureRules("exit", Sign.Exit),
  phrases(Sign.Exit, "treated as errors, treating as errors, treated as error, elifecycle"),
  ...sureRules("summary", Sign.Summary),
  // What Cargo, Go, CTest and ESLint end with.
  {
    sign: Sign.Summary,
    regex:
      /^error: (?:test failed|could not compile|aborting due to)|^FAIL(?:\t\S+\t|$)|^The following tests FAILED|^\u2716 \d+ problems? \(/,
  },
  ...sureRules("failure", Sign.Failure),
  // A compiler's or linter's, with its place in the source.
  {
    sign: Sign.Failure,
    regex: /\d[)\]]?:? +(?:- )?(?:fatal )?error\b|^\s*(?:fatal )?error(?:\[\w+\]| [A-Z]+\d+)?:/,
  },
  {
    sign: Sign.Failure,
    regex:
      /\bFAIL(?:ED|URES?)?\b|^\W*(?:\d+\) )?(?:Fail(?:ed|ures?)\b|failures:)|\*\s?(?:[Ff]ailed|Exception|Timeout)(?:\*|\W+\d)|\*\*\* Failed/,
  },
  { sign: Sign.Failure, regex: /^\W*● (?!Console$)/ },
  { sign: Sign.Failure, regex: /^\s+\[-\] |\] \(X\) | \[E\]$/ },
  // The heading of a report on a test that failed or could not be run.
  { sign: Sign.Failure, regex: /^[=_]{3,} ERRORS?\b|^ERROR(?: in|: \w+) \(|^_{3,} \S.* _{3,}$/ },
  {
    sign: Sign.Failure,
    regex:
      /\bassert(?:ion)? ?(?:failed)?(?:error|exception)\b|\bassert\w*\b.{0,200}\bfail(?:ed|ure)\b|\bfailed assert/i,
  },
  {
    sign: Sign.Failure,
    regex: /^\W*(?:fatal|panic)(?: \w+){0,2}:|\bFATAL\b/,
  },
  phrases(
    Sign.Failure,
    `segmentation fault, core dumped, sigsegv, sigabrt, bus error, out of memory, no space left, stack overflow,
    command not found, syntax error, parse error, data race`,
  ),
  { sign: Sign.Failure, regex: /^Execution failed for task / },
  // A shell could not run a program.
  {
    sign: Sign.Failure,
    regex: /^\S+: (?:line )?\d+: \S+: (?:not found|No such file|Permission denied)/,
  },
  { sign: Sign.ListItem, regex: /^\s{0,8}\d{1,3}\) (?!Skipped)\S/ },
  { sign: Sign.Summary, regex: NONZERO_FAILURES },
  {
    sign: Sign.Error,
    regex: /\bERR(?:ORS?\b|!)|^\W*Errors?\b|(?<![\w/.-])[Ee]rror(?: \w+)?:|\[error\]/,
  },
  {
    sign: Sign.Error,
    regex: /\w(?:Error|Exception)(?::(?!:)|\))|: [\w.$:]+(?:Error|Exception)$|^\W*Exception\b/,
  },
  // A mark in the margin.
  { sign: Sign.Error, regex: /^! [A-Z].*[^\w]$|^[Ee]: \S|^\[!\] / },
  // A remark on a line and column of the source is an error, unless it calls itself something else.
  {
    sign: Sign.Error,
    regex: /^\s*[\w./\\@-]+\.\w+:\d+:\d+: (?! |note\b|info\b|remark\b)/,
  },
  // A message that opens with what could not be done, perhaps after its program's name.
  {
    sign: Sign.Error,
    regex: /^(?:[\w./-]+: )?(?:cannot|can't|could not|couldn't|unable to|failed to) /i,
  },
  {
    sign: Sign.Error,
    regex: /\b(?:build|tests?|compilation|checks?|job|task) (?:has |have )?(?:failed|aborted)/i,
  },
  phrases(
    Sign.Trouble,
    `error, errors, errored, fail, fails, failed, failing, failure, failures, exception, fatal, panic, crashed, abort,
    aborted, aborting, killed, cannot, can't, could not, couldn't, unable to, not found, no such, does not, doesn't,
    did not, is not, denied, refused, rejected, forbidden, unauthorized, timed out, timeout, undefined, unresolved,
    unknown, unrecognized, unsupported, unexpected, expected, mismatch, missing, invalid, illegal, incompatible,
    conflict, broken, differ, differs, exceeded, deadlock`,
  ),
];
export const WARNING_RULE: Rule = {
  sign: Sign.Warning,
  regex: /^\W*(?:\w+ )?warn(?:ing)?\b|warning:|\.\. warning$/i,
};
export const SUCCESS_RULE: Rule = { sign: Sign.Success, regex: TOOL_PASSED };

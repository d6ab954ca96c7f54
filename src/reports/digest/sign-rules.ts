// The rules go by wording that many programs share. Only the marks of steps are those of particular CI servers, and
// a log that has none does without them. Levels, crashes, stack frames and the sure signs of failure are the record
// reader's to know, so these rules add only wording that would be too weak for a level.
import { FAILURE_COUNT_TEXTS, FAILURE_SIGNS, type FailureSign, NONZERO_FAILURES } from "../../records/failure-signs.js";
import { Sign } from "./signs.js";

export interface Rule {
  sign: Sign;
  regex: RegExp;
  /** In lower case, with 0 for any digit. The regex is tried only on lines that have one of these, or that are not ASCII. */
  texts: string[];
}

/** A word by itself, and no part of a name such as `error.c`, `-Werror` or `es6-error`. */
const words = (alternatives: string): RegExp =>
  new RegExp(String.raw`(?<![\w/\\-]|\w\.)(?:${alternatives})(?![\w/\\-]|\.\w)`, "i");

/** A rule for phrases that are plain text. */
function phrases(sign: Sign, list: string): Rule {
  const texts = list.split(/,\s+/);
  return { sign, regex: words(texts.join("|")), texts };
}

function sureRules(kind: FailureSign["kind"], sign: Sign): Rule[] {
  return FAILURE_SIGNS.filter((each) => each.kind === kind).map(({ regex, texts }) => ({ sign, regex, texts }));
}

/** The step was stopped for its time or its size. */
export const STEP_TIMEOUT =
  /^(?:##\[error\])?(?:No output has been received|Too long with no output|The (?:job|log)\b.{0,80}\bexceeded the)/;

export const STEP_RULES: Rule[] = [
  { sign: Sign.StepPassed, regex: /" exited with 0\.$/, texts: ["exited with"] },
  ...sureRules("step", Sign.StepFailed),
  {
    sign: Sign.StepFailed,
    regex: STEP_TIMEOUT,
    texts: ["no output", "exceeded"],
  },
  { sign: Sign.JobName, regex: /^Complete job name: /, texts: ["job name"] },
  { sign: Sign.StepStart, regex: /^##\[(?:group\]Run |section\]Starting)/, texts: ["##["] },
  { sign: Sign.GroupEnd, regex: /^##\[endgroup\]/, texts: ["##["] },
  {
    sign: Sign.Success,
    regex: /\bBUILD SUCCE|^Successfully (?:built|installed)/,
    texts: ["build succe", "successfully"],
  },
  {
    sign: Sign.Cleanup,
    regex: /^(?:Running after[_ ]script|Post[- ]job\b|Uploading artifacts for failed|\[Pipeline\].*Post Actions)/,
    texts: ["running after", "post job", "post-job", "for failed", "post actions"],
  },
  ...sureRules("annotation", Sign.Annotation),
  { sign: Sign.Command, regex: /^\$ \S|^\++ [\w./['"]/, texts: ["$ ", "+ "] },
];

/** The first that matches gives the sign. */
export const FAILURE_RULES: Rule[] = [
  ...sureRules("exit", Sign.Exit),
  phrases(Sign.Exit, "treated as errors, treating as errors, treated as error, elifecycle"),
  ...sureRules("summary", Sign.Summary),
  ...sureRules("failure", Sign.Failure),
  // A compiler's or linter's, with its place in the source.
  {
    sign: Sign.Failure,
    regex: /\d[)\]]?:? +(?:- )?(?:fatal )?error\b|^\s*(?:fatal )?error(?:\[\w+\]| [A-Z]+\d+)?:/,
    texts: ["error"],
  },
  {
    sign: Sign.Failure,
    regex:
      /\bFAIL(?:ED|URES?)?\b|^\W*(?:\d+\) )?(?:Fail(?:ed|ures?)\b|failures:)|\*\s?(?:[Ff]ailed|Exception|Timeout)(?:\*|\W+\d)|\*\*\* Failed/,
    texts: ["fail", "*exception", "*timeout"],
  },
  { sign: Sign.Failure, regex: /^\W*● (?!Console$)/, texts: ["●"] },
  { sign: Sign.Failure, regex: /^\s+\[-\] |\] \(X\) | \[E\]$/, texts: ["[-] ", " (x) ", " [e]"] },
  // The heading of a report on a test that could not be run.
  { sign: Sign.Failure, regex: /^[=_]{3,} ERRORS?\b|^ERROR(?: in|: \w+) \(/, texts: ["error"] },
  {
    sign: Sign.Failure,
    regex:
      /\bassert(?:ion)? ?(?:failed)?(?:error|exception)\b|\bassert\w*\b.{0,200}\bfail(?:ed|ure)\b|\bfailed assert/i,
    texts: ["assert"],
  },
  {
    sign: Sign.Failure,
    regex: /^\W*(?:fatal|panic)(?: \w+){0,2}:|\bFATAL\b/,
    texts: ["fatal", "panic"],
  },
  phrases(
    Sign.Failure,
    `segmentation fault, core dumped, sigsegv, sigabrt, bus error, out of memory, no space left, stack overflow,
    command not found, syntax error, parse error, data race`,
  ),
  // A shell could not run a program.
  {
    sign: Sign.Failure,
    regex: /^\S+: (?:line )?\d+: \S+: (?:not found|No such file|Permission denied)/,
    texts: ["not found", "no such", "denied"],
  },
  { sign: Sign.ListItem, regex: /^\s{0,8}\d{1,3}\) (?!Skipped)\S/, texts: ["0) "] },
  { sign: Sign.Summary, regex: NONZERO_FAILURES, texts: FAILURE_COUNT_TEXTS },
  {
    sign: Sign.Error,
    regex: /\bERR(?:ORS?\b|!)|^\W*Errors?\b|(?<![\w/.-])[Ee]rror(?: \w+)?:|\[error\]/,
    texts: ["err"],
  },
  {
    sign: Sign.Error,
    regex: /\w(?:Error|Exception)(?::(?!:)|\))|: [\w.$:]+(?:Error|Exception)$|^\W*Exception\b/,
    texts: ["error", "exception"],
  },
  // A mark in the margin.
  { sign: Sign.Error, regex: /^! [A-Z].*[^\w]$|^[Ee]: \S|^\[!\] /, texts: ["! ", "[!]", "e: "] },
  // A remark on a line and column of the source is an error, unless it calls itself something else.
  {
    sign: Sign.Error,
    regex: /^\s*[\w./\\@-]+\.\w+:\d+:\d+: (?! |note\b|info\b|remark\b)/,
    texts: [":0: ", ":00: ", ":000: "],
  },
  // A message that opens with what could not be done, perhaps after its program's name.
  {
    sign: Sign.Error,
    regex: /^(?:[\w./-]+: )?(?:cannot|can't|could not|couldn't|unable to|failed to) /i,
    texts: ["cannot", "can't", "could not", "couldn't", "unable to", "failed to"],
  },
  {
    sign: Sign.Error,
    regex: /\b(?:build|tests?|compilation|checks?|job|task) (?:has |have )?(?:failed|aborted)/i,
    texts: ["failed", "aborted"],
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
  texts: ["warn"],
};

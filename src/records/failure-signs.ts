// What a build or a test run says when something has passed or failed. The reader gives a failure the level error, and
// the digest starts from the same signs. Each needs one of the kernel's cues, in its records/failure-cues.ts.

export interface FailureSign {
  /** A `failure` is a test's or a compiler's. The others only say that something above them has failed. */
  kind: "failure" | "summary" | "exit" | "step" | "annotation";
  example: string;
  regex: RegExp;
}

/** Most numbers in a message are mere variables. These two say whether something failed, by being zero or not. */
export const NONZERO_EXIT =
  /\bexit(?:ed|ing)?(?:,?[ _]?(?:with|code|status|value|error|non-?zero|an?|was)\b){1,4}[ :='"(]{1,3}-?[1-9]|\b(?:returned|with) (?:(?:error|status|return) )?code:? -?[1-9]\d?\b|\bnon-?zero (?:exit|code|status|return)|\*\*\* .{0,200}\bError [1-9]/i;
export const NONZERO_FAILURES =
  /(?<![\w:.,/#-])[1-9]\d* (?:[a-z]+ )?(?:[Ff]ail(?:ed|ing|ures?|s)|FAIL(?:ED|URES?)|[Ee]rrors?|offen[cs]es?|problems?|violations?)\b|\b(?:[Ff]ail(?:ed|ures?|s)?|FAIL|[Ee]rrors|ERRORS)"? ?[:=] *[1-9]\d*(?![\w.:-])/;
export const EXIT_TEXTS = ["exit", "code", "status", "nonzero", "non-zero", "error"];
export const FAILURE_COUNT_TEXTS = ["fail", "error", "offen", "problem", "violation"];

/** The first that matches counts. Marks such as crosses and ticks are escaped, since a bundle of ASCII loads quicker. */
export const FAILURE_SIGNS: FailureSign[] = [
  {
    kind: "step",
    example: 'The command "make" exited with 2.',
    regex: /" (?:failed and )?exited with [1-9]\d*(?: during .*|\.)$|^ERROR: Job failed|marked build as failure$/,
  },
  {
    kind: "step",
    example: "Exited with code exit status 1",
    regex:
      /^(?:##\[error\]|ERROR: script ).{0,40}?\b(?:completed with exit|exited with|returned exit) code[ :']*-?[1-9]|^(?:Exited|Command exited|\W*Error: The command exited) with (?:code |exit |status )+[1-9]/,
  },
  { kind: "annotation", example: "##[error]no cart", regex: /^(?:##\[error\]|::error\b)/ },
  { kind: "exit", example: "Main process exited, code=exited, status=1", regex: NONZERO_EXIT },
  {
    kind: "summary",
    example: "BUILD FAILED in 4s",
    regex:
      /^\W*(?:\w+\W+){0,3}?(?:build|tests?|test run|checks?|job) (?:has |have )?(?:failed|failure|aborted)\W*(?:$|in \d|with an exc|see above)|^\w+ aborted!|^Aborted due to|^Finished: FAILURE|^FAILED \(\w+=|\bresult: FAIL/i,
  },
  {
    kind: "failure",
    example: "test cart::total ... FAILED",
    regex:
      /^\W*(?:FAIL(?:ED|URES?)?\b(?! [A-Z]{2,}\b)|failures:$)|(?:\.\. ?|\S\s+)FAIL(?:ED)?(?:$| +[[(]| \d)|\*\*\*(?:Failed|Exception|Timeout)|\d: Failure$/,
  },
  {
    kind: "failure",
    example: "not ok 3 - adds two prices",
    regex:
      /^\s*not ok\b(?!.*# *(?:TODO|SKIP))|^\W*[\u2717\u2718\u2716\u2715\u00d7\u274c\u2a2f] |^\s+\u25cf \S.* \u203a /,
  },
  {
    kind: "failure",
    example: "src/cart.ts:12:5 - error TS2322: no such type",
    regex: /\.\w+[:(][\d:,]+\)?:? +(?:- )?(?:fatal )?error\b|: (?:undefined reference to|multiple definition of) /,
  },
  // A test runner indents what it has captured. Without its code, an indented `error:` may be a key.
  { kind: "failure", example: "    error[E0308]: mismatched types", regex: /^\s+error(?:\[[A-Z]\d+\]| [A-Z]+\d+): \S/ },
  {
    kind: "failure",
    example: "make[1]: *** No rule to make target 'a.txt'.  Stop.",
    regex: /^\w*make(?:\[\d+\])?: \*\*\* (?!Waiting)/,
  },
  { kind: "failure", example: "E       assert 1 == 2", regex: /^E {3}/ },
  {
    kind: "summary",
    example: "Tests:       2 failed, 200 passed, 202 total",
    regex:
      /^\W*(?:Test\w*(?: \w+)?:? +)?(?:\d+%? \w+(?: \w+)?[,;] )*[1-9]\d* (?:tests? |specs? )?fail(?:ed|ing|ures?)(?:$|[,.;|]| [|(]| in \d| out of)|^(?:# |\u2139 )fail [1-9]|^Found [1-9]\d* errors?\b/,
  },
  {
    kind: "failure",
    example: "Failed to start shop.service - The shop.",
    regex: /^Failed to (?:start|build|compile)\b|: Failed with result '/,
  },
];

const PASS_MARK =
  /^\s*(?:[\u2713\u2714\u221a] |\[\+\] |ok\b|(?:X?PASS|PASSED|SKIP|SKIPPED|XFAIL)\b|--- (?:PASS|SKIP)|=== [A-Z]+ (?!=)|\[ *(?:OK|RUN|PASS(?:ED)?) *\])/;
const PASS_WORD =
  /(?:\.\. *(?:ok|OK|[Pp]assed)|\s(?:OK|PASS(?:ED)?|SKIPPED|XFAIL|passed(?= \()))\b[^a-zA-Z]*(?:m?s|sec|seconds)?\W*$|\(PENDING: |\.\. (?:skipped|ignored)\b|\] (?:PASSED|SKIPPED|XFAIL) /;
/** Failure words that say that there was none. */
const NO_FAILURE =
  /\b(?:0|no|zero|without|expected) (?:\w+ )?(?:errors?|fail\w*)\b|\b(?:errors?|fail\w*)"? ?[:=] *(?:0\b|null|nil|<nil>|none|false|"")/gi;
/** A linter's count of problems, of which none is an error. */
export const ONLY_WARNINGS = /\b0 errors, [1-9]\d* warnings?\b/;

/** `line` is without its envelope and its stamp, here and below. */
export function tellsOfFailure(line: string): boolean {
  const sign = FAILURE_SIGNS.find(({ regex }) => regex.test(line));
  if (sign === undefined || opensAsPassed(line) || ONLY_WARNINGS.test(line)) return false;
  return sign.regex.test(withoutDenials(line)) && (sign.kind === "summary" || !endsAsPassed(line));
}

export function withoutDenials(line: string): string {
  return line.replace(NO_FAILURE, "");
}

export function opensAsPassed(line: string): boolean {
  return PASS_MARK.test(line);
}

export function endsAsPassed(line: string): boolean {
  return PASS_WORD.test(line);
}

export function hasPassed(line: string): boolean {
  return opensAsPassed(line) || endsAsPassed(line);
}

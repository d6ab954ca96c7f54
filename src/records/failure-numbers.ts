// Most numbers in a message are mere variables. These say whether something failed, by being zero or not.

/** As in `exit code 2`, `exited with 1`, `returned non-zero exit status 128` and `make: *** [all] Error 2`. */
export const NONZERO_EXIT =
  /\bexit(?:ed|ing)?(?:[ _]?(?:with|code|status|value|error|non-?zero|an?|was)\b){1,4}[ :='"(]{1,3}-?[1-9]|\b(?:returned|with) (?:(?:error|status|return) )?code:? -?[1-9]\d?\b|\bnon-?zero (?:exit|code|status|return)|\*\*\* .{0,200}\bError [1-9]/i;

/** As in `3 failed`, `2 tests failed`, `1 error` and `Failures: 2`. */
export const NONZERO_FAILURES =
  /(?<![\w:.,/#-])[1-9]\d* (?:[a-z]+ )?(?:[Ff]ail(?:ed|ing|ures?|s)|FAIL(?:ED|URES?)|[Ee]rrors?|offen[cs]es?|problems?|violations?)\b|\b(?:[Ff]ail(?:ed|ures?|s)?|FAIL|[Ee]rrors|ERRORS)"? ?[:=] *[1-9]\d*(?![\w.:-])/;

/** Every match of the two has one of these, in some case. */
export const EXIT_TEXTS = ["exit", "code", "status", "nonzero", "non-zero", "error"];
export const FAILURE_COUNT_TEXTS = ["fail", "error", "offen", "problem", "violation"];

// A sign is what one line says of failure, or of the steps of a build. They are in order of strength.
export enum Sign {
  None,
  /** A shell or a CI server echoes the command that it runs. */
  Command,
  /** A CI server names the job. */
  JobName,
  StepStart,
  /** A CI server ends a group of lines, such as the quoted script of a step. */
  GroupEnd,
  /** Its words say nothing of this run: it is of that script, or of a test that was not run. */
  Aside,
  /** A build tool or a test runner says that it has succeeded. */
  Success,
  StepPassed,
  /** What follows only tidies up. */
  Cleanup,
  Warning,
  /** Wording that often goes with a failure, such as `cannot`. It proves none. */
  Trouble,
  /** From here on, a line looks like a failure. An error may have been expected, or survived. */
  Error,
  /** A failed test or assertion, a compiler's error, or a crash. */
  Failure,
  /** `reviseSigns` turns these two into others. A stack trace that may have ended a program. */
  Crash,
  /** It opens with `1)`, as failures do in a list of them. */
  ListItem,
  /** That the build or its tests failed, or how many of them. */
  Summary,
  /** A program ended badly. */
  Exit,
  /** The CI server was told of an error. */
  Annotation,
  /** The CI server says that a step has failed. */
  StepFailed,
}

/** Such a line only says that something above it failed. */
export function sumsUp(sign: Sign): boolean {
  return sign === Sign.Summary || sign === Sign.Exit || sign === Sign.StepFailed;
}

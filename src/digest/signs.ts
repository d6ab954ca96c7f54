// A sign is what one line says of failure, or of the steps of a build. They are in order of strength.
export enum Sign {
  None,
  /** A shell or a CI server echoes the command that it runs. */
  Command,
  /** A CI server names the job. */
  JobName,
  StepStart,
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
  /** How many tests or checks failed. */
  FailureCount,
  /** A program ended badly. */
  Exit,
  /** The CI server was told of an error. */
  Annotation,
  /** The CI server says that a step has failed. */
  StepFailed,
}

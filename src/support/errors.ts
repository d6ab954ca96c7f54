import { getSystemErrorMap } from "node:util";

/** A wrong option, theme, rule file or profile. Its message says what to change. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  /** `excerpt` is lines of plain text that point at the fault. */
  constructor(
    message: string,
    readonly excerpt: string[] = [],
  ) {
    super(message);
  }
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** "no such file or directory", without Node's code and system call around it. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** The result of a system call that may well fail, such as a `stat` of a file that is being rotated. */
export function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

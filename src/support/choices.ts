import { ConfigError } from "./errors.js";
import { lazy } from "./lazy.js";

const MAX_LISTED = 16;

/** `unknown colour "cyna". Did you mean "cyan"?`, or the valid choices when none is close. */
export function describeUnknown(what: string, value: string, choices: readonly string[]): string {
  const { closest, distance } = lazy.levenshtein();
  const problem = `unknown ${what} ${JSON.stringify(value)}.`;
  if (choices.length === 0) return problem;
  const lowered = choices.map((choice) => choice.toLowerCase());
  const nearest = closest(value.toLowerCase(), lowered);
  const isClose = distance(value.toLowerCase(), nearest) <= Math.max(2, nearest.length / 2);
  if (isClose) return `${problem} Did you mean "${choices[lowered.indexOf(nearest)]}"?`;
  return `${problem} Choose from: ${choices.slice(0, MAX_LISTED).join(", ")}${choices.length > MAX_LISTED ? ", …" : ""}`;
}

export function choose<T extends string>(what: string, value: string, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === value.toLowerCase());
  if (found === undefined) throw new ConfigError(describeUnknown(what, value, choices));
  return found;
}

/** Runs `read`, and puts `place` before the message of any config error in it. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ConfigError ? new ConfigError(`${place}: ${error.message}`, error.excerpt) : error;
  }
}

/** For a file that the user did not name: a fault in it is a warning. Returns whether `load` succeeded. */
export function unlessBroken(load: () => void, onWarning: (message: string) => void): boolean {
  try {
    load();
    return true;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    onWarning(`${error.message} (this file is skipped)`);
    return false;
  }
}

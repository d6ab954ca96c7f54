import { ConfigError } from "../support/errors.js";
import { splitKeys } from "../support/key-lists.js";
import type { PrettyOptions } from "./pretty.js";

/** Messages put `prefix` before an option's name. */
export function createPrettyOptions(
  isPretty: boolean,
  { hide = [], show = [] }: { hide?: readonly string[]; show?: readonly string[] },
  prefix = "--",
): PrettyOptions | undefined {
  const hidden = splitKeys(hide, `${prefix}hide`, "pid,hostname");
  const shown = splitKeys(show, `${prefix}show`, "user,status");
  if (hidden.length + shown.length > 0 && !isPretty)
    throw new ConfigError(`${prefix}${hidden.length > 0 ? "hide" : "show"} needs ${prefix}pretty`);
  return isPretty ? { hidden, shown } : undefined;
}

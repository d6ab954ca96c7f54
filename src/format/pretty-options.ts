import { ConfigError } from "../support/errors.js";
import type { PrettyOptions } from "./pretty.js";

const LONGEST_LIST = 64 * 1024;

/** Each of `hide` may be a list with commas. Messages put `prefix` before an option's name. */
export function createPrettyOptions(
  isPretty: boolean,
  hide: readonly string[],
  prefix = "--",
): PrettyOptions | undefined {
  const lists = hide.map((list) => list.split(/[,\0]/).flatMap((key) => key.trim() || []));
  if (lists.some((keys) => keys.length === 0))
    throw new ConfigError(`${prefix}hide: expected keys, as in pid,hostname`);
  if (hide.join().length > LONGEST_LIST) throw new ConfigError(`${prefix}hide: the keys may be 64 KiB long at most`);
  if (hide.length > 0 && !isPretty) throw new ConfigError(`${prefix}hide needs ${prefix}pretty`);
  return isPretty ? { hidden: lists.flat() } : undefined;
}

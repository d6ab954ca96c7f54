import { ConfigError } from "./errors.js";

const LONGEST_LIST = 64 * 1024;

/** The keys of an option that may be repeated, each time with commas. */
export function splitKeys(lists: readonly string[], option: string, example: string): string[] {
  const keys = lists.map((list) => list.split(/[,\0]/).flatMap((key) => key.trim() || []));
  if (keys.some(({ length }) => length === 0)) throw new ConfigError(`${option}: expected keys, as in ${example}`);
  if (lists.join().length > LONGEST_LIST) throw new ConfigError(`${option}: the keys may be 64 KiB long at most`);
  return keys.flat();
}

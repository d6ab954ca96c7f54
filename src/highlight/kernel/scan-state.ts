import { Byte } from "./bytes.js";
import type { Group } from "./groups/registry.js";

/** What matchers share while one batch is scanned. `scanText` resets it. */
export const scan = {
  groups: 0,
  quote: Byte.DoubleQuote as number,
  /** Inside a quoted string or a JSON value, where no other can open. */
  isNested: false,
  /** Where the last number ended: the `20` of `10-20` is a number, that of `node-20` is not. */
  numberEnd: 0,
};

export function isOn(group: Group): boolean {
  return (scan.groups & group) !== 0;
}

import { Group } from "../../abi/groups";

/** What matchers share while one batch is scanned. `beginScan` resets it. */
@unmanaged
class Scan {
  groups: i32 = 0;
  quote: i32 = 0;
  /** Where the last number ended: the `20` of `10-20` is a number, that of `node-20` is not. */
  numberEnd: i32 = 0;
  /** Where the last token of groups/codes.ts ends, and how far two of its checks have read. */
  codeEnd: i32 = 0;
  hyphensEnd: i32 = 0;
  base64End: i32 = 0;
  /** Where the line ends that groups/levels.ts had read last. */
  readLineEnd: i32 = 0;
  /** The groups that the user's theme styles. No part of the look covers those. */
  keptGroups: i32 = 0;
  /** The style for the value of a message's key. */
  messageStyle: i32 = 0;
  /** Where the line's HTTP status starts, if that is known. */
  statusStart: i32 = 0;
  /** lines.ts marks the levels, so no word is taken for one. */
  knowsLevels: bool = false;
  /** Inside a quoted string or a JSON value, where no other can open. */
  isNested: bool = false;
}

export const scan = changetype<Scan>(memory.data(offsetof<Scan>()));

export function isOn(group: Group): bool {
  return (scan.groups & group) !== 0;
}

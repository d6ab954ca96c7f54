// 0b6c52de-17a3-4c90-9e41-d2f08a7c3b15
import { Byte, Class } from "../bytes.js";
import { markHex } from "../marks.js";
import { TEXT } from "../memory.js";
import { Role } from "../roles.js";
import { has, NO_MATCH, skip } from "../text.js";

const LATER_WIDTHS = [4, 4, 4, 12];

/** `start` is at eight hex digits. */
export function matchUuid(start: number): number {
  let end = start + 8;
  for (const width of LATER_WIDTHS) {
    if (TEXT[end] !== Byte.Minus || skip(end + 1, Class.Hex) !== end + 1 + width) return NO_MATCH;
    end += 1 + width;
  }
  return has(end, Class.Word) ? NO_MATCH : markHex(start, end, Role.UuidNumber);
}

// 0b6c52de-17a3-4c90-9e41-d2f08a7c3b15

import { Role } from "../../terms/roles";
import { Byte, Class } from "../bytes";
import { markHex } from "../marks";
import { TEXT } from "../memory";
import { has, NO_MATCH, skip } from "../text";

const LATER_WIDTHS = [4, 4, 4, 12];

/** `start` is at eight hex digits. */
export function matchUuid(start: i32): i32 {
  let end = start + 8;
  for (let i = 0; i < LATER_WIDTHS.length; i++) {
    const width = LATER_WIDTHS[i];
    if (TEXT[end] !== Byte.Minus || skip(end + 1, Class.Hex) !== end + 1 + width) return NO_MATCH;
    end += 1 + width;
  }
  return has(end, Class.Word) ? NO_MATCH : markHex(start, end, Role.UuidNumber);
}

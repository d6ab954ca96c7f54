// 00:00:5e:00:53:01   00-00-5E-00-53-01   0000.5e00.5301

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { markHex } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { has, NO_MATCH, skip } from "../../base/text";

const HEX_DIGITS = 12;

export function matchMac(start: i32, firstEnd: i32): i32 {
  const width = firstEnd - start;
  const separator = TEXT[firstEnd];
  const isShape =
    width === 2 ? separator === Byte.Colon || separator === Byte.Minus : width === 4 && separator === Byte.Dot;
  if (!isShape) return NO_MATCH;
  let end = firstEnd;
  for (let digits = width; digits < HEX_DIGITS; digits += width) {
    if (TEXT[end] !== separator || !isGroup(end + 1, width)) return NO_MATCH;
    end += width + 1;
  }
  // One more group on either side makes it a fingerprint or a dump.
  const previous = start - 1 - width;
  if (TEXT[end] === separator && isGroup(end + 1, width)) return NO_MATCH;
  if (TEXT[start - 1] === separator && isGroup(previous, width) && !has(previous - 1, Class.Word)) return NO_MATCH;
  return markHex(start, end, Role.MacNumber);
}

function isGroup(start: i32, width: i32): bool {
  return skip(start, Class.Hex) === start + width && !has(start + width, Class.Word);
}

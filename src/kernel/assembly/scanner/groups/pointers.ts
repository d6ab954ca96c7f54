// 0x and 8 to 16 hex digits

import { Role } from "../../../abi/roles";
import { Class } from "../../base/bytes";
import { markHex } from "../../base/marks";
import { has, NO_MATCH, skip, startsWith } from "../../base/text";

export function matchPointer(start: i32): i32 {
  if (!startsWith(start, "0x")) return NO_MATCH;
  const end = skip(start + 2, Class.Hex);
  const digits = end - start - 2;
  return digits >= 8 && digits <= 16 && !has(end, Class.Word) ? markHex(start, end, Role.PointerNumber) : NO_MATCH;
}

// 0x and 8 to 16 hex digits
import { Class } from "../bytes.js";
import { markHex } from "../marks.js";
import { Role } from "../roles.js";
import { has, NO_MATCH, skip, startsWith } from "../text.js";

export function matchPointer(start: number): number {
  if (!startsWith(start, "0x")) return NO_MATCH;
  const end = skip(start + 2, Class.Hex);
  const digits = end - start - 2;
  return digits >= 8 && digits <= 16 && !has(end, Class.Word) ? markHex(start, end, Role.PointerNumber) : NO_MATCH;
}

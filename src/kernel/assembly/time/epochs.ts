// Seconds to nanoseconds since 1970:   1741082400   1741082400.123   1741082400123   1.7410824e+09

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { continuesWith, endsWith, has, isDigit, NO_MATCH, skipDigits, skipOneOf, startsWith } from "../base/text";

/** Those of seconds and of milliseconds. */
const EXPONENTS = ["e+09", "E9", "e+12", "E12"];

/** From 2001 to 2039. */
export function skipEpoch(start: i32): i32 {
  if (TEXT[start] !== Byte.One && !startsWith(start, "20") && !startsWith(start, "21")) return NO_MATCH;
  const digits = skipDigits(start) - start;
  let end = start + digits;
  if (TEXT[end] === Byte.Dot && isDigit(end + 1)) end = skipDigits(end + 1);
  if (digits === 1) return skipOneOf(end, EXPONENTS);
  const isWhole = digits >= 10 && digits <= 19 && digits % 3 === 1;
  return isWhole && !has(end, Class.Word) && !continuesWith(end, Byte.Dot) ? end : NO_MATCH;
}

/** Outside a field, a number that opens with 20 is more likely a date or an id. */
export function opensWithEpoch(start: i32, bodyStart: i32): bool {
  if (TEXT[start] !== Byte.One) return false;
  const first = TEXT[start - 1] === Byte.OpenBracket ? start - 1 : endsWith(start, "- ") ? start - 2 : start;
  const isBracketed = first === start - 1 && TEXT[start + 10] === Byte.Dot && has(first - 1, Class.Blank);
  return isBracketed || first === bodyStart || has(first - 1, Class.Break) || endsWith(start, "audit(");
}

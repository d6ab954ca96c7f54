// 150ms   2.5s   -3s   12µs   3d   1m30s   1y10w
import { Byte, byteSet, Class } from "../bytes.js";
import { finish, mark, markSeparator, marks } from "../marks.js";
import { TEXT } from "../memory.js";
import { Role } from "../roles.js";
import { continuesWith, has, isDigit, NO_MATCH, skipDigits, startsWith } from "../text.js";
import { continuesName, includeSign } from "./numbers.js";

/** As UTF-8 bytes, longest first. Both the micro sign and the Greek mu are in use. */
const UNITS = ["min", "sec", "\xc2\xb5s", "\xce\xbcs", "ms", "ns", "us", "s", "m", "h", "d", "w", "y"];
const UNIT_STARTS = byteSet(/[msnuhdwy\xc2\xce]/);

export function matchDuration(start: number, digitsEnd: number): number {
  if (!UNIT_STARTS[TEXT[skipFraction(digitsEnd)]] || continuesName(start, false)) return NO_MATCH;
  const before = marks.length;
  let end = markPart(includeSign(start), digitsEnd);
  // Days come once, so `3d4d` is a hash.
  for (let days = 0; end !== NO_MATCH; end = markPart(end, skipDigits(end))) {
    if (startsWith(end - 1, "d") && ++days > 1) break;
    if (isDigit(end)) continue;
    if (has(end, Class.Word) || continuesWith(end, Byte.Dot)) break;
    return finish(end);
  }
  marks.length = before;
  return NO_MATCH;
}

function markPart(start: number, digitsEnd: number): number {
  const valueEnd = skipFraction(digitsEnd);
  for (const unit of UNITS) {
    if (!startsWith(valueEnd, unit)) continue;
    mark(start, Role.DurationValue);
    if (valueEnd > digitsEnd) markSeparator(digitsEnd, Role.DurationSeparator, Role.DurationValue);
    mark(valueEnd, Role.DurationUnit);
    return valueEnd + unit.length;
  }
  return NO_MATCH;
}

function skipFraction(at: number): number {
  return TEXT[at] === Byte.Dot && isDigit(at + 1) ? skipDigits(at + 1) : at;
}

// 150ms   2.5s   -3s   12µs   3d   1m30s   1y10w   but not the hash 7317849d, or the standard 802.11d

import { Role } from "../../../abi/roles";
import { Byte, Class } from "../../base/bytes";
import { finish, mark, markSeparator, marks } from "../../base/marks";
import { TEXT } from "../../base/memory";
import { continuesWith, has, isDigit, NO_MATCH, skipDigits, startsWith } from "../../base/text";
import { continuesName, includeSign } from "./numbers";

/** As UTF-8 bytes, longest first. Both the micro sign and the Greek mu are in use. */
const UNITS = ["min", "sec", "\xc2\xb5s", "\xce\xbcs", "ms", "ns", "us", "s", "m", "h", "d", "w", "y"];
const MAX_DIGITS_OF_DAYS = 4;
const UNIT_STARTS = byteSet(/[msnuhdwy\xc2\xce]/);

export function matchDuration(start: i32, digitsEnd: i32): i32 {
  if (!UNIT_STARTS[TEXT[skipFraction(digitsEnd)]] || continuesName(start, false)) return NO_MATCH;
  if (isHash(start, digitsEnd) || isStandard(start, digitsEnd)) return NO_MATCH;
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

function isHash(start: i32, digitsEnd: i32): bool {
  return digitsEnd - start > MAX_DIGITS_OF_DAYS && startsWith(digitsEnd, "d");
}

function isStandard(start: i32, digitsEnd: i32): bool {
  return startsWith(start, "802.") && !has(skipFraction(digitsEnd) + 1, Class.Word);
}

function markPart(start: i32, digitsEnd: i32): i32 {
  const valueEnd = skipFraction(digitsEnd);
  for (let i = 0; i < UNITS.length; i++) {
    const unit = UNITS[i];
    if (!startsWith(valueEnd, unit)) continue;
    mark(start, Role.DurationValue);
    if (valueEnd > digitsEnd) markSeparator(digitsEnd, Role.DurationSeparator, Role.DurationValue);
    mark(valueEnd, Role.DurationUnit);
    return valueEnd + unit.length;
  }
  return NO_MATCH;
}

function skipFraction(at: i32): i32 {
  return TEXT[at] === Byte.Dot && isDigit(at + 1) ? skipDigits(at + 1) : at;
}

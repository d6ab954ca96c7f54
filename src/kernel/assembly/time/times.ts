// The time of day, for the dates group:
//   09:15:02   9:15:02.123   09:15:02,123   09:15:02:123   3:04PM   after a date also 09:15 and 09.15.02
// zones.ts has what may follow it.

import { Role } from "../../abi/roles";
import { Byte } from "../base/bytes";
import { skipIpv4 } from "../base/ipv4";
import { finish, mark, markSeparator } from "../base/marks";
import { TEXT } from "../base/memory";
import { isDigit, NO_MATCH, readInteger, skipDigits, twoDigitsAt } from "../base/text";
import { endsTime, hasMeridiem, isPairBetweenColons, isSixtieths, skipZones } from "./zones";

const LONGEST_FRACTION = 9;

/** The parts of the time that was matched last, for stamp.ts. */
@unmanaged
class Clock {
  start: i32 = 0;
  secondsEnd: i32 = 0;
  /** Past the fraction. */
  end: i32 = 0;
}

export const clock = changetype<Clock>(memory.data(offsetof<Clock>()));

/** A time with no date before it, unless it is the middle of something longer, such as a key's fingerprint. */
export function matchLoneTime(start: i32): i32 {
  const isInside = TEXT[start - 1] === Byte.Colon && (isDigit(start - 2) || isPairBetweenColons(start - 4));
  return isInside ? NO_MATCH : matchTime(start, false);
}

export function matchTime(start: i32, followsDate: bool): i32 {
  if (ASC_FEATURE_SIMD && isUsualClock(start)) return markClock(start, start + 2, true, followsDate);
  const hourEnd = isDigit(start + 1) ? start + 2 : start + 1;
  const isDotted = followsDate && TEXT[hourEnd] === Byte.Dot && TEXT[hourEnd + 3] === Byte.Dot;
  const separator = isDotted ? Byte.Dot : Byte.Colon;
  if (!isDigit(start) || readInteger(start, hourEnd) > 23 || !isSixtieths(hourEnd, separator, 59)) return NO_MATCH;
  const hasSeconds = isSixtieths(hourEnd + 3, separator, 60);
  if (isDotted && (!hasSeconds || hourEnd - start < 2 || opensAddress(start))) return NO_MATCH;
  return hasSeconds || followsDate || hasMeridiem(hourEnd + 3)
    ? markClock(start, hourEnd, hasSeconds, followsDate)
    : NO_MATCH;
}

/**
 * `09:15:02` in one test. A byte that is too high for its place gets its top bit set by the addition:
 *   lowest      0  0  :  0  0  :  0  0
 *   highest     2  9  :  5  9  :  5  9
 *   added      7d 76 7f 7a 76 7f 7a 76     0x7f less the difference; the constants below are written from right to left
 */
// @inline
function isUsualClock(start: i32): bool {
  const excess = load<u64>(start) ^ 0x3030_3a30_303a_3030;
  if ((excess | (excess + 0x767a_7f76_7a7f_767d)) & 0x8080_8080_8080_8080) return false;
  return !isDigit(start + 8) && twoDigitsAt(start) <= 23;
}

function markClock(start: i32, hourEnd: i32, hasSeconds: bool, followsDate: bool): i32 {
  const secondsEnd = hourEnd + (hasSeconds ? 6 : 3);
  const clockEnd = hasSeconds ? skipFraction(secondsEnd) : secondsEnd;
  const end = skipZones(clockEnd, followsDate);
  if (!endsTime(end)) return NO_MATCH;
  mark(start, Role.Time);
  markSeparator(hourEnd, Role.TimeSeparator, Role.Time);
  if (hasSeconds) markSeparator(hourEnd + 3, Role.TimeSeparator, Role.Time);
  return finishTime(start, secondsEnd, clockEnd, end);
}

/** `221529`, as it follows a date without separators. */
export function matchCompactTime(start: i32): i32 {
  const secondsEnd = start + 6;
  if (skipDigits(start) !== secondsEnd || readInteger(start, start + 2) > 23) return NO_MATCH;
  if (readInteger(start + 2, start + 4) > 59 || readInteger(start + 4, secondsEnd) > 60) return NO_MATCH;
  const clockEnd = skipFraction(secondsEnd);
  const end = skipZones(clockEnd, true);
  if (!endsTime(end)) return NO_MATCH;
  mark(start, Role.Time);
  return finishTime(start, secondsEnd, clockEnd, end);
}

/** After a space, `10.20.30.40` is an address. */
function opensAddress(start: i32): bool {
  return TEXT[start - 1] === Byte.Space && skipIpv4(start) !== NO_MATCH;
}

// @inline
function finishTime(start: i32, secondsEnd: i32, clockEnd: i32, end: i32): i32 {
  clock.start = start;
  clock.secondsEnd = secondsEnd;
  clock.end = clockEnd;
  if (clockEnd > secondsEnd) markSeparator(secondsEnd, Role.TimeSeparator, Role.Time);
  if (end > clockEnd) mark(clockEnd, Role.Zone);
  return finish(end);
}

// @inline
function skipFraction(at: i32): i32 {
  if (TEXT[at] !== Byte.Dot && TEXT[at] !== Byte.Comma && TEXT[at] !== Byte.Colon) return at;
  const end = skipDigits(at + 1);
  if (end === at + 1 || end - at - 1 > LONGEST_FRACTION) return at;
  // In CSV, the comma may lead to the next field: an address, or a decimal.
  return TEXT[at] === Byte.Comma && TEXT[end] === Byte.Dot && isDigit(end + 1) ? at : end;
}

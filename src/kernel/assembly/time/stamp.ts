// Finds which shape of stamp stands at a place, and has it read. Every shape that is coloured is known,
// and so are those of loose-dates.ts.

import { WEEKDAY_NAMES } from "../../abi/date-words";
import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { TEXT } from "../base/memory";
import {
  byteOf,
  has,
  indexOfWord,
  isDigit,
  NO_MATCH,
  readEightDigits,
  skip,
  skipDigits,
  startsWith,
} from "../base/text";
import { isYearAfterSpace, matchMonthFirst, matchNumericDate, matchWeekdayFirst, monthAt } from "./dates";
import { skipEpoch } from "./epochs";
import { lastDate, rememberDate, repeatsLastDate } from "./last-date";
import { looseDate, Meridiem, matchLooseDate, skipLinks } from "./loose-dates";
import { mayHaveOtherMeridiem } from "./meridiems";
import { begin, parsed } from "./parsed";
import { applyMeridiem, readClock, readFraction, readOtherMeridiem } from "./read-clock";
import { readDate, setDate } from "./read-date";
import { clock, matchCompactTime, matchTime } from "./times";
import { isSixtieths } from "./zones";

const NAME_STARTS = byteSet(/[JFMASONDTW]/);
const ODD_CLOCK_SIGNS = byteSet(/[:h_-]/);
export const SECONDS_IN_DAY = 86_400;
const EPOCH_DIGITS = 10;

/** Each of these fills `parsed` and returns where the stamp ends, or `NO_MATCH`. */
export function readStamp(start: i32): i32 {
  const repeatedEnd = repeatsLastDate(start) ? readClockAfterLastDate(start) : NO_MATCH;
  const end = repeatedEnd || readNewStamp(start);
  const hasClock = end !== NO_MATCH && (parsed.flags & StampFlag.Clock) !== 0;
  return hasClock && mayHaveOtherMeridiem(end) ? readOtherMeridiem(end) : end;
}

/** A year after the clock belongs to some shapes of date only, so it is left to the matchers. */
function readClockAfterLastDate(start: i32): i32 {
  const before = marks.length;
  const end = matchTime(start + lastDate.length, true);
  marks.length = before;
  if (end === NO_MATCH || isYearAfterSpace(end)) return NO_MATCH;
  begin(start, end);
  parsed.date = lastDate.date;
  parsed.flags = lastDate.flags;
  readClock(end);
  return end;
}

function readNewStamp(start: i32): i32 {
  const before = marks.length;
  clock.start = NO_MATCH;
  const end = isDigit(start) ? matchNumericDate(start, skipDigits(start)) : matchNamedDate(start);
  const clockStart = end === NO_MATCH ? NO_MATCH : clock.start;
  const looseEnd = clockStart === NO_MATCH && has(start, Class.Word) ? matchLooseDate(start) : NO_MATCH;
  marks.length = before;
  if (looseEnd !== NO_MATCH) return readLooseStamp(start, looseEnd);
  if (end === NO_MATCH) return NO_MATCH;
  begin(start, end);
  readDate(start, clockStart || end);
  if (clockStart !== NO_MATCH) {
    rememberDate(start, clockStart, parsed.date, parsed.flags);
    readClock(end);
  } else if (precedesOddClock(end)) parsed.flags |= StampFlag.Unread;
  return end;
}

/** As in `10-00-00`, `10h00`, `100000` or `klo 9.05.06`. The date alone would be taken for midnight. */
function precedesOddClock(dateEnd: i32): bool {
  const space = dateEnd + i32(TEXT[dateEnd] === Byte.Comma);
  if (TEXT[space] !== Byte.Space) return false;
  const start = skipLinks(space + 1);
  const hourEnd = skipDigits(start);
  const digits = hourEnd - start;
  const isDotted = isSixtieths(hourEnd, Byte.Dot, 59) && isSixtieths(hourEnd + 3, Byte.Dot, 59);
  if (start > dateEnd + 1) return isDotted || isSixtieths(hourEnd, Byte.Colon, 59);
  if (digits === 2 && startsWith(hourEnd, " h ") && isDigit(hourEnd + 3)) return true;
  return digits === 6 || (digits === 2 && ODD_CLOCK_SIGNS[TEXT[hourEnd]] === 1 && isDigit(hourEnd + 1));
}

function readLooseStamp(start: i32, end: i32): i32 {
  begin(start, end);
  setDate(looseDate.year, looseDate.month, looseDate.day, looseDate.year === 0 ? 0 : StampFlag.Year);
  readClock(end);
  if (looseDate.meridiem !== Meridiem.None) applyMeridiem(looseDate.meridiem === Meridiem.Afternoon);
  return end;
}

/** glog's `0304 10:00:00` or `20250304 10:00:00`, after its letter, or Chromium's `0304/100000.123`. */
export function readGlogStamp(start: i32, dateEnd: i32): i32 {
  return readDateAndClock(start, dateEnd, dateEnd + 1);
}

export function readDateAndClock(start: i32, dateEnd: i32, clockStart: i32): i32 {
  const before = marks.length;
  const end = matchTime(clockStart, true) || matchCompactTime(clockStart);
  marks.length = before;
  if (end === NO_MATCH) return NO_MATCH;
  begin(start, end);
  readDate(start, dateEnd);
  readClock(end);
  return end;
}

/** Whatever the unit, the first ten digits are the seconds. */
export function readEpoch(start: i32): i32 {
  const end = skipEpoch(start);
  if (end === NO_MATCH) return NO_MATCH;
  begin(start, end);
  let seconds: u32 = 0;
  let at = start;
  let digits = 0;
  if (isDigit(start + 1)) {
    seconds = readEightDigits(start);
    digits = 8;
    at += 8;
  }
  for (; digits < EPOCH_DIGITS && (isDigit(at) || TEXT[at] === Byte.Dot); at++) {
    if (!isDigit(at)) continue;
    seconds = seconds * 10 + TEXT[at] - Byte.Zero;
    digits++;
  }
  // With an exponent, zeros at the end are left out.
  while (seconds < 1_000_000_000) seconds *= 10;
  readFraction(TEXT[at] === Byte.Dot ? at + 1 : at);
  parsed.flags =
    StampFlag.Epoch | StampFlag.Date | StampFlag.Year | StampFlag.Clock | StampFlag.Seconds | StampFlag.Zone;
  parsed.date = seconds / SECONDS_IN_DAY;
  parsed.seconds = seconds % SECONDS_IN_DAY;
  return end;
}

function matchNamedDate(start: i32): i32 {
  if (!NAME_STARTS[TEXT[start]]) return NO_MATCH;
  const end = skip(start, Class.Word);
  if (monthAt(start, end) > 0) return matchMonthFirst(start, end);
  const isWeekday =
    (end - start === 3 || TEXT[end - 1] === byteOf("y", 0)) && indexOfWord(start, end, WEEKDAY_NAMES) >= 0;
  return isWeekday ? matchWeekdayFirst(start, end) : NO_MATCH;
}

// Turns a stamp into numbers. Every shape that is coloured is read, and so are those of loose-dates.ts.

import { WEEKDAY_NAMES, ZONE_OFFSETS, ZONE_WORDS } from "../../abi/date-words";
import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { TEXT } from "../base/memory";
import { clearStruct } from "../base/struct";
import {
  byteOf,
  has,
  indexOfWord,
  isDigit,
  NO_MATCH,
  readEightDigits,
  readInteger,
  skip,
  skipDigits,
  spells,
  startsWith,
  twoDigitsAt,
} from "../base/text";
import { isIsoDate, isYearAfterSpace, matchMonthFirst, matchNumericDate, matchWeekdayFirst, monthAt } from "./dates";
import { skipEpoch } from "./epochs";
import { lastDate, rememberDate, repeatsLastDate } from "./last-date";
import { fullYear, looseDate, Meridiem, matchLooseDate, skipLinks } from "./loose-dates";
import { mayHaveOtherMeridiem, skipAfternoon, skipMorning } from "./meridiems";
import { clock, matchCompactTime, matchTime } from "./times";
import { isSixtieths, skipDottedMeridiem, skipZoneGap, skipZoneName } from "./zones";

/** `Column` says what these hold. */
@unmanaged
export class Stamp {
  start: i32 = 0;
  end: i32 = 0;
  flags: i32 = 0;
  date: i32 = 0;
  seconds: i32 = 0;
  nanoseconds: i32 = 0;
  fractionDigits: i32 = 0;
  zone: i32 = 0;
}

/** The stamp that was read last. */
export const parsed = changetype<Stamp>(memory.data(offsetof<Stamp>(), 8));

const NAME_STARTS = byteSet(/[JFMASONDTW]/);
const ODD_CLOCK_SIGNS = byteSet(/[:h_-]/);
export const SECONDS_IN_DAY = 86_400;
const EPOCH_DIGITS = 10;
export const FRACTION_DIGITS = 9;
const NANOSECONDS_IN_DIGIT = [0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];

/** Each of these fills `parsed` and returns where the stamp ends, or `NO_MATCH`. */
export function readStamp(start: i32): i32 {
  const repeatedEnd = repeatsLastDate(start) ? readClockAfterLastDate(start) : NO_MATCH;
  const end = repeatedEnd || readNewStamp(start);
  return end !== NO_MATCH && parsed.flags & StampFlag.Clock && mayHaveOtherMeridiem(end) ? readOtherMeridiem(end) : end;
}

function readOtherMeridiem(clockEnd: i32): i32 {
  const afternoonEnd = skipAfternoon(clockEnd);
  const end = afternoonEnd || skipMorning(clockEnd);
  if (end === NO_MATCH) return clockEnd;
  applyMeridiem(afternoonEnd !== NO_MATCH);
  parsed.end = end;
  return end;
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

export function begin(start: i32, end: i32): void {
  clearStruct(parsed);
  parsed.start = start;
  parsed.end = end;
}

function matchNamedDate(start: i32): i32 {
  if (!NAME_STARTS[TEXT[start]]) return NO_MATCH;
  const end = skip(start, Class.Word);
  if (monthAt(start, end) > 0) return matchMonthFirst(start, end);
  const isWeekday =
    (end - start === 3 || TEXT[end - 1] === byteOf("y", 0)) && indexOfWord(start, end, WEEKDAY_NAMES) >= 0;
  return isWeekday ? matchWeekdayFirst(start, end) : NO_MATCH;
}

function readDate(at: i32, end: i32): void {
  if (at === end) return;
  if (end - at >= 10 && isIsoDate(at) && isDigit(at)) {
    setDate(100 * twoDigitsAt(at) + twoDigitsAt(at + 2), twoDigitsAt(at + 5), twoDigitsAt(at + 8), StampFlag.Year);
    return;
  }
  const separator = TEXT[skipDigits(at)];
  let month = 0;
  let year = 0;
  let isYearFirst = false;
  // The numbers of one or two digits, a byte each, the last one lowest.
  let short = 0;
  let count = 0;
  for (; at < end; at++) {
    const start = at;
    at = min(skip(at, isDigit(at) ? Class.Digit : Class.Letter), end);
    if (!isDigit(start)) month = month || monthAt(start, at);
    else if (at - start <= 2) {
      short = (short << 8) | readInteger(start, at);
      count++;
    } else if (count === 0 && month === 0 && at + 2 >= end) {
      readCompactDate(start, at);
      return;
    } else {
      year = readInteger(start, at);
      isYearFirst = count === 0;
    }
  }
  const first = (short >> 8) & 0xff;
  const last = short & 0xff;
  const hasYear = year > 0 ? StampFlag.Year : 0;
  const unordered = StampFlag.Unordered | (separator === Byte.Dot ? StampFlag.Dotted : 0);
  // With a hyphen and no year it is logcat's, which has the month first everywhere.
  const isMonthFirst = isYearFirst || (year === 0 && separator === Byte.Minus && first <= 12);
  if (month > 0 && count === 2) setDate(fullYear(last), month, first, StampFlag.Year);
  else if (month > 0) setDate(year, month, last, hasYear);
  else if (count === 3) setDate(last, short >> 16, first, StampFlag.Year | StampFlag.ShortYear | unordered);
  else setDate(year, first, last, isMonthFirst ? hasYear : hasYear | unordered);
}

/** `20250304`, `250304` or `0304`. */
function readCompactDate(start: i32, end: i32): void {
  const year = readInteger(start, end - 4);
  const flags = end - start > 4 ? StampFlag.Year : 0;
  setDate(end - start === 6 ? fullYear(year) : year, readInteger(end - 4, end - 2), readInteger(end - 2, end), flags);
}

function setDate(year: i32, month: i32, day: i32, flags: i32): void {
  parsed.date = (year << 16) | (month << 8) | day;
  parsed.flags |= StampFlag.Date | flags;
}

function readClock(end: i32): void {
  const start = clock.start;
  const isCompact = isDigit(start + 1) && isDigit(start + 2);
  const hourEnd = isDigit(start + 1) ? start + 2 : start + 1;
  const minutes = isCompact ? hourEnd : hourEnd + 1;
  const hasSeconds = clock.secondsEnd > minutes + 2;
  parsed.seconds = 3600 * readInteger(start, hourEnd) + 60 * twoDigitsAt(minutes);
  if (hasSeconds) parsed.seconds += twoDigitsAt(clock.secondsEnd - 2);
  parsed.flags |= StampFlag.Clock | (hasSeconds ? StampFlag.Seconds : 0);
  if (clock.end > clock.secondsEnd) readFraction(clock.secondsEnd + 1);
  for (let at = clock.end; at < end; ) at = readSuffix(skipZoneGap(at));
  if (!(parsed.flags & (StampFlag.Year | StampFlag.Zone)) && isUnknownZone(end)) parsed.flags |= StampFlag.Unread;
}

/** As in `10:00:00 XYT 2025`, where only a zone can stand. */
function isUnknownZone(at: i32): bool {
  const end = skip(at + 1, Class.Upper);
  return TEXT[at] === Byte.Space && end - at > 3 && TEXT[end - 1] === Byte.UpperT && isYearAfterSpace(end);
}

function readFraction(start: i32): void {
  const digits = min(skipDigits(start) - start, FRACTION_DIGITS);
  parsed.nanoseconds = readInteger(start, start + digits) * NANOSECONDS_IN_DIGIT[digits];
  parsed.fractionDigits = digits;
}

/** What may follow the clock: an offset, a zone's name, AM or PM, or the year. */
function readSuffix(start: i32): i32 {
  if (isDigit(start)) {
    parsed.date |= readInteger(start, start + 4) << 16;
    parsed.flags |= StampFlag.Year;
    return start + 4;
  }
  if (!has(start, Class.Letter)) return readOffset(start);
  if (TEXT[start] === Byte.UpperZ) {
    setZone(0);
    return start + 1;
  }
  const nameEnd = skipZoneName(start);
  if (nameEnd !== NO_MATCH) {
    if (!(parsed.flags & StampFlag.Zone)) parsed.flags |= StampFlag.NamedZone;
    return nameEnd;
  }
  const end = skipDottedMeridiem(start) || skip(start, Class.Letter);
  if (end - start === 2 || TEXT[start + 1] === Byte.Dot) applyMeridiem(!spells(start, start + 1, "a"));
  else if (!(parsed.flags & StampFlag.Zone)) readZoneWord(indexOfWord(start, end, ZONE_WORDS));
  return end;
}

/** `+02:00`, `-0700`, `+02`, or the `+8` and `+5:30` that follow `UTC`. */
function readOffset(sign: i32): i32 {
  const hoursEnd = min(skipDigits(sign + 1), sign + 3);
  const minutes = TEXT[hoursEnd] === Byte.Colon && hoursEnd < parsed.end ? hoursEnd + 1 : hoursEnd;
  const end = skipDigits(minutes);
  const offset = 60 * readInteger(sign + 1, hoursEnd) + readInteger(minutes, end);
  setZone(TEXT[sign] === Byte.Minus ? -offset : offset);
  return end;
}

function readZoneWord(index: i32): void {
  if (index < ZONE_OFFSETS.length) {
    setZone(ZONE_OFFSETS[index]);
    return;
  }
  parsed.zone = index;
  parsed.flags |= StampFlag.AmbiguousZone;
}

function applyMeridiem(isAfternoon: bool): void {
  if (parsed.seconds < 13 * 3600) parsed.seconds = (parsed.seconds % (12 * 3600)) + (isAfternoon ? 12 * 3600 : 0);
}

function setZone(minutes: i32): void {
  parsed.zone = minutes;
  parsed.flags = (parsed.flags & ~StampFlag.AmbiguousZone) | StampFlag.Zone;
}

// Turns a stamp into numbers. The dates group says what is one, so every shape that is coloured is read.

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
  twoDigitsAt,
} from "../base/text";
import { isIsoDate, matchMonthFirst, matchNumericDate, matchWeekdayFirst, monthAt } from "./dates";
import { skipEpoch } from "./epochs";
import { clock, matchCompactTime, matchTime } from "./times";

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
const SECONDS_IN_DAY = 86_400;
const EPOCH_DIGITS = 10;
const FRACTION_DIGITS = 9;
const NANOSECONDS_IN_DIGIT = [0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];

/** Each of these fills `parsed` and returns where the stamp ends, or `NO_MATCH`. */
export function readStamp(start: i32): i32 {
  const before = marks.length;
  clock.start = NO_MATCH;
  const end = isDigit(start) ? matchNumericDate(start, skipDigits(start)) : matchNamedDate(start);
  marks.length = before;
  if (end === NO_MATCH) return NO_MATCH;
  begin(start, end);
  readDate(start, clock.start || end);
  if (clock.start !== NO_MATCH) readClock(end);
  return end;
}

/** glog's `0304 10:00:00` or `20250304 10:00:00`, after its letter, or Chromium's `0304/100000.123`. */
export function readGlogStamp(start: i32, dateEnd: i32): i32 {
  const before = marks.length;
  const end = matchTime(dateEnd + 1, true) || matchCompactTime(dateEnd + 1);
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

function begin(start: i32, end: i32): void {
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
    at = skip(at, isDigit(at) ? Class.Digit : Class.Letter);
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
  const dotted = separator === Byte.Dot ? StampFlag.Dotted : 0;
  const hasYear = year > 0 ? StampFlag.Year : 0;
  if (month > 0 && count === 2) setDate(fullYear(short & 0xff), month, short >> 8, StampFlag.Year);
  else if (month > 0) setDate(year, month, short, hasYear);
  else if (count === 3)
    setDate(
      short & 0xff,
      short >> 16,
      (short >> 8) & 0xff,
      StampFlag.Year | StampFlag.ShortYear | StampFlag.Unordered | dotted,
    );
  // With a hyphen and no year it is logcat's, which has the month first everywhere.
  else if (isYearFirst || (year === 0 && separator === Byte.Minus && short >> 8 <= 12))
    setDate(year, short >> 8, short & 0xff, hasYear);
  else setDate(year, short >> 8, short & 0xff, hasYear | StampFlag.Unordered | dotted);
}

/** `20250304`, `250304` or `0304`. */
function readCompactDate(start: i32, end: i32): void {
  const year = readInteger(start, end - 4);
  const flags = end - start > 4 ? StampFlag.Year : 0;
  setDate(end - start === 6 ? fullYear(year) : year, readInteger(end - 4, end - 2), readInteger(end - 2, end), flags);
}

function fullYear(short: i32): i32 {
  return short + (short < 70 ? 2000 : 1900);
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
  for (let at = clock.end; at < end; ) at = TEXT[at] === Byte.Space ? at + 1 : readSuffix(at);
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
  if (!has(start, Class.Letter)) {
    const minutes = TEXT[start + 3] === Byte.Colon && start + 3 < parsed.end ? start + 4 : start + 3;
    const end = skipDigits(minutes);
    const offset = 60 * readInteger(start + 1, start + 3) + readInteger(minutes, end);
    setZone(TEXT[start] === Byte.Minus ? -offset : offset);
    return end;
  }
  const end = skip(start, Class.Letter);
  if (end - start === 1) setZone(0);
  else if (end - start === 2) {
    const isAfternoon = (TEXT[start] | Byte.LowerCaseBit) !== (Byte.UpperA | Byte.LowerCaseBit);
    if (parsed.seconds < 13 * 3600) parsed.seconds = (parsed.seconds % (12 * 3600)) + (isAfternoon ? 12 * 3600 : 0);
  } else {
    const index = indexOfWord(start, end, ZONE_WORDS);
    if (index >= 0 && index < ZONE_OFFSETS.length && !(parsed.flags & StampFlag.Zone)) setZone(ZONE_OFFSETS[index]);
  }
  return end;
}

function setZone(minutes: i32): void {
  parsed.zone = minutes;
  parsed.flags |= StampFlag.Zone;
}

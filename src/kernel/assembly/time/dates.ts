// 2024-05-01   2023/10/02   2005.06.03   2024-May-01   25/03/2025   23/Nov/2023   04 Dec 2005   Nov 23, 2023
// Only before a time:  17/06/09   03-17   [10.30   20171223   081109 (opening a line)   04 Dec   Dec-04
// Any of them may have a weekday before it and a time after it (see times.ts).

import { MONTH_NAMES } from "../../abi/date-words";
import { Role } from "../../abi/roles";
import { Byte, Class } from "../base/bytes";
import { finish, mark, markSeparator, marks } from "../base/marks";
import { TEXT } from "../base/memory";
import { endsWith, has, isDigit, NO_MATCH, skip, skipDigits, startsWith, twoDigitsAt } from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";
import { matchCompactTime, matchLoneTime, matchTime } from "./times";

const MONTH_STARTS = byteSet(/[JFMASOND]/);
const DATE_SEPARATORS = byteSet(/[-/.]/);
const TIME_JOINERS = byteSet(/[ T_:-]/);
const COLUMN_BORDERS = byteSet(/[,;|\t]/);
const MONTHS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

for (let i = 0; i < MONTH_NAMES.length; i++) MONTHS.addAll(MONTH_NAMES[i], i / 3 + 1);

/** A date or time that opens with the digits from `start` to `firstEnd`. */
export function matchNumericDate(start: i32, firstEnd: i32): i32 {
  const length = firstEnd - start;
  const next = TEXT[firstEnd];
  if (length === 8 || length === 6) return matchCompactDate(start, firstEnd);
  if (next === Byte.Colon) return length <= 2 ? matchLoneTime(start) : NO_MATCH;
  const isSeparated = DATE_SEPARATORS[next] === 1;
  if (length === 4) return isSeparated ? matchYearFirst(start) : NO_MATCH;
  if (length > 2) return NO_MATCH;
  if (isSeparated && isDigit(firstEnd + 1)) return matchYearLast(start, firstEnd);
  const mayBeMonth = (isSeparated || next === Byte.Space) && has(firstEnd + 1, Class.Upper);
  return mayBeMonth ? matchDayAndMonthName(start, firstEnd) : NO_MATCH;
}

/** `Nov 23`, `Jul  1 09:02:26 2005`, `March 3, 2024 10:00`. */
export function matchMonthFirst(start: i32, monthEnd: i32): i32 {
  const day = TEXT[monthEnd + 1] === Byte.Space ? monthEnd + 2 : monthEnd + 1;
  const dayEnd = skipDigits(day);
  if (TEXT[monthEnd] === Byte.Minus && isDay(day, dayEnd) && day === monthEnd + 1) return markDate(start, dayEnd, true);
  if (TEXT[monthEnd] !== Byte.Space || !isDay(day, dayEnd) || !endsDate(dayEnd, Byte.Dot)) return NO_MATCH;
  if (TEXT[dayEnd] === Byte.Colon && isDigit(dayEnd + 1)) return NO_MATCH;
  mark(start, Role.MonthName);
  mark(day, Role.DayAfterMonth);
  const comma = TEXT[dayEnd] === Byte.Comma ? 1 : 0;
  if (isYearAfterSpace(dayEnd + comma)) {
    if (comma) mark(dayEnd, Role.DateSeparator);
    mark(dayEnd + comma, Role.Date);
    return appendTime(dayEnd + comma + 5) || finish(dayEnd + comma + 5);
  }
  const end = appendTime(dayEnd);
  if (end === NO_MATCH) return finish(dayEnd);
  if (!isYearAfterSpace(end)) return end;
  mark(end + 1, Role.Date);
  return finish(end + 5);
}

/** A weekday counts only before a date: "Sun is out" stays plain. */
export function matchWeekdayFirst(start: i32, weekdayEnd: i32): i32 {
  const space = TEXT[weekdayEnd] === Byte.Comma ? weekdayEnd + 1 : weekdayEnd;
  if (TEXT[space] !== Byte.Space) return NO_MATCH;
  const before = marks.length;
  mark(start, Role.Weekday);
  if (space > weekdayEnd) mark(weekdayEnd, Role.DateSeparator);
  const date = space + 1;
  const monthEnd = skipMonthName(date);
  const end = isDigit(date) ? matchNumericDate(date, skipDigits(date)) : monthEnd && matchMonthFirst(date, monthEnd);
  if (end === NO_MATCH) marks.length = before;
  return end;
}

function matchYearFirst(start: i32): i32 {
  if (isIsoDate(start)) {
    const before = marks.length;
    mark(start, Role.Date);
    markSeparator(start + 4, Role.DateSeparator, Role.Date);
    markSeparator(start + 7, Role.DateSeparator, Role.Date);
    return endDate(before, start + 10, !endsDate(start + 10, Byte.Slash));
  }
  const yearEnd = start + 4;
  const separator = TEXT[yearEnd];
  const monthEnd = isDigit(yearEnd + 1) ? skipDigits(yearEnd + 1) : skipMonthName(yearEnd + 1);
  if (monthEnd === NO_MATCH || TEXT[monthEnd] !== separator) return NO_MATCH;
  if (isDigit(yearEnd + 1) && !isMonth(yearEnd + 1, monthEnd)) return NO_MATCH;
  const end = skipDigits(monthEnd + 1);
  if (!isDay(monthEnd + 1, end)) return NO_MATCH;
  // Unpadded, 2024.1.2 is a version.
  if ((separator === Byte.Dot && end - start !== 10) || !isYear(start)) return NO_MATCH;
  return markDate(start, end, !endsDate(end, separator === Byte.Dot ? Byte.Dot : Byte.Slash));
}

/** After four digits. Any year will do in this form, for Go's zero time. */
export function isIsoDate(start: i32): bool {
  if (TEXT[start + 4] !== Byte.Minus || TEXT[start + 7] !== Byte.Minus || skipDigits(start + 8) !== start + 10)
    return false;
  return isDigit(start + 5) && isDigit(start + 6) && isMonth(start + 5, start + 7) && isDay(start + 8, start + 10);
}

function matchYearLast(start: i32, firstEnd: i32): i32 {
  const separator = TEXT[firstEnd];
  const secondEnd = skipDigits(firstEnd + 1);
  if (secondEnd - firstEnd > 3 || (TEXT[start - 1] === separator && isDigit(start - 2))) return NO_MATCH;
  const isDayAndMonth =
    (isMonth(start, firstEnd) && isDay(firstEnd + 1, secondEnd)) ||
    (isDay(start, firstEnd) && isMonth(firstEnd + 1, secondEnd));
  if (TEXT[secondEnd] !== separator) {
    // 10.30 is a decimal, unless it opens a timestamp in brackets.
    const mayBeDate = separator !== Byte.Dot || TEXT[start - 1] === Byte.OpenBracket;
    const isJoined = TEXT[secondEnd] === Byte.Space || (TEXT[secondEnd] === Byte.Minus && separator === Byte.Slash);
    const isBeforeTime = secondEnd - start === 5 && isJoined;
    return isDayAndMonth && mayBeDate && isBeforeTime ? markDate(start, secondEnd, true) : NO_MATCH;
  }
  const end = skipDigits(secondEnd + 1);
  if (end - secondEnd === 5 && isDayAndMonth && isYear(secondEnd + 1))
    return markDate(start, end, !endsDate(end, separator));
  const isShortYear =
    end - secondEnd === 3 && (isDayAndMonth || (isMonth(firstEnd + 1, secondEnd) && isDay(secondEnd + 1, end)));
  return isShortYear ? markDate(start, end, !precedesClockColumn(end)) : NO_MATCH;
}

/** As in `03/04/25,10:00:00` and `3/4/25, 9:00 AM`. */
function precedesClockColumn(at: i32): bool {
  const hour = at + 1 + i32(TEXT[at + 1] === Byte.Space);
  return COLUMN_BORDERS[TEXT[at]] === 1 && isDigit(hour) && TEXT[skipDigits(hour)] === Byte.Colon;
}

function matchDayAndMonthName(start: i32, dayEnd: i32): i32 {
  const separator = TEXT[dayEnd];
  const monthEnd = skipMonthName(dayEnd + 1);
  if (monthEnd === NO_MATCH || !isDay(start, dayEnd) || TEXT[monthEnd] !== separator) return NO_MATCH;
  const end = skipDigits(monthEnd + 1);
  const digits = end - monthEnd - 1;
  const hasYear = digits === 4 ? isYear(monthEnd + 1) : digits === 2 && separator !== Byte.Space;
  return hasYear ? markDate(start, end, has(end, Class.Word)) : markDate(start, monthEnd, true);
}

function matchCompactDate(start: i32, end: i32): i32 {
  const isShort = end - start === 6;
  const mayBeDate = isShort
    ? has(start - 1, Class.Break) || followsLevelLetter(start) || endsWith(start, "Time: ")
    : isYear(start);
  if (!mayBeDate || !TIME_JOINERS[TEXT[end]] || !isMonth(end - 4, end - 2) || !isDay(end - 2, end)) return NO_MATCH;
  const before = marks.length;
  mark(start, Role.Date);
  markJoiner(end);
  // MySQL pads an hour of one digit.
  const isPadded = startsWith(end, "  ") && TEXT[end + 3] === Byte.Colon;
  const timeEnd = matchTime(end + 1 + i32(isPadded), true) || matchCompactTime(end + 1);
  if (timeEnd === NO_MATCH) marks.length = before;
  return timeEnd;
}

function markDate(start: i32, end: i32, needsTime: bool): i32 {
  const before = marks.length;
  mark(start, Role.Date);
  for (let at = start + 1; at < end; at++) {
    if (DATE_SEPARATORS[TEXT[at]]) markSeparator(at, Role.DateSeparator, Role.Date);
  }
  return endDate(before, end, needsTime);
}

/** `before` is what `marks.length` was before the date. */
// @inline
function endDate(before: i32, end: i32, needsTime: bool): i32 {
  const timeEnd = appendTime(end);
  if (timeEnd !== NO_MATCH) return timeEnd;
  if (!needsTime) return finish(end);
  marks.length = before;
  return NO_MATCH;
}

function appendTime(dateEnd: i32): i32 {
  if (!TIME_JOINERS[TEXT[dateEnd]]) return NO_MATCH;
  const before = marks.length;
  markJoiner(dateEnd);
  const end =
    matchTime(dateEnd + 1, true) || (TEXT[dateEnd] === Byte.UpperT ? matchCompactTime(dateEnd + 1) : NO_MATCH);
  if (end === NO_MATCH) marks.length = before;
  return end;
}

function markJoiner(at: i32): void {
  if (TEXT[at] === Byte.Space) finish(at);
  else mark(at, TEXT[at] === Byte.UpperT ? Role.Zone : Role.TimeSeparator);
}

/** From 1 to 12, or 0 if the word is no month. */
export function monthAt(start: i32, end: i32): i32 {
  const month = MONTHS.get(start, end);
  for (let i = 3 * month - 3; month > 0 && i < 3 * month; i++) {
    if (MONTH_NAMES[i].length === end - start && startsWith(start, MONTH_NAMES[i])) return month;
  }
  return 0;
}

/** Tornado's `[E 250304`. */
function followsLevelLetter(start: i32): bool {
  return TEXT[start - 3] === Byte.OpenBracket && has(start - 2, Class.Upper) && TEXT[start - 1] === Byte.Space;
}

function skipMonthName(start: i32): i32 {
  if (!MONTH_STARTS[TEXT[start]]) return NO_MATCH;
  const end = skip(start, Class.Word);
  return monthAt(start, end) > 0 ? end : NO_MATCH;
}

function endsDate(end: i32, separator: i32): bool {
  return !has(end, Class.Word) && !(TEXT[end] === separator && isDigit(end + 1));
}

// @inline
export function isYearAfterSpace(at: i32): bool {
  return TEXT[at] === Byte.Space && skipDigits(at + 1) === at + 5 && isYear(at + 1) && endsDate(at + 5, Byte.Minus);
}

export function isYear(start: i32): bool {
  const century = twoDigitsAt(start);
  return century === 19 || century === 20;
}

function isMonth(start: i32, end: i32): bool {
  return isOrdinal(start, end, 12);
}

function isDay(start: i32, end: i32): bool {
  return isOrdinal(start, end, 31);
}

function isOrdinal(start: i32, end: i32, highest: i32): bool {
  if (u32(end - start - 1) > 1) return false;
  return u32(end - start === 1 ? TEXT[start] - Byte.One : twoDigitsAt(start) - 1) < u32(highest);
}

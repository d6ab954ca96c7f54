// Puts the numbers of a date that has been matched into `parsed`.

import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { isDigit, readInteger, skip, skipDigits, twoDigitsAt } from "../base/text";
import { isIsoDate, monthAt } from "./dates";
import { fullYear } from "./loose-dates";
import { parsed } from "./parsed";

export function readDate(at: i32, end: i32): void {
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

export function setDate(year: i32, month: i32, day: i32, flags: i32): void {
  parsed.date = (year << 16) | (month << 8) | day;
  parsed.flags |= StampFlag.Date | flags;
}

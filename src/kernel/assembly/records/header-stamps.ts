// A stamp in a line of text, and what stands round it.

import { Evidence, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { skipIpv4 } from "../base/ipv4";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { clearStruct, copyStruct } from "../base/struct";
import { isDigit, NO_MATCH, readInteger, skip, skipBack, skipDigits, skipSet, skipSetBack } from "../base/text";
import { isYear } from "../time/dates";
import { parsed } from "../time/parsed";
import { readStamp } from "../time/stamp";
import { LEVEL_WORDS } from "../vocabulary/level-words";
import { line } from "./line";
import { addParsedDate, hasDateAndClock, lineStamp, offerStamp } from "./line-time";
import { hasSurePrefix } from "./prefix";

const CLOCK_GAP_BYTES = byteSet(/[ ,T_@-]/);
const DATE_BYTES = byteSet(/[\w./\x80-\xff-]/);
const NAME_BYTES = byteSet(/[a-zA-Z\x80-\xff]/);
const COLUMN_BORDERS = byteSet(/[,;|\t]/);
const VALUE_OPENERS = byteSet(/["'[(=>]/);
const AFTER_DATE_NUMBER = byteSet(/[ ,.\x80-\xff]/);
const LONGEST_DATE = 32;
const LONGEST_WORDY_DATE = 64;

/** Takes `parsed`, and returns where the stamp ends. */
export function takeHeaderStamp(mayBeData: bool): i32 {
  const start = parsed.start;
  const end = parsed.end;
  if (mayBeData) parsed.flags |= StampFlag.MayBeData;
  offerStamp();
  if (lineStamp.flags & StampFlag.Date || lineStamp.start !== start) return end;
  if (followsUnreadDate(start) || followsDayAndYear(start)) {
    lineStamp.flags |= StampFlag.Unread;
    return end;
  }
  // The date may follow the clock. So may a whole stamp, where the clock is an envelope that was not learnt.
  const next = skip(end + i32(TEXT[end] === Byte.Comma), Class.Blank);
  if (next === end || readStamp(next + i32(TEXT[next] === Byte.OpenBracket)) === NO_MATCH) return end;
  if (!(parsed.flags & StampFlag.Date)) return end;
  if (!(parsed.flags & StampFlag.Clock)) addParsedDate();
  else if (hasSurePrefix()) return end;
  else copyStruct(lineStamp, parsed);
  return parsed.end;
}

/** In a row of many columns or values, the stamp may lie past any header. */
export function findStampInColumns(at: i32, end: i32): void {
  for (let colon = findBefore(at, end, Byte.Colon); colon < end; colon = findBefore(colon + 1, end, Byte.Colon)) {
    if (TEXT[colon + 3] !== Byte.Colon || !isDigit(colon - 1) || !isDigit(colon + 1)) continue;
    for (let start = colon - 1; start > max(at, colon - LONGEST_DATE); start--) {
      if (!opensValue(start) || readStamp(start) <= colon || !hasDateAndClock(parsed)) continue;
      parsed.flags |= StampFlag.MayBeData;
      clearStruct(lineStamp);
      offerStamp();
      return;
    }
  }
}

/** Where a level is stated, what is in quotes or brackets belongs to the message. */
function opensValue(start: i32): bool {
  const border = start - 1 - i32(TEXT[start - 1] === Byte.DoubleQuote);
  return COLUMN_BORDERS[TEXT[border]] === 1 || (VALUE_OPENERS[TEXT[start - 1]] === 1 && line.evidence < Evidence.Hint);
}

/** `04-Xyz-2025`, `2025/13/40`, `Xyz 04`, `04 Xyz` or `04 Xyz 2025`, straight before a clock. */
function followsUnreadDate(clockStart: i32): bool {
  const end = max(skipSetBack(clockStart, CLOCK_GAP_BYTES), line.bodyStart);
  const start = max(skipSetBack(end, DATE_BYTES), line.bodyStart);
  if (start === end || clockStart - end > 3) return false;
  const digitsEnd = skipDigits(start);
  if (digitsEnd === start) return isMonthLike(start, end) && (isDigit(end - 1) || isDay(start - 1));
  if (digitsEnd < end - 1) return digitsEnd - start <= 4 && skipIpv4(start) === NO_MATCH && !isDecimal(digitsEnd, end);
  const nameEnd = start - 1 - i32(TEXT[start - 2] === Byte.Dot);
  const isDayOrYear = digitsEnd - start <= 2 || (digitsEnd - start === 4 && isYear(start));
  const nameStart = skipSetBack(skipBack(nameEnd + 1, Class.Blank), NAME_BYTES);
  return isDayOrYear && nameStart >= line.bodyStart && isMonthLike(nameStart, nameEnd);
}

/** Whether a day's number and a year stand shortly before the clock, among words of any language. */
function followsDayAndYear(clockStart: i32): bool {
  let hasDay: bool = false;
  let hasYear: bool = false;
  for (let at = max(line.bodyStart, clockStart - LONGEST_WORDY_DATE); at < clockStart; at++) {
    const followsSpace = TEXT[at - 1] === Byte.Space || at <= line.bodyStart + 1;
    if (!isDigit(at) || !followsSpace) continue;
    const end = skipDigits(at);
    if (AFTER_DATE_NUMBER[TEXT[end]] && !isDigit(end + i32(TEXT[end] === Byte.Dot))) {
      hasDay = hasDay || (end - at <= 2 && readInteger(at, end) <= 31);
      hasYear = hasYear || (end - at === 4 && isYear(at));
    }
    at = end;
  }
  return hasDay && hasYear;
}

/** A word of three letters or more that is no level, perhaps with a day joined to it. */
function isMonthLike(start: i32, end: i32): bool {
  const nameEnd = skipSet(start, NAME_BYTES);
  const isAlone = nameEnd >= end - 1 || (TEXT[nameEnd] === Byte.Slash && end - nameEnd <= 3);
  return (
    nameEnd - start >= 3 &&
    isAlone &&
    LEVEL_WORDS.get(start, nameEnd) === 0 &&
    !(isDigit(end - 1) && nameEnd === end - 1)
  );
}

/** Whether a number of one or two digits, which opens the body, ends at the space at `space`. */
function isDay(space: i32): bool {
  const end = space - i32(TEXT[space - 1] === Byte.Dot);
  const start = skipBack(end, Class.Digit);
  return TEXT[space] === Byte.Space && start < end && end - start <= 2 && start <= line.bodyStart + 1;
}

function isDecimal(point: i32, end: i32): bool {
  return TEXT[point] === Byte.Dot && skipDigits(point + 1) === end;
}

// Rarer ways to write a date, which count only before a clock. They are read, but not coloured:
//   04-Okt-2024   04/sept./2024   févr. 04   4 de marzo de 2025   2023 Mar  4   04Mar2025   March 4th, 2025 @
//   4. März 2025 um   2025年3月1日   3月 04   2025. 3. 4.   2025:03:04   2025_03_04
// Such a date is up to three parts, each a number or a month's name, with a short gap after each.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { bitsOfDigits } from "../base/simd";
import { clearStruct } from "../base/struct";
import {
  isDigit,
  isOneOf,
  NO_MATCH,
  readInteger,
  skip,
  skipDigits,
  skipOneOf,
  skipSet,
  startsWith,
} from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";
import { isYear, isYearAfterSpace } from "./dates";
import { NON_LATIN_AFTERNOONS, NON_LATIN_MORNINGS } from "./meridiems";
import { matchTime } from "./times";
import { skipZoneGap } from "./zones";

/** What the last match has found. A part that is missing is 0. */
@unmanaged
class LooseDate {
  year: i32 = 0;
  month: i32 = 0;
  day: i32 = 0;
  /** The gap before the clock has had a word for the morning or the afternoon. */
  meridiem: Meridiem = Meridiem.None;
}

export enum Meridiem {
  None,
  Morning,
  Afternoon,
}

export const looseDate = changetype<LooseDate>(memory.data(offsetof<LooseDate>(), 8));

const MONTHS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));
const NAME_BYTES = byteSet(/[a-zA-Z\x80-\xbf\xc3-\xdf]/);
const GAP_BYTES = byteSet(/[ ,./:@_-]/);
const MAX_GAP = 3;
const MAX_PARTS = 3;
const ORDINALS = ["st", "nd", "rd", "th"];
const YEAR_SIGNS = ["年", "년"];
const MONTH_SIGNS = ["月", "월"];
const DAY_SIGNS = ["日", "일"];
/** What may stand between a whole date and its clock: "at" in several languages, and the Slavic signs for a year. */
const LINKS = [
  "at",
  "um",
  "à",
  "a",
  "las",
  "às",
  "alle",
  "ore",
  "om",
  "la",
  "kl",
  "klo",
  "pukul",
  "v",
  "г",
  "в",
  "р",
  "о",
];
const MAX_LINKS = 2;
const LATIN_MORNINGS = ["AM "];
const LATIN_AFTERNOONS = ["PM "];

let hasMonths = false;

/** Fills `looseDate` and `clock`, and returns where the clock ends. It leaves marks. */
export function matchLooseDate(at: i32): i32 {
  // Most words are passed over here. In the Latin script, a month's name and its gap are shorter than this.
  if (TEXT[at] < Byte.FirstNonAscii && bitsOfDigits(at) === 0) return NO_MATCH;
  clearStruct(looseDate);
  for (let parts = 1; parts <= MAX_PARTS; parts++) {
    const partEnd = isDigit(at) ? readNumberPart(at, parts === 1) : readMonthPart(at);
    if (partEnd === NO_MATCH) return NO_MATCH;
    at = skipGap(partEnd);
    const isWhole = looseDate.month !== 0 && looseDate.day !== 0;
    const end = isWhole ? matchClockAfterGap(partEnd, at) : NO_MATCH;
    if (end !== NO_MATCH) return end;
  }
  return NO_MATCH;
}

/** The year may follow the clock, as `date` writes it. */
function matchClockAfterGap(dateEnd: i32, gapEnd: i32): i32 {
  const at = readMeridiem(skipLinks(gapEnd));
  if (at === dateEnd || TEXT[skipDigits(at)] !== Byte.Colon) return NO_MATCH;
  const end = matchTime(at, true);
  const lacksYear = end !== NO_MATCH && looseDate.year === 0;
  return lacksYear && isYearAfterSpace(end) ? end + 5 : end;
}

function readNumberPart(start: i32, isFirst: bool): i32 {
  const end = skipDigits(start);
  const number = end - start <= 4 ? readInteger(start, end) : 0;
  if (end - start === 4) {
    if (!isYear(start) || looseDate.year !== 0) return NO_MATCH;
    looseDate.year = number;
    return skipSign(end, YEAR_SIGNS) || end;
  }
  if (end - start > 2 || number === 0) return NO_MATCH;
  const monthEnd = skipSign(end, MONTH_SIGNS);
  // Blanks alone do not make a date of three numbers.
  const followsYear = !isFirst && looseDate.year !== 0 && looseDate.day === 0 && TEXT[end] !== Byte.Space;
  if (looseDate.month === 0 && (monthEnd !== NO_MATCH || followsYear)) {
    looseDate.month = number;
    return number <= 12 ? monthEnd || end : NO_MATCH;
  }
  if (looseDate.day !== 0) {
    if (looseDate.month === 0 || looseDate.year !== 0 || end - start !== 2) return NO_MATCH;
    looseDate.year = fullYear(number);
    return end;
  }
  looseDate.day = number;
  return number <= 31 ? skipSign(end, DAY_SIGNS) || skipOneOf(end, ORDINALS) || end : NO_MATCH;
}

function readMonthPart(start: i32): i32 {
  const end = skipSet(start, NAME_BYTES);
  if (end - start < 3 || looseDate.month !== 0 || !isDigit(skipGap(end))) return NO_MATCH;
  if (!hasMonths) addMonths();
  looseDate.month = MONTHS.get(start, end);
  return looseDate.month === 0 ? NO_MATCH : end;
}

/** Not at start-up, which most runs would pay for in vain. */
function addMonths(): void {
  hasMonths = true;
  for (let i = 0; i < NAMES_BY_MONTH.length; i++) MONTHS.addAll(NAMES_BY_MONTH[i], i + 1);
}

const NAMES_BY_MONTH = monthNamesFromIntl();

function skipGap(start: i32): i32 {
  const at = TEXT[start] >= Byte.FirstNonAscii ? skipZoneGap(start) : min(skipSet(start, GAP_BYTES), start + MAX_GAP);
  return TEXT[at - 1] === Byte.Space && startsWith(at, "de ") ? at + "de ".length : at;
}

/** `at` follows the gap after a date. */
export function skipLinks(at: i32): i32 {
  for (let links = 0; links < MAX_LINKS && !isDigit(at); links++) {
    const end = skipSet(at, NAME_BYTES);
    if (!GAP_BYTES[TEXT[end]] || !isOneOf(at, end, LINKS)) break;
    at = skipGap(end);
  }
  return at;
}

/** Chinese, Japanese and Korean put it before the clock. */
function readMeridiem(at: i32): i32 {
  if (isDigit(at)) return at;
  const morningEnd = skipOneOf(at, NON_LATIN_MORNINGS) || skipOneOf(at, LATIN_MORNINGS);
  const end = morningEnd || skipOneOf(at, NON_LATIN_AFTERNOONS) || skipOneOf(at, LATIN_AFTERNOONS);
  if (end === NO_MATCH) return at;
  looseDate.meridiem = morningEnd === NO_MATCH ? Meridiem.Afternoon : Meridiem.Morning;
  return skip(end, Class.Blank);
}

function skipSign(at: i32, signs: string[]): i32 {
  return TEXT[at] < Byte.FirstNonAscii ? NO_MATCH : skipOneOf(at, signs);
}

export function fullYear(short: i32): i32 {
  return short + (short < 70 ? 2000 : 1900);
}

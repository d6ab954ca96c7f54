// What may follow a clock:
//   Z   +02:00   -0700   +02   UTC   PDT   UTC+8   America/New_York   PM   p.m.

import { ZONE_WORDS } from "../../abi/date-words";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import {
  endsWith,
  has,
  isDigit,
  isOneOf,
  NO_MATCH,
  readInteger,
  skip,
  skipBack,
  skipDigits,
  skipOneOf,
  skipSet,
  twoDigitsAt,
} from "../base/text";

const ZONE_STARTS = byteSet(/[-+A-Zap\xc2\xe2]/);
const ZONE_WORD_ENDS = byteSet(/[MmCTKBAZ]/);
const ZONE_NAME_BYTES = byteSet(/[\w/+-]/);
const LONGEST_ZONE_WORD = 4;
const MAX_OFFSET_HOURS = 14;
/** As UTF-8: a no-break space, and the narrow and thin ones that recent Java and browsers put round a clock. */
const WIDE_SPACES = ["\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89"];
const DOTTED_OPENINGS = ["a.", "p.", "A.", "P."];
const DOTTED_ENDINGS = ["m.", "M."];
const ZONE_AREAS = [
  "Africa",
  "America",
  "Antarctica",
  "Asia",
  "Atlantic",
  "Australia",
  "Canada",
  "Etc",
  "Europe",
  "Indian",
  "Pacific",
  "US",
];

/** Passes over up to two of them. After a lone clock, ` -03` is more likely a number. */
// @inline
export function skipZones(at: i32, followsDate: bool): i32 {
  if (TEXT[at] === Byte.UpperZ) return at + 1;
  if (!ZONE_STARTS[TEXT[at + i32(TEXT[at] === Byte.Space)]]) return at;
  const first = skipZone(at, followsDate);
  return first === NO_MATCH ? at : skipZone(first, followsDate) || first;
}

export function hasMeridiem(at: i32): bool {
  const start = skipZoneGap(at);
  return skipZoneWord(start) === start + 2 || skipDottedMeridiem(start) !== NO_MATCH;
}

/** Steps back over what may follow the clock in a timestamp: zones, an offset, a year. */
export function skipZoneWordsBack(end: i32): i32 {
  if (TEXT[end - 1] === Byte.UpperZ && isDigit(end - 2)) return end - 1;
  for (let words = 0; words < 2; words++) {
    const start = skipBack(end, Class.Word);
    const isSigned = TEXT[start - 1] === Byte.Plus || TEXT[start - 1] === Byte.Minus;
    const space = isSigned ? start - 2 : start - 1;
    const isNumber = end - start === 4 || (isSigned && end - start === 2);
    const isSuffix = isDigit(start) ? isNumber : skipZoneWord(start) === end;
    if (!isSuffix || TEXT[space] !== Byte.Space) break;
    end = space;
  }
  return end;
}

/** Whether nothing follows that would make the time part of something longer. */
// @inline
export function endsTime(end: i32): bool {
  if (TEXT[end] !== Byte.Colon && TEXT[end] !== Byte.Dot) return !has(end, Class.Word);
  return !isDigit(end + 1) && !isPairBetweenColons(end);
}

export function isPairBetweenColons(at: i32): bool {
  return TEXT[at] === Byte.Colon && has(at + 1, Class.Hex) && has(at + 2, Class.Hex) && TEXT[at + 3] === Byte.Colon;
}

/** `separator` and exactly two digits, up to `highest`. */
export function isSixtieths(at: i32, separator: i32, highest: i32): bool {
  const isTwoDigits = TEXT[at] === separator && isDigit(at + 1) && isDigit(at + 2) && !isDigit(at + 3);
  return isTwoDigits && twoDigitsAt(at + 1) <= highest;
}

/** Passes over `America/New_York`. The host looks the name up. */
export function skipZoneName(start: i32): i32 {
  const areaEnd = skip(start, Class.Letter);
  const isName = TEXT[areaEnd] === Byte.Slash && has(areaEnd + 1, Class.Upper) && isOneOf(start, areaEnd, ZONE_AREAS);
  return isName ? skipSet(areaEnd, ZONE_NAME_BYTES) : NO_MATCH;
}

/** `p.m.`, or the Spanish `p. m.`, whose no-break space may have been made two plain ones. */
export function skipDottedMeridiem(start: i32): i32 {
  const middle = skipOneOf(start, DOTTED_OPENINGS);
  return middle === NO_MATCH ? NO_MATCH : skipOneOf(skipZoneGap(skipZoneGap(middle)), DOTTED_ENDINGS);
}

export function skipZoneGap(at: i32): i32 {
  if (TEXT[at] < Byte.FirstNonAscii) return at + i32(TEXT[at] === Byte.Space);
  return skipOneOf(at, WIDE_SPACES) || at;
}

function skipZone(at: i32, followsDate: bool): i32 {
  const start = skipZoneGap(at);
  if (TEXT[start] === Byte.Plus || TEXT[start] === Byte.Minus) return skipOffset(start, start === at || followsDate);
  return TEXT[start + 1] === Byte.Dot ? skipDottedMeridiem(start) : skipZoneWord(start);
}

function skipOffset(sign: i32, mayLackMinutes: bool): i32 {
  let end = skipDigits(sign + 1);
  const digits = end - sign - 1;
  const isShort = digits === 2 || (digits === 1 && (endsWith(sign, "UTC") || endsWith(sign, "GMT")));
  if (isShort && isSixtieths(end, Byte.Colon, 59)) end += 3;
  else if (digits !== 4 && !(isShort && mayLackMinutes)) return NO_MATCH;
  const hours = readInteger(sign + 1, sign + 1 + min(digits, 2));
  return hours <= MAX_OFFSET_HOURS && endsTime(end) ? end : NO_MATCH;
}

function skipZoneWord(start: i32): i32 {
  if (!has(start, Class.Letter)) return NO_MATCH;
  const end = skip(start, Class.Word);
  if (TEXT[end] === Byte.Slash) return skipZoneName(start) || matchZoneWord(start, end);
  return matchZoneWord(start, end);
}

// @inline
function matchZoneWord(start: i32, end: i32): i32 {
  if (end - start > LONGEST_ZONE_WORD || !ZONE_WORD_ENDS[TEXT[end - 1]] || TEXT[end] === Byte.Equals) return NO_MATCH;
  return isOneOf(start, end, ZONE_WORDS) ? end : NO_MATCH;
}

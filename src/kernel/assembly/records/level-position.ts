// Where a level stands. The scanner asks the first of these directly, and for the rest has the whole line read.

import { Level } from "../../abi/levels";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import {
  continuesWith,
  endsWith,
  has,
  isDigit,
  skip,
  skipBack,
  skipDigits,
  skipSet,
  skipSetBack,
  startsWith,
} from "../base/text";
import { skipZoneWordsBack } from "../time/zones";
import { keyOfValue } from "../vocabulary/key-of-value";
import { namesLevel } from "../vocabulary/keys";
import { letterLevel } from "../vocabulary/level-words";

const AFTER_TIMESTAMP = byteSet(/[ \t,|\]-]/);
const CLOCK_BYTES = byteSet(/[\d:.,+-]/);
const MODULE_BYTES = byteSet(/[\w.-]/);
const COLUMN_BORDERS = byteSet(/[\t|,;:-]/);
const SPACES = byteSet(/[ ]/);
/** As in `00:00:00.000000000+00:00`. */
const LONGEST_CLOCK = 24;

/** Whether a level word that is not in upper case stands where a level does, going by its neighbours alone. */
export function standsAsLevel(start: i32, end: i32): bool {
  return isBracketed(start, end) || isDiagnostic(start, end) || followsTimestamp(start, end);
}

export function isLevelValue(start: i32): bool {
  return namesLevel(keyOfValue(start));
}

/** `[error]`, `[ warn ]`, `[core:warn]`, `<info>`, but not a value such as `user=<info>`. */
export function isBracketed(start: i32, end: i32): bool {
  if (TEXT[start - 1] === Byte.LessThan) return TEXT[end] === Byte.GreaterThan && TEXT[start - 2] !== Byte.Equals;
  // Erlang's `[module:error,2025-…]` goes on after the level.
  const goesOn = TEXT[end] === Byte.Comma && TEXT[start - 1] === Byte.Colon && isDigit(end + 1);
  if (TEXT[skip(end, Class.Blank)] !== Byte.CloseBracket && !goesOn) return false;
  const inside = TEXT[start - 1] === Byte.Colon ? skipSetBack(start - 1, MODULE_BYTES) : skipBack(start, Class.Blank);
  return TEXT[inside - 1] === Byte.OpenBracket && TEXT[inside - 2] !== Byte.Equals;
}

/** `|error|`, ` - error - `, `:err   :`: the same border on both sides. */
export function isColumn(start: i32, end: i32): bool {
  const before = skipSetBack(start, SPACES);
  const border = TEXT[before - 1];
  if (!COLUMN_BORDERS[border] || TEXT[skipSet(end, SPACES)] !== border) return false;
  // A list in a sentence has a space after each comma, and a name has none round its hyphens.
  return border === Byte.Comma ? before === start : border !== Byte.Minus || before < start;
}

/** `a.c:3:1: error:`, `a.cs(3,1): error CS1002:`, and `error:` or `error[E0308]:` opening a line. */
export function isDiagnostic(start: i32, end: i32, opensBody: bool = false): bool {
  const hasColon = TEXT[end] === Byte.Colon || startsWith(end, " error:");
  // A capitalised `Error:` opens a stack trace.
  if (opensBody || has(start - 1, Class.Break)) return !has(start, Class.Upper) && (hasColon || startsWith(end, "[E"));
  if (TEXT[start - 1] !== Byte.Space || TEXT[start - 2] !== Byte.Colon) return false;
  if (TEXT[start - 3] === Byte.CloseParen) return isDigit(start - 4) && (hasColon || has(end + 1, Class.Upper));
  const position = skipBack(start - 2, Class.Digit);
  return hasColon && position < start - 2 && TEXT[position - 1] === Byte.Colon;
}

/** `/srv/INFO`, `logging.DEBUG`, `error.log` and `ERR-964` name something; Monolog's `app.ERROR:` is a level. */
export function isPartOfName(start: i32, end: i32): bool {
  const before = TEXT[start - 1];
  const after = TEXT[end];
  if (before === Byte.SingleQuote || before === Byte.Backslash || opensTicket(end)) return true;
  if (after === Byte.Equals || continuesWith(end, Byte.Dot)) return true;
  // A module, as in `error::tests`, but not a workflow's `::error::`.
  if (startsWith(end, "::") && !has(start, Class.Upper)) return !endsWith(start, "::") || has(start - 3, Class.Word);
  if (before === Byte.Slash) return after !== Byte.CloseBracket && after !== Byte.Colon;
  if (before === Byte.Minus && has(start - 2, Class.Letter)) return !has(start, Class.Upper) || after !== Byte.Colon;
  if (after === Byte.Minus && has(end + 1, Class.Letter)) return before !== Byte.Minus;
  return before === Byte.Dot && has(start - 2, Class.Word) && (after !== Byte.Colon || !has(end - 1, Class.Upper));
}

/** The `-964` of `ERR-964`, but not the start of a date or a clock. */
export function opensTicket(at: i32): bool {
  if (TEXT[at] !== Byte.Minus || !isDigit(at + 1)) return false;
  const end = skipDigits(at + 1);
  return !(CLOCK_BYTES[TEXT[end]] && isDigit(end + 1));
}

/** The letter of glog's `E0501 10:00:00`, also with a year of two or four digits. */
export function glogLevel(start: i32, end: i32): Level {
  const digits = end - start - 1;
  const isHeader =
    (digits === 4 || digits === 6 || digits === 8) && TEXT[end] === Byte.Space && TEXT[end + 3] === Byte.Colon;
  if (!isHeader || skipDigits(start + 1) !== end || skipDigits(end + 1) !== end + 3) return Level.None;
  return letterLevel(start);
}

/** Whether the letter is that of logcat's `16:13:38.859  2227  2227 W Tag:`. */
export function followsLogcatIds(start: i32): bool {
  if (TEXT[start + 1] !== Byte.Space || TEXT[start - 1] !== Byte.Space) return false;
  let at = start;
  for (let id = 0; id < 2; id++) {
    const idEnd = skipBack(at, Class.Blank);
    at = skipBack(idEnd, Class.Digit);
    if (at === idEnd || TEXT[at - 1] !== Byte.Space) return false;
  }
  return endsClock(skipBack(at, Class.Blank));
}

/** `npm error`, where only the name tells a header from a sentence. */
export function followsToolName(start: i32): bool {
  return endsWith(start, "npm ") || endsWith(start, "gyp ");
}

export function followsTimestamp(start: i32, end: i32): bool {
  const isInName = TEXT[end] === Byte.Equals || (MODULE_BYTES[TEXT[end]] === 1 && has(end + 1, Class.Word));
  const timestampEnd = skipSetBack(start, AFTER_TIMESTAMP);
  return !isInName && timestampEnd < start && endsClock(skipZoneWordsBack(timestampEnd));
}

/** Whether the clock bytes before `end` hold `0:00:00`. */
function endsClock(end: i32): bool {
  for (let at = end - 1; at > end - LONGEST_CLOCK && CLOCK_BYTES[TEXT[at]]; at--) {
    const isSeconds = TEXT[at] === Byte.Colon && TEXT[at - 3] === Byte.Colon;
    if (isSeconds && isDigit(at + 1) && isDigit(at - 1) && isDigit(at - 2) && isDigit(at - 4)) return true;
  }
  return false;
}

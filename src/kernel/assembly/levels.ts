// The one definition of levels, for colouring and for --level.
import { Level } from "../terms/levels";
import { Byte, Class } from "./bytes";
import { isValueOf } from "./field-name";
import { skipZoneWordsBack } from "./groups/times";
import { TEXT } from "./memory";
import { has, isDigit, skip, skipBack, skipDigits, skipSetBack, startsWith } from "./text";

const LEVEL_KEYS = ["level", "lvl", "severity", "levelname", "loglevel", "log_level"];
const LETTER_LEVELS = "VDIWEF";
const AFTER_TIMESTAMP = byteSet(/[ \t,|\]-]/);
const CLOCK_BYTES = byteSet(/[\d:.,+-]/);
const MODULE_BYTES = byteSet(/[\w.-]/);
/** As in `00:00:00.000000000+00:00`. */
const LONGEST_CLOCK = 24;

/** Whether a level word that is not in upper case stands where a level does. */
export function standsAsLevel(start: i32, end: i32): bool {
  return isBracketed(start, end) || isLevelValue(start) || isDiagnostic(start, end) || followsTimestamp(start, end);
}

/** The `-964` of `ERR-964`, but not the start of a date or a clock. */
export function opensTicket(at: i32): bool {
  if (TEXT[at] !== Byte.Minus || !isDigit(at + 1)) return false;
  const end = skipDigits(at + 1);
  return !(CLOCK_BYTES[TEXT[end]] && isDigit(end + 1));
}

export function isLevelValue(start: i32): bool {
  return isValueOf(start, LEVEL_KEYS);
}

/** pino's and bunyan's `"level":50`. */
export function numericLevel(start: i32, end: i32): Level {
  const tens = TEXT[start] - Byte.Zero;
  if (end - start !== 2 || TEXT[start + 1] !== Byte.Zero || tens < Level.Trace || tens > Level.Fatal) return Level.None;
  const colon = skipBack(start, Class.Blank) - 1;
  const isJson = TEXT[colon] === Byte.Colon && TEXT[colon - 1] === Byte.DoubleQuote;
  return isJson && TEXT[end] !== Byte.Dot && isLevelValue(start) ? tens : Level.None;
}

/** The letter of glog's `E0501 10:00:00`. */
export function glogLevel(start: i32, end: i32): Level {
  const isHeader = end - start === 5 && TEXT[end] === Byte.Space && TEXT[end + 3] === Byte.Colon;
  if (!isHeader || skipDigits(start + 1) !== end || skipDigits(end + 1) !== end + 3) return Level.None;
  return letterLevel(start);
}

/** The letter of logcat's `16:13:38.859  2227  2227 W Tag:`. */
export function logcatLevel(start: i32): Level {
  if (TEXT[start + 1] !== Byte.Space || TEXT[start - 1] !== Byte.Space) return Level.None;
  let at = start;
  for (let id = 0; id < 2; id++) {
    const idEnd = skipBack(at, Class.Blank);
    at = skipBack(idEnd, Class.Digit);
    if (at === idEnd || TEXT[at - 1] !== Byte.Space) return Level.None;
  }
  return endsClock(skipBack(at, Class.Blank)) ? letterLevel(start) : Level.None;
}

function letterLevel(at: i32): Level {
  for (let i = 0; i < LETTER_LEVELS.length; i++) if (TEXT[at] === LETTER_LEVELS.charCodeAt(i)) return Level.Trace + i;
  return Level.None;
}

/** `[error]`, `[ warn ]`, `[core:warn]`, `<info>`. */
function isBracketed(start: i32, end: i32): bool {
  if (TEXT[start - 1] === Byte.LessThan) return TEXT[end] === Byte.GreaterThan;
  if (TEXT[skip(end, Class.Blank)] !== Byte.CloseBracket) return false;
  const inside = TEXT[start - 1] === Byte.Colon ? skipSetBack(start - 1, MODULE_BYTES) : skipBack(start, Class.Blank);
  return TEXT[inside - 1] === Byte.OpenBracket;
}

/** `a.c:3:1: error:`, `a.cs(3,1): error CS1002:`, and `error:` or `error[E0308]:` opening a line. */
function isDiagnostic(start: i32, end: i32): bool {
  const hasColon = TEXT[end] === Byte.Colon || startsWith(end, " error:");
  // A capitalised `Error:` opens a stack trace, which belongs to the record above it.
  if (has(start - 1, Class.Break)) return !has(start, Class.Upper) && (hasColon || startsWith(end, "[E"));
  if (TEXT[start - 1] !== Byte.Space || TEXT[start - 2] !== Byte.Colon) return false;
  if (TEXT[start - 3] === Byte.CloseParen) return isDigit(start - 4) && (hasColon || has(end + 1, Class.Upper));
  const position = skipBack(start - 2, Class.Digit);
  return hasColon && position < start - 2 && TEXT[position - 1] === Byte.Colon;
}

function followsTimestamp(start: i32, end: i32): bool {
  const isPartOfName = TEXT[end] === Byte.Equals || (MODULE_BYTES[TEXT[end]] === 1 && has(end + 1, Class.Word));
  const timestampEnd = skipSetBack(start, AFTER_TIMESTAMP);
  return !isPartOfName && timestampEnd < start && endsClock(skipZoneWordsBack(timestampEnd));
}

/** Whether the clock bytes before `end` hold `0:00:00`. */
function endsClock(end: i32): bool {
  for (let at = end - 1; at > end - LONGEST_CLOCK && CLOCK_BYTES[TEXT[at]]; at--) {
    const isSeconds = TEXT[at] === Byte.Colon && TEXT[at - 3] === Byte.Colon;
    if (isSeconds && isDigit(at + 1) && isDigit(at - 1) && isDigit(at - 2) && isDigit(at - 4)) return true;
  }
  return false;
}

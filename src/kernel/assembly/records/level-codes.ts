// Levels that are a letter, a digit or a symbol in a header:
//   E/Cart( 1270):   E( 1270)   2227  2227 W Tag:   10:00:00 E STORAGE   E [04/Mar/2025   E, [2025   [E]   [E 10:00   E!   E: …   E | …   (EE)
//   %LINK-3-UPDOWN   7:M 04 Mar 2025 10:00:00.123 #

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { byteOf, endsWith, has, isDigit, skip, skipSet, startsWith } from "../base/text";
import { shortLevel, syslogLevel } from "../vocabulary/level-words";
import { followsLogcatIds, isColumn } from "./level-position";
import { offerLevel, setLevel } from "./line";

const TAG_BYTES = byteSet(/[^\0\r\n \t:(\]]/);
const FACILITY_BYTES = byteSet(/\w/);
const CAPITALS = byteSet(/[A-Z_-]/);
const NAME_JOINERS = byteSet(/[.:]/);
const AFTER_TAG = byteSet(/[:(\]]/);
/** CUPS has a letter for each of syslog's levels. */
const CUPS_LETTERS = "XACEWNID";
const REDIS_SIGNS = ".-*#";

/** `opensBody`: no word comes before it. `followsStamp`: one has come, and since then no plain word. */
export function readLetter(start: i32, end: i32, opensBody: bool, followsStamp: bool): void {
  const isOfCups =
    opensBody && end - start === 1 && startsWith(end, " [") && isDigit(end + 2) && TEXT[end + 4] === Byte.Slash;
  const level = isOfCups ? cupsLevel(TEXT[start]) : shortLevel(start, end);
  if (level !== Level.None && (isOfCups || isInLetterPlace(start, end, opensBody, followsStamp)))
    offerLevel(level, Evidence.Stated, start);
}

/** The X server's `(EE)`. */
export function readDoubledLetter(start: i32): void {
  if (TEXT[start + 1] === TEXT[start] && startsWith(start + 2, ") ") && has(start - 2, Class.Blank | Class.Break))
    offerLevel(shortLevel(start, start + 1), Evidence.Stated, start);
}

function isInLetterPlace(start: i32, end: i32, opensBody: bool, followsStamp: bool): bool {
  const before = TEXT[start - 1];
  const after = TEXT[end];
  if (before === Byte.OpenBracket) return after === Byte.CloseBracket || (after === Byte.Space && isDigit(end + 1));
  if (before === Byte.LessThan) return after === Byte.GreaterThan;
  if (followsStamp && isColumn(start, end)) return true;
  if (!has(start - 1, Class.Blank | Class.Break) || !(opensBody || followsStamp)) return false;
  if (after === Byte.Slash) return opensTag(end + 1, 2);
  if (after === Byte.Exclamation || startsWith(end, ", [")) return true;
  if (after === Byte.OpenParen || startsWith(end, " ("))
    return isDigit(skip(end + 1 + i32(after === Byte.Space), Class.Blank));
  if (after === Byte.Colon) return opensBody && TEXT[end + 1] === Byte.Space;
  if (!has(end, Class.Blank)) return false;
  if (opensBody)
    return isDigit(end + 1) && skip(end + 1, Class.Digit) - end > 2 && !has(skip(end + 1, Class.Digit), Class.Blank);
  // "10:00:00 I think" has no level.
  const next = end + 1;
  const isName = skipSet(next, CAPITALS) > next && has(skipSet(next, CAPITALS), Class.Blank);
  return (
    isName ||
    has(next, Class.Blank) ||
    (endsWith(start, "  ") && NAME_JOINERS[TEXT[skip(next, Class.Word)]] === 1) ||
    TEXT[next] === Byte.OpenBracket ||
    TEXT[next] === Byte.Bar ||
    opensTag(next, 1) ||
    followsLogcatIds(start)
  );
}

function opensTag(start: i32, shortest: i32): bool {
  const end = skipSet(start, TAG_BYTES);
  return end - start >= shortest && AFTER_TAG[TEXT[skip(end, Class.Blank)]] === 1;
}

function cupsLevel(letter: i32): Level {
  for (let i = 0; i < CUPS_LETTERS.length; i++) if (letter === byteOf(CUPS_LETTERS, i)) return syslogLevel(i);
  return letter === byteOf("d", 0) ? Level.Debug : Level.None;
}

/** Network devices put syslog's severity after a facility: `%LINK-3-UPDOWN`, `%DAEMON-3:`, `%%01IFNET/4/LINK`. */
export function readSeverityCode(percent: i32): void {
  let at = percent;
  for (let parts = 0; parts < 3; parts++) {
    const end = skipSet(at + 1, FACILITY_BYTES);
    const separator = TEXT[end];
    if (end - at < 3 || (separator !== Byte.Minus && separator !== Byte.Slash)) return;
    if (isDigit(end + 1) && endsSeverityDigit(end + 1)) {
      if (has(end - 1, Class.Upper) || has(percent + 1, Class.Upper) || has(at + 1, Class.Upper))
        offerLevel(syslogLevel(TEXT[end + 1] - Byte.Zero), Evidence.Stated, end + 1);
      return;
    }
    at = end;
  }
}

/** Whether the digit is followed by the separator that it has before it, or by a colon. */
export function endsSeverityDigit(digit: i32): bool {
  return TEXT[digit + 1] === TEXT[digit - 1] || TEXT[digit + 1] === Byte.Colon;
}

/** The level of the symbol after the stamp, if the stamp has Redis's shape and follows `7:M ` or `[7] `. */
export function redisLevel(stampStart: i32, stampEnd: i32): Level {
  if (TEXT[stampEnd] !== Byte.Space || TEXT[stampEnd + 2] !== Byte.Space) return Level.None;
  const followsRole = TEXT[stampStart - 3] === Byte.Colon && isDigit(stampStart - 4);
  const followsId = TEXT[stampStart - 2] === Byte.CloseBracket && isDigit(stampStart - 3);
  if (!(followsRole || followsId) || TEXT[stampStart + 2] !== Byte.Space || !has(stampStart + 3, Class.Upper))
    return Level.None;
  for (let i = 0; i < REDIS_SIGNS.length; i++) {
    if (TEXT[stampEnd + 1] === byteOf(REDIS_SIGNS, i)) return max(Level.Debug, Level.Trace + i);
  }
  return Level.None;
}

/** Configuration Manager's `<![LOG[text]LOG]!><time="…" type="3">`, where 1 is info, 2 a warning and 3 an error. */
export function readTraceType(start: i32, end: i32): void {
  if (!startsWith(start, "<![LOG[")) return;
  let digit = end;
  while (digit > start && !endsWith(digit, ' type="')) digit--;
  const type = TEXT[digit] - Byte.Zero;
  if (type >= 1 && type <= 3) setLevel(Level.Debug + type, Evidence.Stated, digit);
}

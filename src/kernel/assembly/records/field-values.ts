// What the value of a JSON or logfmt field says of its record.

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findQuote } from "../base/strings";
import { isDigit, NO_MATCH, readInteger, skip, skipDigits, skipSet, skipSetBack, startsWith } from "../base/text";
import { readEpoch, readStamp } from "../time/stamp";
import { Key, keyAt } from "../vocabulary/keys";
import { LEVEL_WORDS, shortLevel, statusLevel, WordFlag } from "../vocabulary/level-words";
import { offerLevel } from "./line";
import { hasLineClock, offerStamp } from "./line-time";

export const MAX_LEVEL_DIGITS = 3;
const KEY_BYTES = byteSet(/[\w.@-]/);
const BEFORE_KEY = byteSet(/[\0\r\n \t([{,;|]/);
const VALUE_BYTES = byteSet(/[^\0\r\n \t,;|\]]/);

/** Reads the pair whose `=` is at `equals`, and returns where it ends. */
export function readPair(equals: i32): i32 {
  const keyStart = skipSetBack(equals, KEY_BYTES);
  const key = BEFORE_KEY[TEXT[keyStart - 1]] ? keyAt(keyStart, equals) : Key.Other;
  const quote = TEXT[equals + 1];
  const close = quote === Byte.DoubleQuote || quote === Byte.SingleQuote ? findQuote(equals + 2, quote) : NO_MATCH;
  const start = close === NO_MATCH ? equals + 1 : equals + 2;
  const end = close || skipSet(start, VALUE_BYTES);
  if (key === Key.Time || key === Key.MaybeTime) {
    if (!hasLineClock() && readTimeValue(start)) offerStamp();
  } else if (key !== Key.Other && key < Key.Time) readLevelValue(key, start, end, Evidence.Stated);
  else if (startsWith(start, "audit(") && readEpoch(start + 6) !== NO_MATCH) offerStamp();
  return close === NO_MATCH ? end : close + 1;
}

/** Whether the value is a time, which `parsed` then holds. */
export function readTimeValue(start: i32): bool {
  if (TEXT[start] === Byte.OpenBracket) start++;
  return (readEpoch(start) || readStamp(start)) !== NO_MATCH;
}

/** `most` is lower for a field of a nested object. */
export function readLevelValue(key: Key, start: i32, end: i32, most: Evidence): void {
  if (isDigit(start)) {
    const number = skipDigits(start) === end && end - start <= MAX_LEVEL_DIGITS ? readInteger(start, end) : 0;
    if (key === Key.Status) offerLevel(statusLevel(number), Evidence.Status, NO_MATCH);
    else offerLevel(numberLevel(key, number), min(Evidence.Hint, most), start);
  } else if (key === Key.Level) offerLevel(wordLevel(start, end, true) || shortLevel(start, end), most, start);
  else if (key === Key.Letter) offerLevel(shortLevel(start, end), min(Evidence.Hint, most), start);
  // In a nested object, these speak of something else.
  else if (most === Evidence.Stated && (key === Key.MaybeLevel || key === Key.Status || key === Key.Priority))
    offerLevel(wordLevel(start, end, false), Evidence.Hint, start);
}

function numberLevel(key: Key, number: i32): Level {
  if (key === Key.SeverityNumber) return number >= 1 && number <= 24 ? Level.Trace + (number - 1) / 4 : Level.None;
  if (key === Key.PythonLevel) return number > 0 ? min(Level.Trace + number / 10, Level.Fatal) : Level.None;
  return key === Key.Level ? min(number / 10, Level.Fatal) : Level.None;
}

/** What follows the word is passed over, as in slog's `ERROR+4`. */
function wordLevel(start: i32, end: i32, isSurelyLevel: bool): Level {
  const wordEnd = skip(start, Class.Word);
  const entry = LEVEL_WORDS.get(start, wordEnd);
  return isSurelyLevel || (wordEnd === end && !(entry & WordFlag.Ordinary)) ? entry & WordFlag.LevelMask : Level.None;
}

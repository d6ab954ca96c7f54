import { Level, WORDS_OF_LEVEL } from "../terms/levels";
import { Byte, Class, classesOf } from "./bytes";
import { glogLevel, isLevelValue, logcatLevel, numericLevel, standsAsLevel } from "./levels";
import { TEXT } from "./memory";
import { byteOf, has, isDigit, skip, skipCharacter } from "./text";

/**
 * The level of the line at `TEXT[at]`: the first one that is the line's own. One inside quotes, a nested object or
 * another field's value may be part of the message, so it counts only if the line has no other.
 */
export function findLineLevel(at: i32, end: i32): Level {
  let fallback = Level.None;
  let isQuoted = false;
  let depth = 0;
  while (at < end) {
    const byte = TEXT[at];
    if ((classesOf(byte) & Class.Word) === 0) {
      if (byte === Byte.DoubleQuote && TEXT[at - 1] !== Byte.Backslash) isQuoted = !isQuoted;
      else if (byte === Byte.OpenBrace && !isQuoted) depth++;
      else if (byte === Byte.CloseBrace && !isQuoted) depth--;
      at = byte < Byte.FirstNonAscii ? at + 1 : skipCharacter(at);
      continue;
    }
    const start = at;
    at = skip(at, Class.Word);
    const level = wordLevel(start, at);
    if (level === Level.None) continue;
    const isWholeValue = TEXT[start - 1] === Byte.DoubleQuote && TEXT[start - 2] !== Byte.Backslash;
    const isField = isLevelValue(start);
    if (isField ? depth <= 1 && (!isQuoted || isWholeValue) : !isQuoted && TEXT[start - 1] !== Byte.Equals)
      return level;
    if (isField || fallback === Level.None) fallback = level;
  }
  return fallback;
}

function wordLevel(start: i32, end: i32): Level {
  if (isDigit(start)) return numericLevel(start, end);
  if (end - start === 1) return logcatLevel(start);
  if (isDigit(start + 1)) return glogLevel(start, end);
  if (end - start > 8) return Level.None;
  for (let level = Level.Trace; level <= Level.Fatal; level++) {
    const words = WORDS_OF_LEVEL[level];
    for (let i = 0; i < words.length; i++) {
      if (!isSpeltInAnyCase(start, end, words[i])) continue;
      return (isUpperCase(start, end) ? !isPartOfName(start, end) : standsAsLevel(start, end)) ? level : Level.None;
    }
  }
  return Level.None;
}

function isSpeltInAnyCase(start: i32, end: i32, word: string): bool {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((TEXT[start + i] & ~Byte.LowerCaseBit) !== byteOf(word, i)) return false;
  return true;
}

function isUpperCase(start: i32, end: i32): bool {
  while (start < end && has(start, Class.Upper)) start++;
  return start === end;
}

/** `/srv/INFO` and `logging.DEBUG` name something; Monolog's `app.ERROR:` is a level. */
function isPartOfName(start: i32, end: i32): bool {
  if (TEXT[start - 1] === Byte.Slash) return TEXT[end] !== Byte.CloseBracket && TEXT[end] !== Byte.Colon;
  return TEXT[start - 1] === Byte.Dot && has(start - 2, Class.Word) && TEXT[end] !== Byte.Colon;
}

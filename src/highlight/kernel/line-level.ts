import { Byte, byteSet, CLASSES, Class } from "./bytes.js";
import { glogLevel, isLevelValue, LEVEL_WORDS, Level, logcatLevel, numericLevel, standsAsLevel } from "./levels.js";
import { TEXT } from "./memory.js";
import { has, isDigit, skip, skipCharacter, spells } from "./text.js";

const WORDS = Object.keys(LEVEL_WORDS).map((word) => word.toLowerCase());
const LEVELS = Object.values(LEVEL_WORDS);
const WORD_STARTS = byteSet(new RegExp(`[${WORDS.map((word) => word[0]).join("")}]`, "i"));
const LONGEST_WORD = Math.max(...WORDS.map((word) => word.length));

/**
 * The level of the line at `TEXT[at]`: the first one that is the line's own. One inside quotes, a nested object or
 * another field's value may be part of the message, so it counts only if the line has no other.
 */
export function findLineLevel(at: number, end: number): Level {
  let fallback = Level.None;
  let isQuoted = false;
  let depth = 0;
  while (at < end) {
    const byte = TEXT[at];
    if ((CLASSES[byte] & Class.Word) === 0) {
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

function wordLevel(start: number, end: number): Level {
  if (isDigit(start)) return numericLevel(start, end);
  if (end - start === 1) return logcatLevel(start);
  if (isDigit(start + 1)) return glogLevel(start, end);
  if (end - start > LONGEST_WORD || !WORD_STARTS[TEXT[start]]) return Level.None;
  for (let i = 0; i < WORDS.length; i++) {
    if (!spells(start, end, WORDS[i])) continue;
    return (isUpperCase(start, end) ? !isPartOfName(start, end) : standsAsLevel(start, end)) ? LEVELS[i] : Level.None;
  }
  return Level.None;
}

function isUpperCase(start: number, end: number): boolean {
  while (start < end && has(start, Class.Upper)) start++;
  return start === end;
}

/** `/srv/INFO` and `logging.DEBUG` name something; Monolog's `app.ERROR:` is a level. */
function isPartOfName(start: number, end: number): boolean {
  if (TEXT[start - 1] === Byte.Slash) return TEXT[end] !== Byte.CloseBracket && TEXT[end] !== Byte.Colon;
  return TEXT[start - 1] === Byte.Dot && has(start - 2, Class.Word) && TEXT[end] !== Byte.Colon;
}

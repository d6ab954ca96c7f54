import { Byte, CLASSES, Class } from "./bytes.js";
import { glogLevel, isLevelValue, LEVEL_WORDS, Level, logcatLevel, numericLevel, standsAsLevel } from "./levels.js";
import { has, isDigit, skipCharacter, spells, TEXT } from "./text.js";
import { extendHash, hashAscii, WordTable } from "./word-table.js";

const LEVEL_TABLE = new WordTable<[string, Level]>();
for (const [word, level] of Object.entries(LEVEL_WORDS)) LEVEL_TABLE.add(hashAscii(word), [word.toLowerCase(), level]);

/**
 * The level of the line at `TEXT[at]`: the first one that is the line's own. One inside quotes, a nested object or
 * another field's value may be part of the message, so it counts only if the line has no other.
 */
export function findLineLevel(at: number, end: number): Level {
  let fallback = Level.None;
  let isQuoted = false;
  let depth = 0;
  while (at < end) {
    let byte = TEXT[at];
    if ((CLASSES[byte] & Class.Word) === 0) {
      if (byte === Byte.DoubleQuote && TEXT[at - 1] !== Byte.Backslash) isQuoted = !isQuoted;
      else if (byte === Byte.OpenBrace && !isQuoted) depth++;
      else if (byte === Byte.CloseBrace && !isQuoted) depth--;
      at = byte < Byte.FirstNonAscii ? at + 1 : skipCharacter(at);
      continue;
    }
    const start = at;
    let hash = 0;
    do {
      hash = extendHash(hash, byte);
      byte = TEXT[++at];
    } while (CLASSES[byte] & Class.Word);
    const level = wordLevel(start, at, hash);
    if (level === Level.None) continue;
    const isWholeValue = TEXT[start - 1] === Byte.DoubleQuote && TEXT[start - 2] !== Byte.Backslash;
    const isField = isLevelValue(start);
    if (isField ? depth <= 1 && (!isQuoted || isWholeValue) : !isQuoted && TEXT[start - 1] !== Byte.Equals)
      return level;
    if (isField || fallback === Level.None) fallback = level;
  }
  return fallback;
}

function wordLevel(start: number, end: number, hash: number): Level {
  if (isDigit(start)) return numericLevel(start, end);
  if (end - start === 1) return logcatLevel(start);
  if (isDigit(start + 1)) return glogLevel(start, end);
  const candidates = LEVEL_TABLE.candidates(hash);
  if (candidates === undefined) return Level.None;
  for (const [word, level] of candidates) {
    if (!spells(start, end, word)) continue;
    return (isUpperCase(start, end) ? !isPartOfName(start, end) : standsAsLevel(start, end)) ? level : Level.None;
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

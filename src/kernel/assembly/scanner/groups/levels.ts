// Levels other than the theme's keywords, for the keywords group. What ../../records/ takes for a line's level is
// coloured as one. Reading a line takes time, so it is done only at a word that could be its level.

import { Group } from "../../../abi/groups";
import { Level } from "../../../abi/levels";
import { Evidence } from "../../../abi/lines";
import { Role } from "../../../abi/roles";
import { NO_STYLE } from "../../../abi/scanning";
import { Byte, Class } from "../../base/bytes";
import { finish, markStyle, markToken } from "../../base/marks";
import { STYLE_OF_LEVEL, TEXT } from "../../base/memory";
import { findLineEnd, findLineStart, has, NO_MATCH, skipBack } from "../../base/text";
import { WORD_SLOTS, WordSlot } from "../../base/word-table";
import { MAX_LEVEL_DIGITS } from "../../records/field-values";
import { endsSeverityDigit, redisLevel } from "../../records/level-codes";
import {
  followsLogcatIds,
  followsToolName,
  glogLevel,
  isLevelValue,
  standsAsLevel,
} from "../../records/level-position";
import { line } from "../../records/line";
import { readLine } from "../../records/read-line";
import { findKeyEnd } from "../../vocabulary/key-of-value";
import { Key, mayGiveLevel, namesLevel } from "../../vocabulary/keys";
import { LEVEL_WORDS, shortLevel, WordFlag } from "../../vocabulary/level-words";
import { hasUserLevels } from "../../vocabulary/user-levels";
import { addPrefix } from "../candidates";
import { isOn, scan } from "../scan-state";

const BEFORE_QUERY_KEY = byteSet(/[?&]/);
const SMALL_LETTERS = byteSet(/[a-z]/);

/** Makes the scanner stop at every word that can be a level. Each has three bytes or more. */
export function addLevelPrefixes(): void {
  for (let index = 0; index < WORD_SLOTS; index++) {
    const slot = LEVEL_WORDS.slotAt(index);
    const head = changetype<i32>(slot) + i32(offsetof<WordSlot>("head"));
    if (slot.value & WordFlag.LevelMask) addPrefix(head, head + 3 + i32(has(head + 3, Class.Word)));
  }
}

export function markKeyword(start: i32, end: i32, style: i32): i32 {
  if (style === NO_STYLE || !isOn(Group.Keywords)) return NO_MATCH;
  markStyle(start, style);
  return finish(end);
}

/** The level that the word at `start` gives its line, if any. */
export function levelGivenBy(start: i32, end: i32): Level {
  if (scan.knowsLevels || isInProse(start, end)) return Level.None;
  readLineAt(start);
  if (start === line.levelStart) return line.level;
  return start === line.envelopeLevelStart ? line.envelopeLevel : Level.None;
}

export function readLineAt(at: i32): void {
  if (at < scan.readLineEnd) return;
  scan.readLineEnd = findLineEnd(at);
  readLine(findLineStart(at), scan.readLineEnd);
}

/** For a level's name that is not in capitals. */
export function isLevelWord(start: i32, end: i32): bool {
  if (isLevelValue(start)) return !isOtherLevel(start, LEVEL_WORDS.get(start, end) & WordFlag.LevelMask);
  return standsAsLevel(start, end) || levelGivenBy(start, end) !== Level.None;
}

/** Whether a level under its key is a setting: in a query string, or beside the line's own. Only a grave one would mislead. */
function isOtherLevel(start: i32, level: Level): bool {
  if (level < Level.Warn) return false;
  if (BEFORE_QUERY_KEY[TEXT[skipBack(start - 1, Class.Word) - 1]]) return true;
  readLineAt(start);
  return line.evidence === Evidence.Stated && line.level < level;
}

/** `entry` is what `LEVEL_WORDS` has for the word. */
export function matchLevelWord(start: i32, end: i32, entry: i32): i32 {
  const level: Level = entry & WordFlag.LevelMask;
  if (level === Level.None || scan.knowsLevels) return NO_MATCH;
  if (isLevelValue(start)) return isOtherLevel(start, level) ? NO_MATCH : markLevel(start, end, level);
  const isOutOfPlace =
    (entry & WordFlag.UpperOnly && !has(start + 1, Class.Upper)) ||
    (entry & WordFlag.BracketsOnly && TEXT[end] !== Byte.CloseBracket);
  return isOutOfPlace ? NO_MATCH : markLevel(start, end, levelGivenBy(start, end));
}

/** `E`, or `D1`. */
export function matchLevelLetter(start: i32, end: i32): i32 {
  if (!has(start, Class.Upper)) return NO_MATCH;
  const level = shortLevel(start, TEXT[start - 1] === Byte.OpenParen ? start + 1 : end);
  if (level === Level.None)
    return has(start - 1, Class.Break) ? markLevel(start, end, levelGivenBy(start, end)) : NO_MATCH;
  return markLevel(start, end, followsLogcatIds(start) ? level : levelGivenBy(start, end));
}

/** `"level":50`, `<11>`, and the digit of `%LINK-3-UPDOWN`. */
export function matchLevelNumber(start: i32, end: i32, key: Key): i32 {
  const before = TEXT[start - 1];
  const after = TEXT[end];
  if (before === Byte.LessThan)
    return after === Byte.GreaterThan ? markLevel(start, end, levelGivenBy(start, end)) : NO_MATCH;
  if (before === Byte.Minus || before === Byte.Slash) {
    // The 1 of `HTTP/1.1` must not get this far, or every line of an access log would be read.
    const isPlaced = end - start === 1 && has(start - 2, Class.Letter) && endsSeverityDigit(start);
    return isPlaced ? markLevel(start, end, levelGivenBy(start, end)) : NO_MATCH;
  }
  if (end - start > MAX_LEVEL_DIGITS || before === Byte.Dot || has(end, Class.Word)) return NO_MATCH;
  if (before === Byte.Space && TEXT[start - 2] !== Byte.Colon) return NO_MATCH;
  if (!mayGiveLevel(key) || key === Key.Status || after === Byte.Dot) return NO_MATCH;
  const isOfPino =
    namesLevel(key) &&
    !hasUserLevels() &&
    end - start === 2 &&
    TEXT[findKeyEnd(start)] === Byte.DoubleQuote &&
    before !== Byte.DoubleQuote;
  return markLevel(start, end, isOfPino ? min(TEXT[start] - Byte.Zero, Level.Fatal) : levelGivenBy(start, end));
}

/** `E0501`: the level, then the date. */
export function matchGlogHeader(start: i32, end: i32): i32 {
  const level = glogLevel(start, end);
  if (level === Level.None) return NO_MATCH;
  markLevel(start, start + 1, level);
  return isOn(Group.Dates) ? markToken(start + 1, end, Role.Date) : end;
}

/** Goes on from a stamp over Redis's symbol, if one follows. */
export function matchAfterStamp(start: i32, end: i32): i32 {
  return end === NO_MATCH ? NO_MATCH : markLevel(end + 1, end + 2, redisLevel(start, end)) || end;
}

/** Between two words in lower case, as in "no error found". */
function isInProse(start: i32, end: i32): bool {
  if (TEXT[start - 1] !== Byte.Space || TEXT[end] !== Byte.Space || has(start + 1, Class.Upper)) return false;
  return SMALL_LETTERS[TEXT[start - 2]] === 1 && SMALL_LETTERS[TEXT[end + 1]] === 1 && !followsToolName(start);
}

function markLevel(start: i32, end: i32, level: Level): i32 {
  return level === Level.None || scan.knowsLevels ? NO_MATCH : markKeyword(start, end, STYLE_OF_LEVEL[level]);
}

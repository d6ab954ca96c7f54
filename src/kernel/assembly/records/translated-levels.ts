// Levels in languages other than English. header.ts counts only English words as prose, so these go by their
// neighbours alone.

import { Evidence, LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has, NO_MATCH, skipBack, skipCharacter, skipSet, startsWith } from "../base/text";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { followsBlank, header, isIndented, MAX_PROSE } from "./level-evidence";
import { followsTimestamp, isBracketed, isColumn, isLevelValue } from "./level-position";
import { line, offerLevel } from "./line";
import { hasLineClock } from "./line-time";

const NO_SMALL_LETTERS = byteSet(/[A-Z\x80-\xff]/);
/** The first bytes of kana, Han and Hangul. */
const WIDE_LEADS = byteSet(/[\xe3-\xed]/);
const FULL_WIDTH_COLON = "：";

/** Reads a word of Chinese, Japanese or Korean, whose bytes are no `Class.Word`, if one opens at `start`. */
export function readWideWord(start: i32): void {
  if (!WIDE_LEADS[TEXT[start]] || (TEXT[start - 1] >= Byte.FirstNonAscii && start !== header.bodyStart)) return;
  let end = start;
  while (WIDE_LEADS[TEXT[end]]) end = skipCharacter(end);
  const entry = LEVEL_WORDS.get(start, end);
  if (entry & WordFlag.Translated) readTranslatedWord(start, end, entry);
}

/** `entry` is what `LEVEL_WORDS` has for the word. */
export function readTranslatedWord(start: i32, end: i32, entry: i32): void {
  if (isIndented() || line.evidence === Evidence.Stated) return;
  const isUpper = skipSet(start, NO_SMALL_LETTERS) >= end;
  if (entry & WordFlag.Continues) {
    if (!isUpper || !opensDetail(start, end)) return;
    line.flags |= LineFlag.Continues;
    header.prose = MAX_PROSE + 1;
  } else if (isLevelValue(start) || ((isUpper || !(entry & WordFlag.UpperOnly)) && isPlaced(start, end))) {
    offerLevel(entry & WordFlag.LevelMask, header.prose === 0 ? Evidence.Stated : Evidence.Guess, start);
    if (header.words === 0) line.flags |= LineFlag.LevelFirst;
  }
}

function isPlaced(start: i32, end: i32): bool {
  if (header.prose > 1) return false;
  if (isBracketed(start, end) || (start > header.bodyStart && isColumn(start, end))) return true;
  if (skipColon(end) !== NO_MATCH) return opensMessage(start);
  return has(end, Class.Blank) && hasLineClock() && followsTimestamp(start, end);
}

/** PostgreSQL puts two spaces after the colon. Without them, such a word is a program's own label. */
function opensDetail(start: i32, end: i32): bool {
  const colonEnd = skipColon(end);
  return colonEnd !== NO_MATCH && startsWith(colonEnd, "  ") && line.evidence === Evidence.None && opensMessage(start);
}

/** No word of a sentence stands before it, in any script. */
function opensMessage(start: i32): bool {
  if (start === header.bodyStart) return true;
  const followsOtherScript = TEXT[skipBack(start, Class.Blank) - 1] >= Byte.FirstNonAscii;
  return followsBlank(start) && header.prose === 0 && !followsOtherScript;
}

/** French has a space before the colon, and Chinese a colon of its own. */
function skipColon(at: i32): i32 {
  if (startsWith(at, FULL_WIDTH_COLON)) return at + FULL_WIDTH_COLON.length;
  const colon = at + i32(TEXT[at] === Byte.Space);
  return TEXT[colon] === Byte.Colon && has(colon + 1, Class.Blank | Class.Break) ? colon + 1 : NO_MATCH;
}

// How sure it is that a level's word in a header is the line's level.

import { Level } from "../../abi/levels";
import { Evidence, LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import {
  endsWith,
  has,
  isDigit,
  isUpperCase,
  NO_MATCH,
  skip,
  skipBack,
  skipOneOf,
  skipSet,
  startsWith,
} from "../base/text";
import { parsed } from "../time/parsed";
import { readStamp } from "../time/stamp";
import { WordFlag } from "../vocabulary/level-words";
import {
  followsTimestamp,
  followsToolName,
  isBracketed,
  isColumn,
  isDiagnostic,
  isLevelValue,
  isPartOfName,
} from "./level-position";
import { line } from "./line";
import { hasDateAndClock, hasLineClock, lineStamp } from "./line-time";

/** How far header.ts has come in the header at hand. */
@unmanaged
class Header {
  bodyStart: i32 = 0;
  /** Words so far: of any kind; of prose; that stand alone in upper case; and of letters alone, labels included. */
  words: i32 = 0;
  prose: i32 = 0;
  capitals: i32 = 0;
  plainWords: i32 = 0;
}

export const header = changetype<Header>(memory.data(offsetof<Header>(), 8));
/** After more words of prose than this, the header is over. */
export const MAX_PROSE = 3;
const SENTENCE_OPENERS = ["Error", "Warning", "Fatal"];
const AFTER_TOOL_LEVEL = [" at ", " in ", " (dev)"];
const NAME_BYTES = byteSet(/[\w-]/);

/** Code and data are indented too, so there a level has to open the line, or follow a stamp that does. */
export function isIndented(): bool {
  return (line.flags & LineFlag.Indented) !== 0 && lineStamp.flags === 0;
}

/** Whatever ends a prefix, a body opens as a line does. */
export function followsBlank(start: i32): bool {
  return has(start - 1, Class.Blank | Class.Break) || start === header.bodyStart;
}

/** `entry` is what `LEVEL_WORDS` has for the word. */
export function judgeLevelWord(start: i32, end: i32, entry: i32): Evidence {
  const isUpper = isUpperCase(start, end);
  if (isIndented()) return isIndentedLevel(start, end, entry, isUpper) ? Evidence.Stated : Evidence.None;
  // After words, `level = 'info'` may be code or SQL.
  if (isLevelValue(start)) return header.prose + header.capitals === 0 ? Evidence.Stated : Evidence.Guess;
  if (entry & WordFlag.BracketsOnly) {
    const isInBrackets = TEXT[start - 1] === Byte.OpenBracket && TEXT[end] === Byte.CloseBracket;
    return isInBrackets && hasLineClock() && has(start, Class.Upper) ? Evidence.Hint : Evidence.None;
  }
  if (entry & WordFlag.UpperOnly && !isUpper) return Evidence.None;
  if (isBracketed(start, end)) return header.prose <= 1 ? Evidence.Stated : Evidence.Guess;
  if (isPartOfName(start, end)) return Evidence.None;
  if (start > header.bodyStart && isColumn(start, end) && header.prose <= 1) return Evidence.Stated;
  if (!isUpper || entry & WordFlag.Ordinary) return judgeDoubtfulWord(start, end, entry, isUpper);
  if (header.prose === 0) return Evidence.Stated;
  return header.prose <= 2 ? Evidence.Guess : Evidence.Word;
}

function isIndentedLevel(start: i32, end: i32, entry: i32, isUpper: bool): bool {
  if (entry & WordFlag.BracketsOnly) return false;
  const isCode = startsWith(end, " =") || TEXT[end] === Byte.Comma || has(end, Class.Break) || isPartOfName(start, end);
  return (isUpper && !isCode && has(start - 1, Class.Blank)) || isBracketed(start, end) || isOfLinter(start, end);
}

/** ESLint's `  5:1  error  …`. */
function isOfLinter(start: i32, end: i32): bool {
  const column = skipBack(skipBack(start, Class.Blank), Class.Digit);
  return header.words === 2 && TEXT[column - 1] === Byte.Colon && isDigit(column) && startsWith(end, "  ");
}

/** A word of plain English, by its spelling or its case. */
function judgeDoubtfulWord(start: i32, end: i32, entry: i32, isUpper: bool): Evidence {
  const isTrouble = (entry & WordFlag.LevelMask) >= Level.Warn;
  const isOrdinary = (entry & WordFlag.Ordinary) !== 0;
  const isLabel = TEXT[end] === Byte.Colon && (header.capitals === 0 || !has(end + 1, Class.Word));
  const hasColon = isLabel || startsWith(end, " :") || startsWith(end, " error:");
  const opensBody = start === header.bodyStart;
  if ((opensBody && startsWith(start, "Error:")) || endsWith(start, "Stack ")) return Evidence.None;
  if ((hasColon && header.prose === 0) || (isDiagnostic(start, end, opensBody) && !isOrdinary)) return Evidence.Stated;
  if (start === header.bodyStart + 4 && followsToolName(start)) return Evidence.Stated;
  if (isTrouble && !isOrdinary && isOfNamedTool(start, end)) return Evidence.Stated;
  if (hasColon && header.prose === 1 && (isUpper || (isTrouble && !isOrdinary))) return Evidence.Guess;
  if (header.prose > 0 || header.capitals > 0) return Evidence.None;
  const isPadded = TEXT[end] === Byte.Tab || startsWith(end, "  ");
  // Icinga's `information/Checker:`.
  const namesPart = TEXT[end] === Byte.Slash && has(end + 1, Class.Upper);
  if (TEXT[end] === Byte.Slash && startsWith(skipSet(end + 1, NAME_BYTES), ": ")) return Evidence.Stated;
  if ((isUpper && !isTrouble) || ((isUpper || hasLineClock()) && (isPadded || namesPart))) return Evidence.Stated;
  if (opensBody && (TEXT[end] === Byte.Tab || (!isOrdinary && precedesStamp(end)))) return Evidence.Stated;
  if (isUpper) return has(end + 1, Class.Upper) ? Evidence.None : Evidence.Guess;
  if (opensBody && TEXT[end] === Byte.Comma && !isOrdinary) return Evidence.Word;
  if (isOrdinary || !has(end, Class.Blank)) return Evidence.None;
  if (hasLineClock() && followsTimestamp(start, end)) return Evidence.Stated;
  // "Debug mode is on" and "Critical section" are sentences.
  const opensSentence = has(start, Class.Upper) && skipOneOf(start, SENTENCE_OPENERS) === NO_MATCH;
  return opensSentence || !followsBlank(start) ? Evidence.None : Evidence.Word;
}

function precedesStamp(end: i32): bool {
  return TEXT[end] === Byte.Space && readStamp(skip(end, Class.Blank)) !== NO_MATCH && hasDateAndClock(parsed);
}

/** `CMake Error at a.txt:3`: a name, the level with a capital, and a place. */
function isOfNamedTool(start: i32, end: i32): bool {
  const followsName = header.words === 1 && has(header.bodyStart, Class.Upper) && TEXT[start - 1] === Byte.Space;
  return followsName && has(start, Class.Upper) && skipOneOf(end, AFTER_TOOL_LEVEL) !== NO_MATCH;
}

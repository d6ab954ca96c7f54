// Walks a line's header: stamps, ids, names, brackets and pairs, up to its first few words of prose.

import { Level } from "../../abi/levels";
import { Evidence, LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { opensJsonObject } from "../base/strings";
import { endsWith, has, isDigit, isUpperCase, NO_MATCH, skip, skipSet, startsWith } from "../base/text";
import { opensWithEpoch } from "../time/epochs";
import { parsed, readEpoch, readGlogStamp, readStamp } from "../time/stamp";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { readColumnStatus, readQuoted, readRequest, skipAddress } from "./access";
import { opensCrash } from "./crashes";
import { readFacility } from "./envelopes";
import { readPair } from "./field-values";
import { readJson } from "./json";
import { readDoubledLetter, readLetter, readSeverityCode, redisLevel } from "./level-codes";
import {
  followsTimestamp,
  followsToolName,
  glogLevel,
  isBracketed,
  isColumn,
  isDiagnostic,
  isLevelValue,
  isPartOfName,
} from "./level-position";
import { line, offerLevel } from "./line";
import { hasLineClock, lineStamp, offerStamp } from "./line-time";

@unmanaged
class Header {
  bodyStart: i32 = 0;
  /** Words so far of any kind; of prose; and that stand alone in upper case. */
  words: i32 = 0;
  prose: i32 = 0;
  capitals: i32 = 0;
}

const header = changetype<Header>(memory.data(offsetof<Header>()));
const MAX_WORDS = 48;
const MAX_PROSE = 3;
/** Bytes that need no more than a step. */
const GAPS = byteSet(/[^\w\x80-\xbf\xc3-\xdf\0\r\n"%/=[\](){]/);
const BEFORE_STAMP = byteSet(/[\0\r\n \t[(<{,|;:*#'>\]-]/);

/** Reads from `at`, in a body that opens at `bodyStart`. Returns where the header ends. */
export function readHeader(bodyStart: i32, at: i32, end: i32): i32 {
  header.bodyStart = bodyStart;
  header.words = i32(lineStamp.flags !== 0 && at > bodyStart);
  header.prose = header.capitals = 0;
  let depth = 0;
  while (header.words < MAX_WORDS && header.prose <= MAX_PROSE) {
    at = skipSet(at, GAPS);
    if (at >= end) return end;
    const byte = TEXT[at];
    if (has(at, Class.Word)) {
      at = readWord(at, depth > 0);
      header.words++;
    } else if (byte === Byte.Equals) at = has(at - 1, Class.Word) && !isIndented() ? readPair(at) : at + 1;
    else if (byte === Byte.DoubleQuote) at = isIndented() ? end : readQuotedColumn(at);
    else if (byte === Byte.Slash) at = skipAddress(at);
    else if (opensJsonObject(at)) {
      if (line.evidence < Evidence.Stated || header.prose === 0) readJson(at, end, false);
      return end;
    } else {
      if (byte === Byte.Percent) readSeverityCode(at);
      else if (byte === Byte.OpenBracket || byte === Byte.OpenParen) depth++;
      else if (byte === Byte.CloseBracket || byte === Byte.CloseParen) depth = max(depth - 1, 0);
      at++;
    }
    if (line.evidence === Evidence.Stated && (hasLineClock() || header.prose > 0)) break;
  }
  return at;
}

/** Code and data are indented too, so there a level has to open the line, or follow a stamp that does. */
function isIndented(): bool {
  return (line.flags & LineFlag.Indented) !== 0 && lineStamp.flags === 0;
}

function readWord(start: i32, isInBrackets: bool): i32 {
  const mayBeStamp =
    !hasLineClock() &&
    (BEFORE_STAMP[TEXT[start - 1]] === 1 || start <= header.bodyStart + 1) &&
    (header.prose <= 1 || isInBrackets);
  if (mayBeStamp && (readStamp(start) || (opensWithEpoch(start, header.bodyStart) ? readEpoch(start) : NO_MATCH))) {
    offerLevel(redisLevel(start, parsed.end), Evidence.Stated, parsed.end + 1);
    offerStamp();
    readColumnStatus(parsed.end);
    return parsed.end;
  }
  const end = skip(start, Class.Word);
  if (isDigit(start)) {
    // Chromium's `[12:34:0304/100000.123:`.
    const isOfChromium = mayBeStamp && end - start === 4 && TEXT[end] === Byte.Slash && TEXT[end + 7] === Byte.Dot;
    if (!isOfChromium || readGlogStamp(start, end) === NO_MATCH) return end;
    offerStamp();
    return parsed.end;
  }
  if (isDigit(start + 1) && glogLevel(start, end) !== Level.None && readGlogStamp(start + 1, end) !== NO_MATCH) {
    offerLevel(glogLevel(start, end), Evidence.Stated, start);
    offerStamp();
    return parsed.end;
  }
  const entry = end - start > 2 ? LEVEL_WORDS.get(start, end) : 0;
  if (entry & WordFlag.LevelMask) offerLevel(entry & WordFlag.LevelMask, judgeLevelWord(start, end, entry), start);
  else if (entry !== 0) noteContinuation(start, end);
  else if (end - start === 2 && TEXT[start - 1] === Byte.OpenParen && !isIndented()) readDoubledLetter(start);
  else if (end - start <= 2 && (!isIndented() || TEXT[start - 1] === Byte.OpenBracket))
    readLetter(start, end, header.words === 0, hasLineClock() && header.prose === 0);
  else if (TEXT[end] === Byte.Dot && line.envelopeLevel === Level.None) readFacility(start);
  if (line.levelStart !== start) countWord(start, end, isInBrackets);
  return end;
}

function countWord(start: i32, end: i32, isInBrackets: bool): void {
  if (isIndented() && (line.evidence === Evidence.None || !isInBrackets)) header.prose = MAX_PROSE + 1;
  else if (header.prose === 0 && line.evidence === Evidence.None && opensCrash(start)) {
    line.flags |= LineFlag.Crash;
    header.prose = MAX_PROSE + 1;
  } else if (TEXT[end] === Byte.Colon && (endsWith(end, "Error") || endsWith(end, "Exception"))) header.prose += 2;
  else if (!isInBrackets && TEXT[end] === Byte.Space && has(start - 1, Class.Blank | Class.Break)) {
    if (isUpperCase(start, end)) {
      header.capitals++;
      readRequest(start, end);
    } else if (skip(start, Class.Letter) === end) header.prose++;
  }
}

function noteContinuation(start: i32, end: i32): void {
  if (TEXT[end] === Byte.Colon && isUpperCase(start, end) && line.evidence === Evidence.None && header.prose <= 1) {
    line.flags |= LineFlag.Continues;
    header.prose = MAX_PROSE + 1;
  }
}

function judgeLevelWord(start: i32, end: i32, entry: i32): Evidence {
  const isUpper = isUpperCase(start, end);
  if (isIndented()) {
    const isCode =
      startsWith(end, " =") || TEXT[end] === Byte.Comma || has(end, Class.Break) || isPartOfName(start, end);
    const opensLine = isUpper ? !isCode && has(start - 1, Class.Blank) : false;
    return (opensLine || isBracketed(start, end)) && !(entry & WordFlag.BracketsOnly) ? Evidence.Stated : Evidence.None;
  }
  if (isLevelValue(start)) return Evidence.Stated;
  if (entry & WordFlag.BracketsOnly) {
    return TEXT[start - 1] === Byte.OpenBracket &&
      TEXT[end] === Byte.CloseBracket &&
      hasLineClock() &&
      has(start, Class.Upper)
      ? Evidence.Hint
      : Evidence.None;
  }
  if (entry & WordFlag.UpperOnly && !isUpper) return Evidence.None;
  if (isBracketed(start, end)) return header.prose <= 1 ? Evidence.Stated : Evidence.Guess;
  if (isPartOfName(start, end)) return Evidence.None;
  if (isColumn(start, end) && header.prose <= 1) return Evidence.Stated;
  if (isUpper && !(entry & WordFlag.Ordinary)) {
    return header.prose === 0 ? Evidence.Stated : header.prose <= 2 ? Evidence.Guess : Evidence.Word;
  }
  return judgeDoubtfulWord(start, end, entry, isUpper);
}

/** A word of plain English, by its spelling or its case. */
function judgeDoubtfulWord(start: i32, end: i32, entry: i32, isUpper: bool): Evidence {
  const isTrouble = (entry & WordFlag.LevelMask) >= Level.Warn;
  const isOrdinary = (entry & WordFlag.Ordinary) !== 0;
  const isLabel = TEXT[end] === Byte.Colon && (header.capitals === 0 || !has(end + 1, Class.Word));
  const hasColon = isLabel || startsWith(end, " :") || startsWith(end, " error:");
  if (start === header.bodyStart && startsWith(start, "Error:")) return Evidence.None;
  if ((hasColon && header.prose === 0) || (isDiagnostic(start, end) && !isOrdinary)) return Evidence.Stated;
  if (start === header.bodyStart + 4 && followsToolName(start)) return Evidence.Stated;
  if (hasColon && header.prose === 1 && (isUpper || (isTrouble && !isOrdinary))) return Evidence.Guess;
  if (header.prose > 0 || header.capitals > 0) return Evidence.None;
  const isPadded = TEXT[end] === Byte.Tab || startsWith(end, "  ");
  // Icinga's `information/Checker:`.
  const namesPart = TEXT[end] === Byte.Slash && has(end + 1, Class.Upper);
  if ((isUpper && !isTrouble) || ((isUpper || hasLineClock()) && (isPadded || namesPart))) return Evidence.Stated;
  if (isUpper) return has(end + 1, Class.Upper) ? Evidence.None : Evidence.Guess;
  if (start === header.bodyStart && TEXT[end] === Byte.Comma && !isOrdinary) return Evidence.Word;
  if (isOrdinary || !has(end, Class.Blank)) return Evidence.None;
  if (hasLineClock() && followsTimestamp(start, end)) return Evidence.Stated;
  // "Debug mode is on" and "Critical section" are sentences.
  const opensSentence =
    has(start, Class.Upper) &&
    !startsWith(start, "Error") &&
    !startsWith(start, "Warning") &&
    !startsWith(start, "Fatal");
  return opensSentence || !has(start - 1, Class.Blank | Class.Break) ? Evidence.None : Evidence.Word;
}

/** In CSV a stamp or a level may be quoted. Any other string is prose. */
function readQuotedColumn(open: i32): i32 {
  const end = readQuoted(open);
  const isCsv = TEXT[end] === Byte.Comma || TEXT[end] === Byte.Tab || TEXT[end] === Byte.Semicolon;
  if (!isCsv) header.prose++;
  else if (readStamp(open + 1) === end - 1) offerStamp();
  else {
    const entry = LEVEL_WORDS.get(open + 1, end - 1);
    if (!(entry & WordFlag.BracketsOnly) && header.prose === 0)
      offerLevel(entry & WordFlag.LevelMask, Evidence.Hint, open + 1);
  }
  header.words++;
  return end;
}

// Walks a line's header: stamps, ids, names, brackets and pairs, up to its first few words of prose.

import { Level } from "../../abi/levels";
import { Evidence, LineFlag, StampFlag } from "../../abi/lines";
import { Byte, Class, isContinuation } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { opensJsonObject } from "../base/strings";
import { clearStruct } from "../base/struct";
import { endsWith, has, isDigit, isUpperCase, NO_MATCH, skip, skipDigits, skipSet, startsWith } from "../base/text";
import { opensWithEpoch } from "../time/epochs";
import { readCompactStamp } from "../time/expected-stamps";
import { parsed } from "../time/parsed";
import { readEpoch, readGlogStamp, readStamp } from "../time/stamp";
import { TOP_RANK } from "../vocabulary/keys";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { hasUserLevels, skipUserLevel, userLevelOf } from "../vocabulary/user-levels";
import { readColumnStatus, readQuoted, readRequest, skipAddress } from "./access";
import { readCef } from "./cef";
import { hasKnownHead, mayBeLine, namesException, opensCrash, tellsOfDeath } from "./crashes";
import { readFacility } from "./envelopes";
import { readPair } from "./field-values";
import { takeHeaderStamp } from "./header-stamps";
import { readJsonInText } from "./json";
import { readDoubledLetter, readLetter, readSeverityCode, redisLevel } from "./level-codes";
import { followsBlank, header, isIndented, judgeLevelWord, MAX_PROSE } from "./level-evidence";
import { glogLevel, isBracketed, isColumn, isPartOfName } from "./level-position";
import { line, offerHeld, offerLevel, Quoting } from "./line";
import { hasLineClock, lineStamp, offerStamp } from "./line-time";
import { readTranslatedWord, readWideWord } from "./translated-levels";

/** Bytes that need no more than a step. */
const GAPS = byteSet(/[^\w\x80-\xbf\xc3-\xdf\0\r\n"%/=[\](){]/);
const BEFORE_STAMP = byteSet(/[\0\r\n \t[(<{,|;:*#'>\]-]/);
const CELL_BORDERS = byteSet(/[,;\t]/);
const MAX_WORDS = 48;

/** Reads from `at`, in a body that opens at `bodyStart`. Returns where the header ends. */
export function readHeader(bodyStart: i32, at: i32, end: i32): i32 {
  clearStruct(header);
  header.bodyStart = bodyStart;
  const followsStamp = lineStamp.flags !== 0 && at > bodyStart;
  header.words = i32(followsStamp);
  if (followsStamp) readAfterStamp(lineStamp.start, at);
  let depth = 0;
  while (header.words < MAX_WORDS && header.prose <= MAX_PROSE) {
    at = skipSet(at, GAPS);
    if (at >= end) return end;
    const byte = TEXT[at];
    if (has(at, Class.Word)) {
      if (byte === Byte.UpperC && readCef(at, end)) return end;
      at = readWord(at, depth > 0);
      header.words++;
    } else if (byte === Byte.Equals) at = isPair(at) ? readPair(at, isInText()) : at + 1;
    else if (byte === Byte.DoubleQuote) at = isIndented() ? end : readQuotedColumn(at);
    else if (byte === Byte.Slash) at = skipAddress(at);
    else if (opensJsonObject(at)) {
      if (line.evidence < Evidence.Stated || header.prose === 0) readJsonInText(at, end);
      return end;
    } else {
      if (byte === Byte.Percent) readSeverityCode(at);
      else if (byte === Byte.OpenBracket || byte === Byte.OpenParen) depth++;
      else if (byte === Byte.CloseBracket || byte === Byte.CloseParen) depth = max(depth - 1, 0);
      at++;
    }
    if (line.evidence === Evidence.Stated && !mayHaveStamp() && !mayHaveBetterKeys()) break;
  }
  return at;
}

/** After prose a stamp is data, unless the level was a pair too. */
// @inline
function mayHaveStamp(): bool {
  return !hasLineClock() && (header.prose === 0 || line.levelRank !== 0);
}

/** In a line of pairs, `level` and `time` may yet follow keys of a lower rank. */
// @inline
function mayHaveBetterKeys(): bool {
  const hasLowLevelKey = line.levelRank !== 0 && line.levelRank < TOP_RANK;
  return (
    (hasLowLevelKey || (line.timeRank !== 0 && (lineStamp.flags & StampFlag.MayBeData) !== 0)) && header.prose === 0
  );
}

/** A sanitizer's `==12==ERROR:` is none. */
function isPair(equals: i32): bool {
  return has(equals - 1, Class.Word) && TEXT[equals + 1] !== Byte.Equals && !isIndented();
}

/** Whether a plain word has come, so that a stamp from here on may be something that the line tells of. */
function isInText(): bool {
  return header.plainWords > 0 || TEXT[header.bodyStart] === Byte.Bar;
}

// @inline
function readWord(start: i32, isInBrackets: bool): i32 {
  const stampEnd = hasLineClock() ? NO_MATCH : readStampWord(start, isInBrackets);
  if (stampEnd !== NO_MATCH) return stampEnd;
  const userEnd = hasUserLevels() ? readUserLevelWord(start) : NO_MATCH;
  if (userEnd !== NO_MATCH) return userEnd;
  const end = skip(start, Class.Word);
  if (isDigit(start)) return end;
  if (isDigit(start + 1) && glogLevel(start, end) !== Level.None && readGlogStamp(start + 1, end) !== NO_MATCH) {
    offerLevel(glogLevel(start, end), Evidence.Stated, start);
    offerStamp();
    return parsed.end;
  }
  const entry = end - start > 2 ? inline.always(LEVEL_WORDS.get(start, end)) : 0;
  if (entry & WordFlag.Translated) readTranslatedWord(start, end, entry);
  else if (entry & WordFlag.LevelMask) offerLevel(entry & WordFlag.LevelMask, judgeLevelWord(start, end, entry), start);
  else if (entry !== 0) noteContinuation(start, end);
  else if (isContinuation(TEXT[start])) readWideWord(start - 1);
  else if (end - start === 2 && TEXT[start - 1] === Byte.OpenParen && !isIndented()) readDoubledLetter(start);
  else if (end - start <= 2 && (!isIndented() || TEXT[start - 1] === Byte.OpenBracket))
    readLetter(start, end, header.words === 0, hasLineClock() && header.prose <= i32(isPadded(start, end)));
  else if (mayBeFacility(start, end)) readFacility(start);
  if (line.levelStart !== start) countWord(start, end, isInBrackets);
  else if (header.words === 0) line.flags |= LineFlag.LevelFirst;
  return end;
}

/** The later parts of a host's name are none. */
function mayBeFacility(start: i32, end: i32): bool {
  return TEXT[end] === Byte.Dot && TEXT[start - 1] !== Byte.Dot && line.envelopeLevel === Level.None;
}

/** A letter in a column of its own may follow a name. */
function isPadded(start: i32, end: i32): bool {
  return endsWith(start, "  ") || startsWith(end, "  ");
}

function readStampWord(start: i32, isInBrackets: bool): i32 {
  const isPlaced = BEFORE_STAMP[TEXT[start - 1]] === 1 || start <= header.bodyStart + 1;
  if (!isPlaced || (header.prose > 1 && !isInBrackets)) return NO_MATCH;
  const mayBeData = (isInText() && TEXT[start - 1] !== Byte.OpenBracket) || TEXT[start - 1] === Byte.SingleQuote;
  if (!readStamp(start) && !readOpeningNumber(start)) {
    // Chromium's `[12:34:0304/100000.123:`.
    const isOfChromium =
      skipDigits(start) === start + 4 && TEXT[start + 4] === Byte.Slash && TEXT[start + 11] === Byte.Dot;
    if (!isOfChromium || readGlogStamp(start, start + 4) === NO_MATCH) return NO_MATCH;
  }
  const end = takeHeaderStamp(mayBeData);
  readAfterStamp(start, end);
  return end;
}

/** Some levels are known only by the stamp that they follow. */
function readAfterStamp(start: i32, end: i32): void {
  offerLevel(redisLevel(start, end), Evidence.Stated, end + 1);
  readColumnStatus(end);
  // `countWord` finds the crashes that open with a word.
  const text = end + 1 + i32(TEXT[end] === Byte.Colon);
  if (TEXT[text] === Byte.Star && opensCrash(text)) line.flags |= LineFlag.Crash;
}

/** A bare number is a time only where it opens the line. */
function readOpeningNumber(start: i32): i32 {
  if (opensWithEpoch(start, header.bodyStart)) return readEpoch(start);
  return start <= header.bodyStart + 1 ? readCompactStamp(start) : NO_MATCH;
}

/** A number of the user's counts only where it is set off. A word also counts before any prose. */
function readUserLevelWord(start: i32): i32 {
  const end = skipUserLevel(start);
  if (end === NO_MATCH || line.evidence === Evidence.Stated) return NO_MATCH;
  const isSetOff = isBracketed(start, end) || (isColumn(start, end) && !isDigit(start - 2));
  const opensMessage = !isDigit(start) && header.prose === 0 && !isIndented() && !isPartOfName(start, end);
  if (!isSetOff && !opensMessage) return NO_MATCH;
  offerLevel(userLevelOf(start, end), Evidence.Stated, start);
  return end;
}

// @inline
function countWord(start: i32, end: i32, isInBrackets: bool): void {
  const hasNoLevel = line.evidence === Evidence.None;
  if (isIndented() && (hasNoLevel || !isInBrackets)) {
    header.prose = MAX_PROSE + 1;
    return;
  }
  if (hasNoLevel && hasKnownHead(start) && ((header.prose === 0 && opensCrash(start)) || tellsOfDeath(start))) {
    line.flags |= LineFlag.Crash;
    header.prose = MAX_PROSE + 1;
    return;
  }
  if (hasNoLevel && header.prose === 0 && followsBlank(start) && namesException(start))
    line.flags |= LineFlag.Exception;
  if (TEXT[end] === Byte.Colon && (endsWith(end, "Error") || endsWith(end, "Exception"))) header.prose += 2;
  else if (!isInBrackets && followsBlank(start)) countLoneWord(start, end);
}

function countLoneWord(start: i32, end: i32): void {
  const isLabel = startsWith(end, ": ");
  if (TEXT[end] !== Byte.Space && !isLabel) return;
  const isLetters = skip(start, Class.Letter) === end;
  header.plainWords += i32(isLetters);
  if (isLabel) return;
  if (isUpperCase(start, end)) {
    header.capitals++;
    readRequest(start, end);
  } else if (isLetters) header.prose++;
}

function noteContinuation(start: i32, end: i32): void {
  if (TEXT[end] === Byte.Colon && isUpperCase(start, end) && line.evidence === Evidence.None && header.prose <= 1) {
    line.flags |= LineFlag.Continues;
    header.prose = MAX_PROSE + 1;
  }
}

/** In CSV a stamp, a level or a whole line may be quoted. Any other string is prose. */
function readQuotedColumn(open: i32): i32 {
  header.words++;
  const end = readQuoted(open);
  const followsBorder = CELL_BORDERS[TEXT[open - 1]] === 1 || open === header.bodyStart;
  const cellEnd = followsBorder ? skipCell(open) : end;
  const endsCell = CELL_BORDERS[TEXT[cellEnd]] === 1 || (followsBorder && has(cellEnd, Class.Break));
  if (!endsCell || cellEnd <= open + 1) {
    header.prose++;
    return end;
  }
  const start = open + 1;
  const stop = cellEnd - 1;
  const entry = LEVEL_WORDS.get(start, stop);
  const stampEnd = readStamp(start) || readEpoch(start);
  if (stampEnd === stop) offerStamp();
  else if (entry !== 0 && !(entry & WordFlag.BracketsOnly) && header.prose === 0)
    offerLevel(entry & WordFlag.LevelMask, Evidence.Hint, start);
  else if (mayBeLine(start, stop)) offerHeld(start, stop, 0, Quoting.Doubled);
  return cellEnd;
}

/** Past the quote that ends the cell, or `open` if none does. */
function skipCell(open: i32): i32 {
  let at = findAny(open + 1, Byte.DoubleQuote, Byte.LineFeed, Byte.CarriageReturn);
  while (startsWith(at, '""')) at = findAny(at + 2, Byte.DoubleQuote, Byte.LineFeed, Byte.CarriageReturn);
  return TEXT[at] === Byte.DoubleQuote ? at + 1 : open;
}

// Reads one line as it is written: the prefixes of its envelopes, and then its body, which is JSON or text.

import { Level } from "../../abi/levels";
import { Evidence, LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { opensJsonObject } from "../base/strings";
import { clearStruct } from "../base/struct";
import { has, NO_MATCH, skip, startsWith } from "../base/text";
import { entryOfKey, Key, meaningOf, namesLevel } from "../vocabulary/keys";
import { findBareValueEnd, findClosingQuote, opensPair, skipKey } from "../vocabulary/pair-grammar";
import { hasUserKeys } from "../vocabulary/user-keys";
import { findTraceFlags, namesException } from "./crashes";
import { skipEnvelopes } from "./envelopes";
import { hasFailureCue } from "./failure-cues";
import { readHeader } from "./header";
import { findStampInColumns } from "./header-stamps";
import { readJson } from "./json";
import { readLevelClues } from "./level-clues";
import { readTraceType } from "./level-codes";
import { hasFirmLevel, line, offerEnvelopeLevel, setLevel } from "./line";
import { envelopeStamp, hasLineClock, lineStamp, moveStampOut } from "./line-time";
import { hasPrefix, hasSurePrefix, prefixNamesSource, readPrefix } from "./prefix";
import { readUserFields } from "./user-fields";

const OF_TROUBLE = LineFlag.Crash | LineFlag.Exception | LineFlag.HasFailureCue;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";
/** It stands before each record of a JSON sequence. */
const RECORD_SEPARATOR = 0x1e;

export function readBody(start: i32, end: i32): void {
  let headerStart = skipEnvelopes(skipInvisible(start, end));
  const mayHavePrefix = hasPrefix() && !(line.flags & LineFlag.Prefixed) && !opensJsonObject(line.bodyStart);
  if (mayHavePrefix && hasSurePrefix()) headerStart = passPrefix(headerStart);
  const body = line.bodyStart;
  line.innerStart = body;
  line.innerEnd = end;
  readContent(body, headerStart, end);
  // GitLab marks the rest of a line with a plus. What says something of its own is a line all the same.
  const isRest = TEXT[body - 1] === Byte.Plus && body > start && envelopeStamp.flags !== 0;
  if (isRest && line.level === Level.None && !(line.flags & OF_TROUBLE)) line.flags |= LineFlag.Continues;
  if (mayHavePrefix && !hasSurePrefix()) lookBehindPrefix(body, end);
  if (hasUserKeys() && !(line.flags & LineFlag.Indented)) readUserFields(line.bodyStart, end);
}

/** An envelope's level stands in where the line has none. One that is graver than the line's own is never hidden. */
export function settleOuterLevel(level: Level, start: i32): void {
  offerEnvelopeLevel(level, start);
  if (line.evidence !== Evidence.None && level >= Level.Warn && level > line.level)
    setLevel(level, Evidence.Stated, start);
}

/** copytruncate leaves NULs before a line. */
function skipInvisible(at: i32, end: i32): i32 {
  while (TEXT[at] === Byte.Nul && at < end) at++;
  if (TEXT[at] === RECORD_SEPARATOR) return at + 1;
  return startsWith(at, BYTE_ORDER_MARK) ? at + BYTE_ORDER_MARK.length : at;
}

/** Takes the learnt prefix for an envelope, with any stamp and level in it. Returns where reading goes on. */
function passPrefix(headerStart: i32): i32 {
  const start = line.bodyStart;
  const body = readPrefix(start);
  if (body === NO_MATCH) return headerStart;
  readHeader(start, headerStart, body);
  const level = line.evidence === Evidence.Stated ? line.level : Level.None;
  if (level >= Level.Warn) {
    // This line's own header has the prefix's shape.
    line.flags &= ~LineFlag.Exception;
    return body;
  }
  if (level !== Level.None) offerEnvelopeLevel(level, line.levelStart);
  setLevel(Level.None, Evidence.None, NO_MATCH);
  line.flags = (line.flags & LineFlag.Cut) | LineFlag.Prefixed;
  line.heldStart = line.heldEnd = line.heldEntry = 0;
  moveStampOut();
  return skipEnvelopes(body);
}

function readContent(start: i32, headerStart: i32, end: i32): void {
  const text = skip(start, Class.Blank);
  // rsyslog writes a tab as `#011`.
  if (text > start || startsWith(start, "#011")) line.flags |= LineFlag.Indented;
  if (text >= end) line.flags |= LineFlag.Blank;
  else if (opensJsonObject(text)) readObject(text, end);
  else if (TEXT[start] === Byte.OpenBrace && skip(start + 1, Class.Blank) >= end) line.flags |= LineFlag.OpensObject;
  else if (TEXT[start] === Byte.CloseBrace) line.flags |= LineFlag.ClosesObject;
  else if (text > start && opensLogfmtRecord(text)) readIndentedPairs(text, end);
  else readText(start, headerStart, end);
}

/** As in `time=… level=…`. Code and SQL have more than a space between their pairs. */
function opensLogfmtRecord(start: i32): bool {
  const equals = skipKey(start);
  if (TEXT[equals] !== Byte.Equals) return false;
  const meaning = meaningOf(entryOfKey(start, equals));
  if (meaning !== Key.Time && !namesLevel(meaning)) return false;
  const close = findClosingQuote(equals + 1);
  const valueEnd = close === NO_MATCH ? findBareValueEnd(equals + 1) : close + 1;
  return TEXT[valueEnd] === Byte.Space && opensPair(valueEnd + 1);
}

/** As with an indented object, only a level makes them a record. */
function readIndentedPairs(start: i32, end: i32): void {
  line.flags &= ~LineFlag.Indented;
  readText(start, start, end);
  if (line.evidence === Evidence.Stated) {
    line.bodyStart = line.innerStart = start;
    return;
  }
  line.flags |= LineFlag.Indented;
  setLevel(Level.None, Evidence.None, NO_MATCH);
  clearStruct(lineStamp);
  line.heldStart = NO_MATCH;
}

/** An indented object is a record only if it has a level. Any other is the data of the line above. */
function readObject(start: i32, end: i32): void {
  const isIndented = start > line.bodyStart;
  readJson(start, end, !isIndented);
  if (isIndented && line.evidence < Evidence.Hint) {
    clearStruct(lineStamp);
    line.heldStart = NO_MATCH;
    return;
  }
  line.flags |= LineFlag.IsObject;
  line.bodyStart = line.innerStart = start;
}

function readText(start: i32, headerStart: i32, end: i32): void {
  const headerEnd = readHeader(start, headerStart, end);
  if (TEXT[start] === Byte.LessThan) readTraceType(start, end);
  const isIndented = (line.flags & LineFlag.Indented) !== 0;
  if (line.flags & (LineFlag.Continues | LineFlag.Crash)) return;
  if (line.evidence < Evidence.Guess) {
    if (!isIndented) readLevelClues(headerEnd, end);
    // A stamp in an indented line with no level is data, unless a single space only pads it.
    else if (!isPadded(start)) clearStruct(lineStamp);
  }
  if (hasFirmLevel()) line.flags &= ~LineFlag.Exception;
  else if (!hasLineClock()) line.flags |= findFlagsOfText(start, end);
  else if (line.flags & LineFlag.Prefixed && lineStamp.start === start) lookBehindStamp(end);
  if (!hasFirmLevel() && !(line.flags & LineFlag.Frame) && hasFailureCue(max(start, headerStart), end))
    line.flags |= LineFlag.HasFailureCue;
  if (!hasLineClock() && envelopeStamp.flags === 0 && !isIndented) findStampInColumns(headerEnd, end);
}

/** The line was read whole, as its prefix may be its own header. What stands behind that may yet be part of a trace. */
function lookBehindPrefix(start: i32, end: i32): void {
  if (hasFirmLevel() && !prefixNamesSource()) return;
  const body = readPrefix(start);
  if (hasFirmLevel()) return;
  if (body === NO_MATCH) {
    if (hasLineClock() && lineStamp.start === start) lookBehindStamp(end);
    return;
  }
  if (hasLineClock() && lineStamp.end <= body) line.flags |= LineFlag.MayBeWrapped;
  noteTraceFlags(body, end);
}

/** The stamp that opens a line with no level may be an envelope's. */
function lookBehindStamp(end: i32): void {
  const gap = lineStamp.end + i32(TEXT[lineStamp.end] === Byte.Colon);
  line.flags |= LineFlag.MayBeWrapped;
  noteTraceFlags(gap + i32(TEXT[gap] === Byte.Space), end);
}

function noteTraceFlags(body: i32, end: i32): void {
  if (has(body, Class.Blank) && !isPadded(body)) line.flags |= LineFlag.Indented;
  if (skip(body, Class.Blank) < end) line.flags |= findFlagsOfText(body, end);
}

function findFlagsOfText(start: i32, end: i32): i32 {
  const text = skip(startsWith(start, "#011") ? start + 4 : start, Class.Blank);
  if (text >= end) return 0;
  const isException = (text === start || isPadded(start)) && namesException(text);
  return findTraceFlags(text, end, text > start) | (isException ? LineFlag.Exception : 0);
}

function isPadded(start: i32): bool {
  return TEXT[start] === Byte.Space && !has(start + 1, Class.Blank);
}

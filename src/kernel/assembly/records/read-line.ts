// Finds what one line says of itself: its envelopes, level and time. src/records/ joins lines into records.

import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Limit } from "../../abi/limits";
import { Column, Evidence, LineFlag, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { FOUND, TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { opensJsonObject } from "../base/strings";
import { clearStruct } from "../base/struct";
import { has, NO_MATCH, skip, startsWith } from "../base/text";
import { readStamp } from "../time/stamp";
import { hasUserKeys } from "../vocabulary/user-keys";
import { skipAfterStamp, skipPrefix, skipPriority } from "./envelopes";
import { readHeader } from "./header";
import { readJson } from "./json";
import { readLevelClues } from "./level-clues";
import { line } from "./line";
import { chooseStamp, envelopeStamp, lineStamp, offerStamp } from "./line-time";
import { readUserFields } from "./user-fields";

const MAX_ENVELOPES = 3;

/**
 * Fills `FOUND` with a row for each line from `at` on, and returns how many: at most `Limit.Rows`.
 * Without `readsRecords` the lines are only cut.
 */
export function readLines(at: i32, end: i32, terminator: i32, readsRecords: bool): i32 {
  marks.length = 0;
  let count = 0;
  for (; at < end && count < Limit.Rows; count++) {
    const row = count * Column.Count;
    let stop = findAny(at, terminator, Byte.LineFeed, Byte.CarriageReturn);
    if (readsRecords) readLine(at, stop);
    else clear(at);
    writeRow(row);
    // The states of a progress bar are one line, with the highest of their levels.
    while (TEXT[stop] !== terminator && stop < end) {
      at = stop + 1;
      stop = findAny(at, terminator, Byte.LineFeed, Byte.CarriageReturn);
      if (!readsRecords || stop === at) continue;
      readLine(at, stop);
      if (line.level > FOUND[row + Column.Level] || FOUND[row + Column.Flags] & LineFlag.Blank) writeRow(row);
    }
    at = min(stop + 1, end);
    FOUND[row + Column.End] = at - Address.Text;
  }
  return count;
}

export function readLine(start: i32, end: i32): void {
  while (TEXT[start] === Byte.Nul && start < end) start++;
  clear(start);
  readBody(start, end);
}

/** Reads a line, or what an envelope holds. */
export function readBody(start: i32, end: i32): void {
  let at = start;
  for (let envelopes = 0; envelopes < MAX_ENVELOPES && TEXT[start] !== Byte.OpenBrace; envelopes++) {
    const inside = skipPriority(skipPrefix(start));
    const stampEnd = readStamp(inside);
    if (stampEnd !== NO_MATCH) offerStamp();
    const body = stampEnd === NO_MATCH ? NO_MATCH : skipAfterStamp();
    const isDone = body === NO_MATCH && (stampEnd !== NO_MATCH || inside === start);
    start = body || inside;
    at = body || stampEnd || inside;
    if (isDone) break;
  }
  line.bodyStart = start;
  const text = skip(start, Class.Blank);
  // rsyslog writes a tab as `#011`.
  if (text > start || startsWith(start, "#011")) line.flags |= LineFlag.Indented;
  if (text >= end) line.flags |= LineFlag.Blank;
  else if (opensJsonObject(start)) readJson(start, end, true);
  else if (TEXT[start] === Byte.OpenBrace && skip(start + 1, Class.Blank) >= end) line.flags |= LineFlag.OpensObject;
  else if (TEXT[start] === Byte.CloseBrace) line.flags |= LineFlag.ClosesObject;
  else readText(start, at, end);
  if (hasUserKeys() && text === start) readUserFields(start, end);
}

function readText(start: i32, at: i32, end: i32): void {
  const headerEnd = readHeader(start, at, end);
  if (line.evidence >= Evidence.Guess || line.flags & (LineFlag.Continues | LineFlag.Crash)) return;
  if (!(line.flags & LineFlag.Indented)) readLevelClues(headerEnd, end);
  // A stamp in an indented line with no level is data, unless a single space only pads it.
  else if (TEXT[start] !== Byte.Space || has(start + 1, Class.Blank)) clearStruct(lineStamp);
}

function clear(start: i32): void {
  clearStruct(line);
  clearStruct(lineStamp);
  clearStruct(envelopeStamp);
  line.bodyStart = start;
}

function writeRow(row: i32): void {
  const hasEnvelopeClock = (envelopeStamp.flags & StampFlag.Clock) !== 0;
  FOUND[row + Column.Flags] = line.flags | (lineStamp.flags !== 0 ? LineFlag.OwnTime : 0);
  FOUND[row + Column.Level] = line.level;
  FOUND[row + Column.Evidence] = line.evidence;
  FOUND[row + Column.LevelStart] = line.level !== Level.None && line.levelStart ? line.levelStart - Address.Text : -1;
  FOUND[row + Column.BodyStart] = line.bodyStart - Address.Text;
  FOUND[row + Column.Source] = line.source;
  FOUND[row + Column.EnvelopeLevel] = line.envelopeLevel;
  FOUND[row + Column.EnvelopeClock] = hasEnvelopeClock
    ? 1000 * envelopeStamp.seconds + envelopeStamp.nanoseconds / 1_000_000
    : -1;
  FOUND[row + Column.EnvelopeDate] = envelopeStamp.date;
  const stamp = chooseStamp();
  FOUND[row + Column.StampStart] = max(stamp.start - Address.Text, 0);
  FOUND[row + Column.StampEnd] = max(stamp.end - Address.Text, 0);
  FOUND[row + Column.Stamp] = stamp.flags;
  FOUND[row + Column.Date] = stamp.date;
  FOUND[row + Column.Seconds] = stamp.seconds;
  FOUND[row + Column.Nanoseconds] = stamp.nanoseconds;
  FOUND[row + Column.FractionDigits] = stamp.fractionDigits;
  FOUND[row + Column.Zone] = stamp.zone;
}

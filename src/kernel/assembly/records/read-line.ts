// Finds what one line says of itself: its envelopes, level and time. src/records/ joins lines into records.

import { Level } from "../../abi/levels";
import { Evidence, LineFlag } from "../../abi/lines";
import { Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { clearStruct, copyStruct } from "../base/struct";
import { endsWith, findLineEnd, isSameText, NO_MATCH, skip } from "../base/text";
import { Stamp } from "../time/parsed";
import { KeyFlag } from "../vocabulary/keys";
import { shortLevel } from "../vocabulary/level-words";
import { readBody, settleOuterLevel } from "./body";
import { mayOpenTraceLine } from "./crashes";
import { isOfStream, Line, line, setLevel } from "./line";
import { envelopeStamp, hasFittingStamp, hasLineClock, lineStamp, moveStampOut } from "./line-time";
import { MAX_DEPTH, unwrap, unwrapped } from "./unwrap";

/** For each depth, what was known of a line before one of its strings was opened. */
const OUTER_LINES = i32(memory.data(MAX_DEPTH * offsetof<Line>(), 8));
const OUTER_STAMPS = i32(memory.data(MAX_DEPTH * 2 * offsetof<Stamp>(), 8));
const LINE_STARTS = byteSet(/[\d[{]/);
const SHAPES_OF_TRACE =
  LineFlag.Indented |
  LineFlag.Frame |
  LineFlag.TraceHeading |
  LineFlag.Exception |
  LineFlag.Location |
  LineFlag.Caret |
  LineFlag.ClosesObject;
/** Docker cuts a line after 16 KiB. */
const SHORTEST_CUT_PIECE = 16_000;

/** Fills `line`, `lineStamp` and `envelopeStamp`. */
export function readLine(start: i32, end: i32): void {
  readInnerLine(start, end, 0, 0);
}

/** The same for a line that lies in `depth` envelopes' strings. `flags` are those of the line round it. */
export function readInnerLine(start: i32, end: i32, depth: i32, flags: i32): void {
  forgetLine(start);
  line.flags = flags & LineFlag.Prefixed;
  readAtDepth(start, end, depth);
}

export function forgetLine(start: i32): void {
  clearStruct(line);
  clearStruct(lineStamp);
  clearStruct(envelopeStamp);
  line.bodyStart = start;
}

function readAtDepth(start: i32, end: i32, depth: i32): void {
  readBody(start, end);
  if (line.heldStart === NO_MATCH) return;
  const mayHoldLine =
    (line.heldEntry & KeyFlag.HoldsLine) !== 0 ||
    line.evidence < Evidence.Stated ||
    (line.heldEntry !== 0 && opensAsLine(line.heldStart));
  if (mayHoldLine && depth < MAX_DEPTH) readHeldLine(depth);
  else line.heldStart = NO_MATCH;
}

/** Whether a message beside a stated level is worth opening: it starts as a stamp, a record or a trace does. */
function opensAsLine(start: i32): bool {
  return LINE_STARTS[TEXT[start]] === 1 || (line.level <= Level.Info && mayOpenTraceLine(start));
}

/** Reads the held string as a line, and then decides whether it is one. */
function readHeldLine(depth: i32): void {
  const outer = changetype<Line>(OUTER_LINES + depth * i32(offsetof<Line>()));
  const outerStamp = changetype<Stamp>(OUTER_STAMPS + 2 * depth * i32(offsetof<Stamp>()));
  const outerEnvelopeStamp = changetype<Stamp>(changetype<i32>(outerStamp) + i32(offsetof<Stamp>()));
  copyStruct(outer, line);
  copyStruct(outerStamp, lineStamp);
  copyStruct(outerEnvelopeStamp, envelopeStamp);

  unwrap(line.heldStart, line.heldEnd, line.heldQuoting, depth);
  const copyStart = unwrapped.start;
  const copyEnd = unwrapped.end;
  moveStampOut();
  setLevel(Level.None, Evidence.None, NO_MATCH);
  line.flags &= LineFlag.Prefixed | LineFlag.Cut;
  line.levelRank = line.heldStart = line.heldEnd = line.heldEntry = 0;
  readAtDepth(copyStart, findLineEnd(copyStart), depth + 1);

  const hasOnlyTime = outerStamp.flags === 0 && outerEnvelopeStamp.flags === 0 && envelopeStamp.flags !== 0;
  if (isWholeLine(outer) || (hasOnlyTime && outer.evidence === Evidence.None)) keepInner(outer, copyStart, copyEnd);
  else {
    const hasInnerClock = hasLineClock();
    copyStruct(lineStamp, outerStamp);
    copyStruct(envelopeStamp, outerEnvelopeStamp);
    keepOuter(outer, hasInnerClock);
  }
}

/** The less its key says, the more the text itself has to look like a line of a log. */
function isWholeLine(outer: Line): bool {
  if (outer.heldEntry & KeyFlag.HoldsLine) return true;
  const hasLevel = line.evidence >= Evidence.Hint || (line.flags & LineFlag.Crash) !== 0;
  const isRecord = (line.flags & (LineFlag.IsObject | LineFlag.Wrapped)) !== 0;
  if (outer.evidence === Evidence.Stated) {
    const isGraver = hasLevel && line.level > outer.level && (hasLineClock() || isRecord);
    return isGraver || (outer.level <= Level.Info && (line.flags & LineFlag.Crash) !== 0);
  }
  // An access log's status is not outweighed by what a client has sent.
  if (outer.heldEntry === 0 && outer.evidence === Evidence.Status) return false;
  if (hasLevel || (line.evidence === Evidence.Status && hasLineClock())) return true;
  if (outer.heldEntry === 0) return false;
  return (
    isRecord || line.evidence === Evidence.Status || (line.flags & LineFlag.OpensObject) !== 0 || hasFittingStamp()
  );
}

function keepInner(outer: Line, copyStart: i32, copyEnd: i32): void {
  line.flags |= LineFlag.Wrapped | findCutFlags(outer);
  line.bodyStart = outer.bodyStart;
  line.heldStart = outer.heldStart;
  line.writer = outer.writer;
  if (line.levelStart >= copyStart && line.levelStart < copyEnd) {
    const place = outer.heldStart + line.levelStart - copyStart;
    line.levelStart = isSameText(outer.heldStart, copyStart, place + 1 - outer.heldStart, false) ? place : NO_MATCH;
  }
  pointBack(lineStamp, copyStart, copyEnd, outer);
  pointBack(envelopeStamp, copyStart, copyEnd, outer);
  const statesOwn = (outer.heldEntry & KeyFlag.IsPayload) !== 0 && line.evidence === Evidence.Stated;
  if (outer.level !== Level.None && !(statesOwn && isOfStream(outer))) settleOuterLevel(outer.level, outer.levelStart);
}

/** The string is only a message. In a record with no level, it may yet be a line of a trace, or name a level. */
function keepOuter(outer: Line, hasInnerClock: bool): void {
  if (isLevelOfCollector(outer)) moveLevelOut(outer);
  if (outer.evidence === Evidence.None) {
    const mayBeEnvelope = !hasInnerClock && (hasLineClock() || outer.heldEntry !== 0 || isObject(outer));
    outer.flags |= (line.flags & SHAPES_OF_TRACE) | (mayBeEnvelope ? LineFlag.MayBeWrapped : 0);
    outer.source = line.source;
    outer.sourceNameLength = line.sourceNameLength;
    outer.innerStart = line.innerStart;
    outer.innerEnd = line.innerEnd;
    if (outer.heldEntry !== 0) {
      outer.flags |= line.flags & LineFlag.HasFailureCue;
      outer.level = line.level;
      outer.evidence = min(line.evidence, Evidence.Word);
    }
  }
  copyStruct(line, outer);
}

/** A collector may give every line of a program's output the level info, also the lines of a crash. */
function isLevelOfCollector(outer: Line): bool {
  if (outer.evidence < Evidence.Hint || outer.level > Level.Info || outer.heldEntry === 0) return false;
  if (outer.evidence === Evidence.Stated) return (line.flags & SHAPES_OF_TRACE) !== 0;
  // No collector leaves its level out, as CLEF does, or writes it as a letter, as MongoDB does.
  return (
    outer.levelStart !== NO_MATCH && shortLevel(outer.levelStart, skip(outer.levelStart, Class.Word)) === Level.None
  );
}

function moveLevelOut(outer: Line): void {
  // A program's own message may be indented, or name an exception. Only frames make that a trace.
  if (outer.evidence === Evidence.Stated && !(line.flags & LineFlag.Frame))
    line.flags &= ~(LineFlag.Exception | LineFlag.Indented | LineFlag.ClosesObject);
  outer.envelopeLevel = outer.level;
  outer.envelopeLevelStart = outer.levelStart;
  outer.level = Level.None;
  outer.evidence = Evidence.None;
}

function isObject(outer: Line): bool {
  return (outer.flags & LineFlag.IsObject) !== 0;
}

/** Docker ends each whole line with `\n`. */
function findCutFlags(outer: Line): i32 {
  if (!(outer.heldEntry & KeyFlag.HoldsLine) || !endsWith(outer.heldStart, '"log":"')) return 0;
  if (endsWith(outer.heldEnd, "\\n")) return 0;
  return outer.heldEnd - outer.heldStart >= SHORTEST_CUT_PIECE ? LineFlag.Cut : LineFlag.Unended;
}

/** Moves a stamp's place from the copy to the same bytes in the string, or to nowhere. */
function pointBack(stamp: Stamp, copyStart: i32, copyEnd: i32, outer: Line): void {
  if (stamp.start < copyStart || stamp.start > copyEnd) return;
  const length = stamp.end - stamp.start;
  let at = outer.heldStart + stamp.start - copyStart;
  while (at + length <= outer.heldEnd && !isSameText(at, stamp.start, length, false)) at++;
  stamp.start = min(at, outer.heldEnd);
  stamp.end = at + length <= outer.heldEnd ? at + length : stamp.start;
}

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { RANK_OF_SEVERITY, rankOf } from "../vocabulary/keys";

/** How the text is written that may hold a line. */
export enum Quoting {
  /** With backslashes, as in JSON and logfmt. */
  Escaped,
  /** With each quote doubled, as in CSV. */
  Doubled,
  /** As a JSON array of bytes, which is how journald writes a line that has colours. */
  Bytes,
}

/** What has been found of the line being read. See ../../abi/lines.ts. */
@unmanaged
export class Line {
  flags: i32 = 0;
  level: Level = Level.None;
  evidence: Evidence = Evidence.None;
  levelStart: i32 = 0;
  /** Those of the keys that gave the level and the time. */
  levelRank: i32 = 0;
  timeRank: i32 = 0;
  bodyStart: i32 = 0;
  /** The body of the innermost line, which for an envelope's string is in a copy. */
  innerStart: i32 = 0;
  innerEnd: i32 = 0;
  source: i32 = 0;
  sourceNameLength: i32 = 0;
  writer: i32 = 0;
  /** Where the names of a syslog header start, and its tag. The header of RFC 5424 has no tag. */
  syslogHost: i32 = 0;
  syslogTag: i32 = 0;
  envelopeLevel: Level = Level.None;
  envelopeLevelStart: i32 = 0;
  /** Of the first HTTP status that was read as an access log's. */
  statusStart: i32 = 0;
  /** The string that is most likely to hold a whole line, and the entry of its key. */
  heldStart: i32 = 0;
  heldEnd: i32 = 0;
  heldEntry: i32 = 0;
  heldQuoting: Quoting = Quoting.Escaped;
}

export const line = changetype<Line>(memory.data(offsetof<Line>(), 8));

/** Of several levels, the first of the surest counts. */
export function offerLevel(level: Level, evidence: Evidence, start: i32): void {
  if (level !== Level.None && evidence > line.evidence) setLevel(level, evidence, start);
}

/** Whether the level is more than a guess. */
// @inline
export function hasFirmLevel(): bool {
  return line.evidence >= Evidence.Hint || line.evidence === Evidence.Status;
}

/** Whether the level may be the one that Google Cloud gives to all of stdout or stderr. */
export function isOfStream(outer: Line): bool {
  return outer.levelRank === RANK_OF_SEVERITY && (outer.level === Level.Info || outer.level === Level.Error);
}

export function setLevel(level: Level, evidence: Evidence, start: i32): void {
  line.level = level;
  line.evidence = evidence;
  line.levelStart = start;
}

export function offerEnvelopeLevel(level: Level, start: i32): void {
  line.envelopeLevel = level;
  line.envelopeLevelStart = start;
}

/** A message beats any other string, and of the others the longest is taken. */
export function offerHeld(start: i32, end: i32, entry: i32, quoting: Quoting): void {
  const isLonger = end - start > line.heldEnd - line.heldStart;
  if (entry === 0 ? line.heldEntry !== 0 || !isLonger : rankOf(entry) <= rankOf(line.heldEntry)) return;
  line.heldStart = start;
  line.heldEnd = end;
  line.heldEntry = entry;
  line.heldQuoting = quoting;
}

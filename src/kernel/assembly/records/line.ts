import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";

/** What has been found of the line being read. See ../../abi/lines.ts. */
@unmanaged
class Line {
  flags: i32 = 0;
  level: Level = Level.None;
  evidence: Evidence = Evidence.None;
  levelStart: i32 = 0;
  bodyStart: i32 = 0;
  source: i32 = 0;
  envelopeLevel: Level = Level.None;
  envelopeLevelStart: i32 = 0;
  /** How many JSON envelopes have been opened. */
  depth: i32 = 0;
  /** Of the first HTTP status that was read as an access log's. */
  statusStart: i32 = 0;
}

export const line = changetype<Line>(memory.data(offsetof<Line>(), 8));

export function offerLevel(level: Level, evidence: Evidence, start: i32): void {
  if (level === Level.None || evidence <= line.evidence) return;
  line.level = level;
  line.evidence = evidence;
  line.levelStart = start;
}

export function offerEnvelopeLevel(level: Level, start: i32): void {
  line.envelopeLevel = level;
  line.envelopeLevelStart = start;
}

export function addToSource(start: i32, end: i32): void {
  let hash = line.source;
  for (let at = start; at < end; at++) hash = (hash ^ i32(load<u8>(at))) * 0x01000193;
  line.source = hash | 1;
}

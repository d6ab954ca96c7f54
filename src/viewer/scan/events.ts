// An event is what a person takes for one entry of a log: a line with a time or a level, with its trace or the rest of
// its message. A record may be much more, since every line with neither belongs to the record above. So a build's
// whole output can be one record, though each of its lines is an event by itself.
import { LineRole } from "../../records/sure-starts.js";
import type { WindowLines } from "./record-window.js";

/** So many bare lines in a row are a program's plain output, and end the event before them. */
const MAX_BARE_RUN = 20;
/** So do this many in all. Every other line of a Go trace is bare. */
const MAX_BARE_LINES = 200;

interface OpenEvent {
  head: number;
  /** The bare and blank lines since the last that showed itself to be a part. They may yet turn out to be none. */
  undecided: number[];
  bareRun: number;
  bareLines: number;
}

/** For each line, the index of its event's first line. */
export function findEventHeads({ records, roles }: WindowLines): Int32Array {
  const heads = new Int32Array(roles.length);
  const longEvents = new Map<number, OpenEvent>();
  const headOfRecord = new Int32Array(lastRecord(records) + 1).fill(-1);
  for (let line = 0; line < roles.length; line++) {
    const record = records[line];
    heads[line] = line;
    if (roles[line] === LineRole.Head) headOfRecord[record] = line;
    else if (headOfRecord[record] >= 0) {
      const event = longEvents.get(record) ?? { head: headOfRecord[record], undecided: [], bareRun: 0, bareLines: 0 };
      longEvents.set(record, event);
      heads[line] = event.head;
      if (extend(event, line, roles[line])) continue;
      for (const loose of event.undecided) heads[loose] = loose;
      headOfRecord[record] = -1;
    }
  }
  return heads;
}

/** For each line, the index of the first line of its record that the window has. */
export function findRecordHeads({ records }: WindowLines): Int32Array {
  const heads = new Int32Array(records.length);
  const headOfRecord = new Int32Array(lastRecord(records) + 1).fill(-1);
  for (let line = 0; line < records.length; line++) {
    if (headOfRecord[records[line]] < 0) headOfRecord[records[line]] = line;
    heads[line] = headOfRecord[records[line]];
  }
  return heads;
}

/** Returns whether the event goes on. */
function extend(event: OpenEvent, line: number, role: LineRole): boolean {
  if (role === LineRole.Part) {
    event.undecided.length = 0;
    event.bareRun = 0;
  } else event.undecided.push(line);
  if (role === LineRole.Bare) {
    event.bareRun++;
    event.bareLines++;
  }
  return event.bareRun <= MAX_BARE_RUN && event.bareLines <= MAX_BARE_LINES;
}

/** A window's records are numbered from 1. */
function lastRecord(records: Float64Array): number {
  let last = 0;
  for (const record of records) last = Math.max(last, record);
  return last;
}

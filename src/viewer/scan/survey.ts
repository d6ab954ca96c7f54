import { Column, Evidence, Level, LineFlag } from "../../kernel/index.js";
import { type Lines, Opens } from "../../records/lines.js";
import type { Span } from "./line-reader.js";
import type { Input } from "./records.js";

/** One input's lines in a window, by column. */
export interface Columns {
  name: string;
  starts: number[];
  /** The record's number, which is negative if its first line states neither a time nor a level. */
  records: number[];
  /** What the caller has worked out for each line: one list for each thing. */
  notes: number[][];
}

interface Seen extends Columns {
  /** For each source so far, whether it has had a line that opens a record whatever stands above the window. */
  isSure: Map<number, boolean>;
  source: number;
  /** The first time that an envelope gave, in milliseconds of the day. */
  firstClock: number;
  /** The last record to open above the span's end. */
  lastInSpan: number;
  /** By record. */
  isHeaded: boolean[];
}

const HEADS = LineFlag.OwnTime | LineFlag.Crash | LineFlag.OpensObject;
/** These may stand inside a record whose start is out of sight. */
const MAY_CONTINUE = LineFlag.Indented | LineFlag.Crash | LineFlag.OpensObject | LineFlag.Continues;
/** More than the pause after which a line in an envelope continues no record. */
const LONG_PAUSE_MS = 2000;

/** Gathers a window's columns, and finds out whether it was wide enough for the span. */
export class Survey {
  readonly inputs = new Map<string, Seen>();
  lines = 0;
  /** A line of the span may continue a record from above the window; so may its last line. */
  lacksStart = false;
  staysBarren = false;
  /** A record that opens above the span's end still has lines from `far` on. */
  runsOn = false;
  /** All below the span is indented, so it may be the rest of a JSON object. */
  mayBeInObject = true;
  isMixed = false;
  hasLongRecords = false;

  constructor(
    private readonly span: Span,
    private readonly far: number,
  ) {}

  take(lines: Lines, input: Input, notes: ArrayLike<number>[]): void {
    const { count, opens, records, levels } = lines;
    const { rows } = lines.table;
    const seen = this.seenOf(input, notes.length);
    const { from, to } = this.span;
    let isSure = seen.isSure.get(seen.source);
    for (let line = 0, row = 0; line < count; line++, row += Column.Count) {
      const start = input.starts[input.count + line];
      const record = records[line];
      const flags = rows[row + Column.Flags];
      const isOpener = opens[line] !== Opens.Nothing;
      const named = rows[row + Column.Source];
      const source = isOpener || (named !== 0 && seen.isSure.has(named)) ? named : seen.source;
      if (source !== seen.source) {
        this.isMixed = true;
        seen.source = source;
        isSure = seen.isSure.get(source);
      }
      if (isOpener) seen.isHeaded[record] = (flags & HEADS) !== 0 || rows[row + Column.Evidence] === Evidence.Stated;
      const isHeaded = seen.isHeaded[record];
      if (isOpener && !isSure) {
        const followsPause = opensAfterPause(
          seen,
          rows[row + Column.EnvelopeClock],
          isSure === undefined,
          levels[line] > Level.None,
        );
        isSure = followsPause || (isHeaded && !(flags & MAY_CONTINUE));
        seen.isSure.set(source, isSure);
      }
      seen.records.push(isHeaded ? record : -record);
      this.hasLongRecords ||= !isOpener && isHeaded;
      if (start >= to) {
        this.runsOn ||= start >= this.far && (isHeaded || levels[line] > Level.None) && record <= seen.lastInSpan;
        this.mayBeInObject &&= (flags & (LineFlag.Indented | LineFlag.Blank)) !== 0;
      } else if (isOpener) seen.lastInSpan = record;
      if (start < from || start >= to) continue;
      this.lacksStart ||= !isSure;
      this.staysBarren = !isSure;
    }
    this.lines += count;
    for (const [i, list] of notes.entries()) for (let line = 0; line < count; line++) seen.notes[i].push(list[line]);
  }

  private seenOf({ name, starts }: Input, lists: number): Seen {
    const known = this.inputs.get(name);
    if (known) return known;
    const notes = Array.from({ length: lists }, (): number[] => []);
    const isSure = new Map<number, boolean>();
    const seen = { name, starts, records: [], notes, isSure, source: 0, firstClock: -1, lastInSpan: 0, isHeaded: [] };
    this.isMixed ||= this.inputs.size > 0;
    this.inputs.set(name, seen);
    return seen;
  }
}

/** Of a line in an envelope that has opened a record. A source that is first seen later than a pause has had one. */
function opensAfterPause(seen: Seen, clock: number, isFirst: boolean, hasLevel: boolean): boolean {
  if (clock < 0) return false;
  if (seen.firstClock < 0) seen.firstClock = clock;
  return isFirst ? Math.abs(clock - seen.firstClock) >= LONG_PAUSE_MS : !hasLevel;
}

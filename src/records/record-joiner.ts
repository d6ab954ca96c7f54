import { Column, Evidence, Level, LineFlag } from "../kernel/index.js";
import { type Lines, Opens } from "./lines.js";
import { DAY } from "./zone.js";

/** The last record of one source. */
interface Open {
  record: number;
  level: Level;
  evidence: Evidence;
  time: number;
  isObject: boolean;
  /** What the envelope of its last line said. */
  envelopeLevel: Level;
  envelopeClock: number;
  envelopeDate: number;
}

/** At least this many sources are remembered. A line of one that is forgotten opens a record. */
export const MAX_SOURCES = 4096;
/** A container or syslog stamps the lines of one write within this many milliseconds. */
const LONGEST_PAUSE = 1000;

/** Decides which lines of one input open a record, and gives the others their record's level and time. */
export class RecordJoiner {
  private count = 0;
  private time = Number.NaN;
  /** The record of the lines that have no source, and that of the last line. */
  private readonly plain = noRecord();
  private last = this.plain;
  private recent = new Map<number, Open>();
  private older = new Map<number, Open>();

  /** Fills in the columns that are about records. */
  join(lines: Lines): void {
    const { count, opens, records, closes, levels, times } = lines;
    const { rows } = lines.table;
    for (let line = 0, row = 0; line < count; line++, row += Column.Count) {
      opens[line] = Opens.Nothing;
      closes[line] = 0;
      if (line > 0 || !lines.opensInLine) this.place(lines, line, rows, row);
      const { last } = this;
      records[line] = last.record;
      levels[line] = last.level;
      times[line] = last.time;
    }
  }

  private place(lines: Lines, line: number, rows: Int32Array, row: number): void {
    const source = rows[row + Column.Source];
    const flags = rows[row + Column.Flags];
    const clock = rows[row + Column.EnvelopeClock];
    const envelopeLevel: Level = rows[row + Column.EnvelopeLevel];
    let evidence: Evidence = rows[row + Column.Evidence];
    if (envelopeLevel !== Level.None && isWeak(evidence)) evidence = Evidence.None;
    let level: Level = evidence === Evidence.None ? Level.None : rows[row + Column.Level];
    if (flags & LineFlag.Crash) [level, evidence] = [Level.Error, Evidence.Stated];
    const known = source === 0 ? this.last : this.find(source);
    // In a log with no envelopes, `name | value` is a row of some table.
    const above = known ?? (clock < 0 && this.last === this.plain ? this.plain : undefined);
    const date = rows[row + Column.EnvelopeDate];
    const isNear = above !== undefined && above.record > 0 && (clock < 0 || followsClosely(above, clock, date));
    if (isNear && continues(above, flags, level, evidence, envelopeLevel)) this.last = above;
    else {
      const open = source === 0 ? this.plain : (known ?? this.remember(source, noRecord()));
      const isTimed = !Number.isNaN(lines.stampTimes[line]);
      if (isTimed) this.time = lines.stampTimes[line];
      lines.opens[line] = isTimed ? Opens.TimedRecord : Opens.Record;
      lines.closes[line] = open.record;
      open.record = ++this.count;
      open.level = level || envelopeLevel;
      open.evidence = evidence;
      open.time = this.time;
      open.isObject = (flags & LineFlag.OpensObject) !== 0;
      open.envelopeLevel = envelopeLevel;
      open.envelopeClock = -1;
      this.last = open;
    }
    if (clock < 0) return;
    this.last.envelopeClock = clock;
    this.last.envelopeDate = date;
  }

  private find(source: number): Open | undefined {
    const open = this.recent.get(source);
    if (open !== undefined) return open;
    const older = this.older.get(source);
    return older && this.remember(source, older);
  }

  private remember(source: number, open: Open): Open {
    if (this.recent.size === MAX_SOURCES) [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(source, open);
    return open;
  }
}

function continues(above: Open, flags: number, level: Level, evidence: Evidence, envelopeLevel: Level): boolean {
  if (flags & LineFlag.Continues) return true;
  // An object that follows a line of text may be what that line is about.
  if (flags & LineFlag.OpensObject && evidence < Evidence.Stated)
    return !above.isObject && (above.level >= Math.max(Level.Warn, level) || (!(flags & LineFlag.OwnTime) && !level));
  if (flags & LineFlag.OwnTime) return false;
  if (flags & LineFlag.Crash) return above.level >= Level.Warn;
  // A word in an error's own text must not cut it short.
  if (isWeak(evidence)) return level <= above.level && !isWeak(above.evidence);
  if (evidence !== Evidence.None) return false;
  if (envelopeLevel === Level.None) return true;
  // journald gives every line of a program's output the same priority, so there it says nothing new.
  return envelopeLevel === above.envelopeLevel && (above.level > envelopeLevel || (flags & LineFlag.Indented) !== 0);
}

function isWeak(evidence: Evidence): boolean {
  return evidence === Evidence.Word || evidence === Evidence.Guess;
}

function followsClosely({ envelopeClock, envelopeDate }: Open, clock: number, date: number): boolean {
  if (envelopeClock < 0) return false;
  const pause = clock - envelopeClock + (date === envelopeDate ? 0 : DAY);
  return Math.abs(pause) <= LONGEST_PAUSE;
}

function noRecord(): Open {
  return {
    record: 0,
    level: Level.None,
    evidence: Evidence.None,
    time: Number.NaN,
    isObject: false,
    envelopeLevel: Level.None,
    envelopeClock: -1,
    envelopeDate: 0,
  };
}

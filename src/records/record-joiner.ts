import { Column, Level, LineFlag, StampFlag } from "../kernel/index.js";
import { takesShortcuts } from "../support/shortcuts.js";
import type { Habits } from "./learn/habits.js";
import { isFirm, Line } from "./line.js";
import { type Lines, Link } from "./lines.js";
import { findLink, isStampData } from "./link-rules.js";
import { OpenRecord } from "./open-record.js";
import type { Calendar } from "./time/calendar.js";

/** At least this many sources are remembered. A line of one that is forgotten opens a record. */
export const MAX_SOURCES = 4096;

const USUAL_FLAGS = LineFlag.OwnTime | LineFlag.IsObject | LineFlag.LevelFirst | LineFlag.Opens | LineFlag.Row;

/** Links each line of one input to the last record of its source, and gives it its record's number, level and time. */
export class RecordJoiner {
  private readonly takesShortcuts = takesShortcuts();
  private count = 0;
  private time = Number.NaN;
  private readonly line = new Line();
  /** The record of the lines that have no source, and that of the last line. */
  private plain = new OpenRecord();
  private last = this.plain;
  private lastLink = Link.Opens;
  /** Those that have begun in the batch at hand. */
  private readonly begun: OpenRecord[] = [];
  private recent = new Map<number, OpenRecord>();
  private older = new Map<number, OpenRecord>();

  /** Without a calendar, no times are worked out. */
  constructor(
    private readonly habits: Habits,
    private readonly calendar: Calendar | undefined,
  ) {}

  /** The level that a filter gives the last line. */
  get lastLevel(): Level {
    return this.last.filterLevel;
  }

  /** Ends the last record, if that is one line and no other is open. The next line then opens a record. */
  settle(): boolean {
    if (this.lastLink !== Link.Opens || this.recent.size > 0) return false;
    this.last = this.plain = new OpenRecord();
    return true;
  }

  /** Fills in the columns that are about records. */
  join(lines: Lines): void {
    const { count, links, records, closes, levels, filterLevels, times, stampTimes } = lines;
    for (let index = 0; index < count; index++) {
      if (this.takesShortcuts && index > 0 && links[index - 1] === Link.Opens)
        index = this.joinUsualLines(lines, index);
      links[index] = Link.Attached;
      closes[index] = 0;
      stampTimes[index] = Number.NaN;
      if (index > 0 || !lines.opensInLine) this.place(lines, index);
      const { last } = this;
      records[index] = last.number;
      levels[index] = last.level;
      filterLevels[index] = last.filterLevel;
      times[index] = last.time;
    }
    this.lastLink = links[count - 1];
    for (const { first } of this.begun.splice(0)) first.detach();
  }

  /**
   * A shortcut. Amid lines that are all alike in having a stamp and a level and no more, each is a record, and none has to
   * be remembered. Returns the first line that is left to `place`, which is never past the batch.
   */
  private joinUsualLines(lines: Lines, from: number): number {
    const { count, links, records, closes, levels, filterLevels, times, stampTimes, text } = lines;
    const { rows } = lines.table;
    const { plain, calendar } = this;
    const flags = rows[(from - 1) * Column.Count + Column.Flags];
    if (flags & ~USUAL_FLAGS || !isUsual(rows, from - 1, flags) || !isUsual(rows, from, flags)) return from;
    let index = from;
    for (; index + 1 < count && isUsual(rows, index + 1, flags); index++) {
      const row = index * Column.Count;
      stampTimes[index] = calendar ? calendar.timeOf(rows, row, text) : Number.NaN;
      if (!Number.isNaN(stampTimes[index])) this.time = stampTimes[index];
      links[index] = Link.Opens;
      closes[index] = plain.number;
      records[index] = plain.number = ++this.count;
      levels[index] = filterLevels[index] = rows[row + Column.Level];
      times[index] = this.time;
    }
    return index;
  }

  private place(lines: Lines, index: number): void {
    const line = this.line.moveTo(lines, index);
    const { source } = line;
    const known = source === 0 ? this.last : this.find(source);
    const above = known ?? this.guessAbove(line);
    const link = above !== undefined && above.number > 0 ? findLink(line, above, this.habits) : Link.Opens;
    if (above && link !== Link.Opens) this.dropDataStamp(lines, index, above);
    if (line.hasStamp && this.calendar)
      lines.stampTimes[index] = this.calendar.timeOf(lines.table.rows, index * Column.Count, lines.text);
    if (above && link === Link.Attached) {
      above.extend(line);
      this.last = above;
      return;
    }
    const open = source === 0 ? this.plain : (known ?? this.remember(source, new OpenRecord()));
    if (!Number.isNaN(lines.stampTimes[index])) this.time = lines.stampTimes[index];
    lines.closes[index] = open.number;
    this.open(open, link === Link.Loose ? above : undefined);
    if (open.number > 0) lines.links[index] = link;
  }

  /** For a source that is new. In a log with no envelopes, `name | value` is a row of some table. */
  private guessAbove(line: Line): OpenRecord | undefined {
    if (line.isObject) return undefined;
    if (!line.hasEnvelopeClock && this.last === this.plain) return this.plain;
    return line.isFrame ? this.last : undefined;
  }

  private dropDataStamp(lines: Lines, index: number, above: OpenRecord): void {
    const { line } = this;
    if (!line.hasOwnStamp || line.mayBeWrapped || line.continues || !isStampData(line, above)) return;
    const { rows } = lines.table;
    const row = index * Column.Count;
    above.dataStamps++;
    rows[row + Column.Flags] &= ~LineFlag.OwnTime;
    rows[row + Column.Stamp] = rows[row + Column.StampEnd] = rows[row + Column.StampStart] = 0;
    line.moveTo(lines, index);
  }

  /** `followed` is the record above a loose line. The line passes a filter with it, but does not get its level. */
  private open(open: OpenRecord, followed: OpenRecord | undefined): void {
    const { line } = this;
    const isRecord = !line.isBlank && !(line.isHeading && this.habits.table?.hasSureHeader);
    const own = line.isOfTrace ? Math.max(Level.Error, line.level) : line.level || line.envelopeLevel;
    const inherited = followed?.filterLevel ?? Level.None;
    const looseRun = followed ? followed.looseRun + 1 : 0;
    open.number = isRecord ? ++this.count : 0;
    open.level = own;
    open.filterLevel = Math.max(own, inherited);
    open.looseRun = looseRun;
    open.time = this.time;
    if (open.first.isDetached) this.begun.push(open);
    open.begin(line);
    this.last = open;
  }

  private find(source: number): OpenRecord | undefined {
    const open = this.recent.get(source);
    if (open !== undefined) return open;
    const older = this.older.get(source);
    return older && this.remember(source, older);
  }

  private remember(source: number, open: OpenRecord): OpenRecord {
    if (this.recent.size === MAX_SOURCES) [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(source, open);
    return open;
  }
}

function isUsual(rows: Int32Array, line: number, flags: number): boolean {
  const row = line * Column.Count;
  const hasOwnStamp = (flags & LineFlag.OwnTime) !== 0 && !(rows[row + Column.Stamp] & StampFlag.MayBeData);
  const hasNoEnvelope = (rows[row + Column.Source] | rows[row + Column.EnvelopeLevel]) === 0;
  return rows[row + Column.Flags] === flags && hasOwnStamp && hasNoEnvelope && isFirm(rows[row + Column.Evidence]);
}

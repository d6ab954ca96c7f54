import { Column, Evidence, Level, LineFlag } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import type { Habits } from "./learn/habits.js";
import { type Lines, Opens } from "./lines.js";
import { continues, isStampData, isWeak, LineFacts, OpenRecord, TROUBLE_FLAGS } from "./record-rules.js";
import type { Calendar } from "./time/calendar.js";

/** At least this many sources are remembered. A line of one that is forgotten opens a record. */
export const MAX_SOURCES = 4096;
const HEADER_COMMENT = /^# [A-Z][\w@]*: /;

/** Decides which lines of one input open a record, and gives the others their record's level and time. */
export class RecordJoiner {
  private count = 0;
  private time = Number.NaN;
  private line = new LineFacts();
  /** The record of the lines that have no source, and that of the last line. */
  private readonly plain = new OpenRecord();
  private last = this.plain;
  private recent = new Map<number, OpenRecord>();
  private older = new Map<number, OpenRecord>();

  /** Without a calendar, no times are worked out. */
  constructor(
    private readonly habits: Habits,
    private readonly calendar: Calendar | undefined,
  ) {}

  /** Fills in the columns that are about records. */
  join(lines: Lines): void {
    const { count, opens, records, closes, levels, times, stampTimes } = lines;
    for (let line = 0; line < count; line++) {
      opens[line] = Opens.Nothing;
      closes[line] = 0;
      stampTimes[line] = Number.NaN;
      if (line > 0 || !lines.opensInLine) this.place(lines, line);
      const { last } = this;
      records[line] = last.number;
      levels[line] = last.level;
      times[line] = last.time;
    }
  }

  private place(lines: Lines, index: number): void {
    const { rows } = lines.table;
    const row = index * Column.Count;
    const line = this.readFacts(lines.text, rows, row);
    const source = rows[row + Column.Source];
    const known = source === 0 ? this.last : this.find(source);
    const above = known ?? this.guessAbove(line);
    const isContinued = above !== undefined && above.number > 0 && continues(above, line, this.habits);
    if (isContinued) this.extend(above, rows, row);
    if (rows[row + Column.Stamp] !== 0 && this.calendar)
      lines.stampTimes[index] = this.calendar.timeOf(rows, row, lines.text);
    if (isContinued) return;
    const open = source === 0 ? this.plain : (known ?? this.remember(source, new OpenRecord()));
    const isTimed = !Number.isNaN(lines.stampTimes[index]);
    if (isTimed) this.time = lines.stampTimes[index];
    lines.opens[index] = isTimed ? Opens.TimedRecord : Opens.Record;
    lines.closes[index] = open.number;
    this.open(open);
  }

  private readFacts(text: Buffer, rows: Int32Array, row: number): LineFacts {
    const { line } = this;
    line.flags = rows[row + Column.Flags];
    line.envelopeLevel = rows[row + Column.EnvelopeLevel];
    const evidence: Evidence = rows[row + Column.Evidence];
    line.evidence = line.envelopeLevel !== Level.None && isWeak(evidence) ? Evidence.None : evidence;
    line.level = line.evidence === Evidence.None ? Level.None : rows[row + Column.Level];
    line.stamp = rows[row + Column.Stamp];
    line.date = rows[row + Column.Date];
    line.fractionDigits = rows[row + Column.FractionDigits];
    line.clock = rows[row + Column.EnvelopeClock];
    line.clockDate = rows[row + Column.EnvelopeDate];
    const body = rows[row + Column.BodyStart];
    line.opensWithLetter = text[body] >= Byte.UpperA;
    line.isHeaderComment = text[body] === Byte.Hash && HEADER_COMMENT.test(text.toString("latin1", body, body + 32));
    line.hasEnvelopeClock = line.clock >= 0;
    if (line.clock < 0 && line.stamp !== 0) {
      line.clock = 1000 * rows[row + Column.Seconds] + Math.floor(rows[row + Column.Nanoseconds] / 1e6);
      line.clockDate = line.date;
    }
    return line;
  }

  /** For a source that is new. In a log with no envelopes, `name | value` is a row of some table. */
  private guessAbove(line: LineFacts): OpenRecord | undefined {
    if (!line.hasEnvelopeClock && this.last === this.plain) return this.plain;
    return line.flags & LineFlag.Frame ? this.last : undefined;
  }

  private extend(above: OpenRecord, rows: Int32Array, row: number): void {
    const { flags, clock, clockDate } = this.line;
    const mayBeData = (flags & (LineFlag.OwnTime | LineFlag.MayBeWrapped | LineFlag.Continues)) === LineFlag.OwnTime;
    if (mayBeData && isStampData(above, this.line)) {
      above.dataStamps++;
      rows[row + Column.Flags] &= ~LineFlag.OwnTime;
      rows[row + Column.Stamp] = 0;
      rows[row + Column.StampEnd] = rows[row + Column.StampStart] = 0;
    }
    above.plainLines += Number(!(flags & (LineFlag.Indented | LineFlag.Blank)));
    above.linesSinceFrame = flags & LineFlag.Frame ? 0 : above.linesSinceFrame + 1;
    above.isInHeader &&= this.line.isHeaderComment;
    above.hasTrace ||= (flags & TROUBLE_FLAGS) !== 0;
    if (clock >= 0 && rows[row + Column.Stamp] !== 0) {
      above.first.clock = clock;
      above.first.clockDate = clockDate;
    }
    this.last = above;
  }

  private open(open: OpenRecord): void {
    const { line } = this;
    const isTrouble = (line.flags & TROUBLE_FLAGS) !== 0;
    open.number = ++this.count;
    open.level = isTrouble ? Math.max(Level.Error, line.level) : line.level || line.envelopeLevel;
    open.time = this.time;
    open.plainLines = open.dataStamps = open.linesSinceFrame = 0;
    open.hasTrace = isTrouble;
    open.isInHeader = line.isHeaderComment;
    // The two change places, which is quicker than a copy.
    this.line = open.first;
    open.first = line;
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

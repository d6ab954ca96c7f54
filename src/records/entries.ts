import { Column, Evidence, Level, LineFlag } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { type Lines, Opens } from "./lines.js";
import { RecentRecords } from "./recent-records.js";
import { TROUBLE_FLAGS } from "./record-rules.js";

/** What a line is to a summary. */
export enum Entry {
  /** It is blank, or the far end of a long line. */
  Nothing,
  /** It belongs to the last entry of its record. */
  Part,
  Head,
}

enum Header {
  None,
  Level,
  Time,
  Crash,
}

/** The share of a log's lines that have a time, or a level, from which on one without is taken to go on from above. */
export const USUAL_TIMES = 0.1;
const USUAL_LEVELS = 0.6;

/**
 * Tells which lines of one input count. For the filters, any line with no time or level belongs to the record above. A
 * summary would then find one record in a log of bare messages, or in a second of syslog, so there each line counts.
 */
export class Entries {
  /** By line, for the last batch. */
  kinds = new Uint8Array(0);
  levels = new Uint8Array(0);
  times = new Float64Array(0);
  /** 1 where the lines above show that the log's records open with a time or a level. */
  hasHeaders = new Uint8Array(0);
  /** Of the last batch: how many lines count, and how many of those have a stamp. */
  heads = 0;
  stamped = 0;
  private readonly headers = new RecentRecords();
  /** Lines so far that are not indented, and those of them that have a time and a level. */
  private flush = 0;
  private timed = 0;
  private levelled = 0;
  private wasIndented = false;
  /** Of the last line that had a time. */
  private opening = -1;

  read(lines: Lines): void {
    const { count, opens, records } = lines;
    const { rows } = lines.table;
    if (count > this.kinds.length) {
      this.kinds = new Uint8Array(2 * count);
      this.levels = new Uint8Array(2 * count);
      this.hasHeaders = new Uint8Array(2 * count);
      this.times = new Float64Array(2 * count);
    }
    const { kinds, levels, times, headers } = this;
    this.heads = this.stamped = 0;
    for (let line = 0, row = 0; line < count; line++, row += Column.Count) {
      const flags = flagsOf(lines, row);
      const isStated = rows[row + Column.Evidence] === Evidence.Stated;
      levels[line] = lines.levels[line];
      times[line] = Number.isNaN(lines.stampTimes[line]) ? lines.times[line] : lines.stampTimes[line];
      if (opens[line] !== Opens.Nothing) headers.set(records[line], headerOf(flags, isStated));
      if (flags & (LineFlag.Blank | LineFlag.Heading) || (line === 0 && lines.opensInLine)) {
        kinds[line] = Entry.Nothing;
        continue;
      }
      const isStamped = rows[row + Column.EnvelopeClock] >= 0;
      const isPart =
        opens[line] === Opens.Nothing &&
        ((flags & (LineFlag.Continues | LineFlag.MayBeWrapped)) !== 0 || !this.opensLikeStamp(lines, row)) &&
        this.goesOn(flags, isStamped, headers.get(records[line]), levels[line]);
      this.hasHeaders[line] = Number(this.usesTimes || this.usesLevels);
      kinds[line] = isPart ? Entry.Part : Entry.Head;
      if (!isPart) this.heads++;
      if (!isPart && rows[row + Column.Stamp] !== 0) this.stamped++;
      if (!isPart && opens[line] === Opens.Nothing) levels[line] = ownLevel(rows, row);
      this.wasIndented = (flags & LineFlag.Indented) !== 0;
      if (flags & (LineFlag.Indented | LineFlag.Continues)) continue;
      this.flush++;
      if (flags & LineFlag.OwnTime) {
        this.timed++;
        this.opening = openingOf(lines, row);
      }
      if (isStated) this.levelled++;
    }
  }

  private get usesTimes(): boolean {
    return this.timed >= USUAL_TIMES * this.flush;
  }

  private get usesLevels(): boolean {
    return this.levelled >= USUAL_LEVELS * this.flush;
  }

  /** A stamp that could not be read, such as `20250304-9:5:0`, still opens as the others do. */
  private opensLikeStamp(lines: Lines, row: number): boolean {
    return this.opening >= 0 && openingOf(lines, row) === this.opening;
  }

  /** `isStamped` is by an envelope. */
  private goesOn(flags: number, isStamped: boolean, header: Header, level: Level): boolean {
    if (flags & (LineFlag.Continues | LineFlag.ClosesObject | LineFlag.MayBeWrapped | TROUBLE_FLAGS)) return true;
    if (flags & LineFlag.Indented) return isStamped ? header !== Header.None || level >= Level.Warn : this.flush > 0;
    // The last line of a Python traceback names the error.
    if (header === Header.Crash && this.wasIndented) return true;
    if (header === Header.Time) return this.usesTimes;
    return header === Header.Level && !isStamped && this.usesLevels;
  }
}

/** A single space is more often padding than an indent. */
function flagsOf({ text, table: { rows } }: Lines, row: number): number {
  const flags = rows[row + Column.Flags];
  if (!(flags & LineFlag.Indented)) return flags;
  const start = rows[row + Column.BodyStart];
  return text[start] === Byte.Space && text[start + 1] > Byte.Space ? flags & ~LineFlag.Indented : flags;
}

/** The number that a line's first four digits make, or -1. */
function openingOf({ text, table: { rows } }: Lines, row: number): number {
  let number = 0;
  for (let at = rows[row + Column.BodyStart], end = at + 4; at < end; at++) {
    const digit = text[at] - Byte.Zero;
    if (!(digit >= 0 && digit <= 9)) return -1;
    number = 10 * number + digit;
  }
  return number;
}

function headerOf(flags: number, isStated: boolean): Header {
  if (flags & LineFlag.OwnTime) return Header.Time;
  if (flags & TROUBLE_FLAGS) return Header.Crash;
  return isStated ? Header.Level : Header.None;
}

function ownLevel(rows: Int32Array, row: number): Level {
  return rows[row + Column.EnvelopeLevel] || rows[row + Column.Level];
}

// All that the viewer knows of the rules for records. A reader that starts in mid-log takes its first line for the start
// of a record, so the viewer has to tell from which line on that reader agrees with one that started at the top.
import { Column, Evidence, Level, LineFlag, StampFlag } from "../kernel/index.js";
import { type Lines, Opens } from "./lines.js";
import { LONGEST_PAUSE, TROUBLE_FLAGS } from "./record-rules.js";

/** What a line is to its record. */
export enum LineRole {
  /** It opens a record with a time or a level that it states, a crash, or an object. */
  Head,
  /** It opens a record whose level is only a guess. */
  WeakHead,
  /** It opens a record only because nothing stands above it. */
  BareHead,
  /** It goes on with a record and shows that, as by an indent. */
  Part,
  Blank,
  /** It goes on with a record only because it has no time or level of its own. */
  Bare,
}

const HEAD_FLAGS = LineFlag.OwnTime | LineFlag.OpensObject | LineFlag.IsObject | LineFlag.Opens | TROUBLE_FLAGS;
const PART_FLAGS = LineFlag.Indented | LineFlag.Continues | LineFlag.ClosesObject | LineFlag.Caret | TROUBLE_FLAGS;
/** Lines with these may stand inside a record whose start is out of sight. */
const MAY_CONTINUE = LineFlag.Indented | LineFlag.OpensObject | LineFlag.Continues | TROUBLE_FLAGS;
const SHAPE_FLAGS = LineFlag.OwnTime | LineFlag.IsObject | LineFlag.LevelFirst | MAY_CONTINUE;
/** The lines of one write do not stand further apart than this, however busy the other sources are. */
export const LONG_SILENCE_BYTES = 32 * 1024;

export function roleOf({ opens, levels, table: { rows } }: Lines, line: number): LineRole {
  const row = line * Column.Count;
  const flags = rows[row + Column.Flags];
  if (opens[line] !== Opens.Nothing) {
    if (flags & HEAD_FLAGS || rows[row + Column.Evidence] === Evidence.Stated) return LineRole.Head;
    return levels[line] === Level.None ? LineRole.BareHead : LineRole.WeakHead;
  }
  if (flags & LineFlag.Blank) return LineRole.Blank;
  return flags & PART_FLAGS ? LineRole.Part : LineRole.Bare;
}

/** Such a line could be the inside of an indented JSON object, whose level and time may stand on any of its lines. */
export function mayBeInObject({ table: { rows } }: Lines, line: number): boolean {
  return (rows[line * Column.Count + Column.Flags] & (LineFlag.Indented | LineFlag.Blank)) !== 0;
}

/**
 * The shapes of line that open records in a log's head, and continue none there. Further down, a line of another shape
 * may be part of a record: a row with a date, an object, or a child process's `INFO:`.
 */
export class UsualOpeners {
  private readonly opening = new Set<string>();
  private readonly continuing = new Set<string>();

  observe(lines: Lines): void {
    for (let line = 0; line < lines.count; line++)
      (lines.opens[line] === Opens.Nothing ? this.continuing : this.opening).add(shapeOf(lines, line));
  }

  includes(lines: Lines, line: number): boolean {
    const shape = shapeOf(lines, line);
    return this.opening.has(shape) && !this.continuing.has(shape);
  }
}

/** Follows one input's lines from the top of a window, and tells for each whether its record surely starts in there. */
export class SureStarts {
  /** Whether several sources take turns in the input. */
  isMixed = false;
  /** For each source so far, whether it has had a line that opens a record whatever stands above the window. */
  private readonly sureSources = new Map<number, boolean>();
  private source = 0;
  private isSure = false;
  /** The first time that an envelope gave, in milliseconds of the day. */
  private firstClock = -1;
  /** For each source that is not sure yet, the clock of its last line. */
  private readonly lastClocks = new Map<number, number>();

  constructor(private readonly usualOpeners: UsualOpeners) {}

  /** It has to be asked of every line, in order. `depth` is how many bytes of the window stand above the line. */
  next(lines: Lines, line: number, depth: number): boolean {
    const source = lines.table.rows[line * Column.Count + Column.Source];
    const isOpener = lines.opens[line] !== Opens.Nothing;
    if (source !== this.source && (isOpener || (source !== 0 && this.sureSources.has(source)))) this.turnTo(source);
    if (this.isSure) return true;
    const followsPause = this.followsPause(lines, line, depth);
    if (isOpener) {
      this.isSure = followsPause || this.opensByItself(lines, line);
      this.sureSources.set(source, this.isSure);
    }
    return this.isSure;
  }

  private turnTo(source: number): void {
    this.isMixed ||= this.sureSources.size > 0;
    this.source = source;
    this.isSure = this.sureSources.get(source) === true;
  }

  /** In an envelope, a pause ends a record. A source that is first seen late has had one. */
  private followsPause({ table: { rows } }: Lines, line: number, depth: number): boolean {
    const clock = rows[line * Column.Count + Column.EnvelopeClock];
    if (clock < 0) return false;
    if (this.firstClock < 0) this.firstClock = clock;
    const lastClock = this.lastClocks.get(this.source);
    this.lastClocks.set(this.source, clock);
    if (lastClock !== undefined) return Math.abs(clock - lastClock) > LONGEST_PAUSE;
    return depth >= LONG_SILENCE_BYTES || Math.abs(clock - this.firstClock) > LONGEST_PAUSE;
  }

  private opensByItself(lines: Lines, line: number): boolean {
    const row = line * Column.Count;
    const { rows } = lines.table;
    const flags = rows[row + Column.Flags];
    const mayBeRowOfTrace = flags & LineFlag.Row && rows[row + Column.Evidence] === Evidence.None;
    if (flags & LineFlag.Opens && !mayBeRowOfTrace) return true;
    if (roleOf(lines, line) !== LineRole.Head || flags & MAY_CONTINUE) return false;
    const hasSureTime = flags & LineFlag.OwnTime && !(rows[row + Column.Stamp] & StampFlag.MayBeData);
    const isStated = rows[row + Column.Evidence] === Evidence.Stated;
    return (hasSureTime && isStated) || this.usualOpeners.includes(lines, line);
  }
}

/** Equal for lines that have the same signs of a record's start, and stamps of the same form. */
function shapeOf({ table: { rows } }: Lines, line: number): string {
  const row = line * Column.Count;
  const flags = rows[row + Column.Flags] & SHAPE_FLAGS;
  const hasLevel = rows[row + Column.Evidence] !== Evidence.None;
  const stamp = flags & LineFlag.OwnTime ? `${rows[row + Column.Stamp]} ${rows[row + Column.FractionDigits]}` : "";
  return `${flags} ${hasLevel} ${stamp}`;
}

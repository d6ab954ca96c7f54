// Whether a line continues the record above it. Where that is in doubt, the answer is the one that hides no error.
import { Evidence, Level, LineFlag, StampFlag } from "../kernel/index.js";
import type { Habits } from "./learn/habits.js";
import { DAY } from "./time/zone.js";

/** What the rules go by, of one line. */
export class LineFacts {
  flags = 0;
  level = Level.None;
  evidence = Evidence.None;
  envelopeLevel = Level.None;
  /** Of the stamp that gives it its time: `StampFlag`s, `Column.Date`, and the digits of its fraction. */
  stamp = 0;
  date = 0;
  fractionDigits = 0;
  /** Its envelope's clock or else its own, in milliseconds of that date's day, or -1. */
  clock = -1;
  clockDate = 0;
  hasEnvelopeClock = false;
  /** Whether its body opens with a letter. */
  opensWithLetter = false;
  /** Whether it is a `# Name: value`, with which some logs head their records. */
  isHeaderComment = false;
}

/** The last record of one source. */
export class OpenRecord {
  /** From 1 on. */
  number = 0;
  level = Level.None;
  time = Number.NaN;
  /** What was known of its first line. The clock is that of its last line that had one. */
  first = new LineFacts();
  /** How many of its later lines are not indented, and how many had a stamp that was taken for data. */
  plainLines = 0;
  dataStamps = 0;
  /** How many lines it has had since its last frame, or else since its first line. */
  linesSinceFrame = 0;
  hasTrace = false;
  /** Whether all its lines so far are header comments. */
  isInHeader = false;
}

export const TROUBLE_FLAGS = LineFlag.Crash | LineFlag.Exception | LineFlag.Frame;
const PART_FLAGS = LineFlag.Indented | LineFlag.Blank | LineFlag.Frame | LineFlag.Caret | LineFlag.ClosesObject;
const OBJECT_FLAGS = LineFlag.IsObject | LineFlag.OpensObject;
const STAMP_FORM = ~(StampFlag.MayBeData | StampFlag.AmbiguousZone);
/** An envelope stamps the lines of one write within a second, and most within a twentieth. */
export const LONGEST_PAUSE = 1000;
const LONGEST_WRITE = 50;
/** An exception is plainly the one that a warning logged if no more lines than these stand between them. */
const MAX_LINES_BEFORE_EXCEPTION = 2;
/** A trace has no more lines than these between two frames. In a busy log, the next ones are other records. */
const MAX_LINES_BETWEEN_FRAMES = 5;
/** After so many stamps that were taken for data, they are more likely those of another log. */
const MAX_DATA_STAMPS = 8;

export function continues(above: OpenRecord, line: LineFacts, habits: Habits): boolean {
  const { flags } = line;
  if ((flags | above.first.flags) & LineFlag.Heading) return false;
  if (flags & LineFlag.Opens) return (flags & LineFlag.Row) !== 0 && continuesAsRow(above, line, habits);
  if (isRestOfWrite(above, line) || isRestOfCollectedWrite(above, line)) return true;
  if (flags & LineFlag.MayBeWrapped) return mayContinueInDoubt(above, line) && continuesAsText(above, line, habits);
  if (flags & LineFlag.Continues && above.first.flags & (LineFlag.Cut | LineFlag.Unended | LineFlag.OpensObject))
    return true;
  if (line.hasEnvelopeClock && pauseBetween(above, line) > LONGEST_PAUSE) return false;
  if (flags & LineFlag.Continues) return true;
  if (flags & OBJECT_FLAGS) return continuesAsObject(above, line);
  if (line.isHeaderComment && above.level < Level.Warn && line.evidence === Evidence.None) return above.isInHeader;
  if (flags & LineFlag.OwnTime && !isStampData(above, line)) return false;
  return continuesAsText(above, line, habits);
}

/** Whether the line's stamp is something that the record above tells of, as a date in a SQL statement is. */
export function isStampData(above: OpenRecord, line: LineFacts): boolean {
  const { first } = above;
  if (!isHeaded(above) || (above.level < Level.Warn && above.dataStamps >= MAX_DATA_STAMPS)) return false;
  const hasSameForm = ((line.stamp ^ first.stamp) & STAMP_FORM) === 0 && line.fractionDigits === first.fractionDigits;
  if (line.stamp & StampFlag.MayBeData)
    return !(first.stamp & StampFlag.MayBeData && hasSameForm && line.opensWithLetter === first.opensWithLetter);
  // A row of a result may open with a date, but the log's own lines have a level, or at least its form or its day.
  const isOdd = !hasSameForm && line.date !== first.date && !(line.stamp & StampFlag.Unread);
  return isOdd && line.evidence === Evidence.None && isStated(first.evidence) && hasOwnTime(above);
}

export function isWeak(evidence: Evidence): boolean {
  return evidence === Evidence.Word || evidence === Evidence.Guess;
}

function isStated(evidence: Evidence): boolean {
  return evidence !== Evidence.None && !isWeak(evidence);
}

function hasOwnTime({ first }: OpenRecord): boolean {
  return (first.flags & LineFlag.OwnTime) !== 0;
}

/** Whether the record's first line shows that it opens one. Text with no such lines is a record a line. */
function isHeaded({ first }: OpenRecord): boolean {
  if (first.evidence !== Evidence.None || first.isHeaderComment) return true;
  return (first.flags & (LineFlag.OwnTime | OBJECT_FLAGS | TROUBLE_FLAGS)) !== 0;
}

/** 0 where the line has no clock that would tell. */
function pauseBetween({ first }: OpenRecord, line: LineFacts): number {
  if (line.clock < 0) return 0;
  if (first.clock < 0) return Number.POSITIVE_INFINITY;
  return Math.abs(line.clock - first.clock + (line.clockDate === first.clockDate ? 0 : DAY));
}

/**
 * A line that says nothing, stamped with the one above, where that stamp has to be an envelope's: a runtime stamps no
 * crash, and under a key that is in no table an empty line is not known for the line that its envelope holds.
 */
function isRestOfWrite(above: OpenRecord, line: LineFacts): boolean {
  const { flags } = above.first;
  if (!(flags & (LineFlag.Crash | LineFlag.Wrapped)) || line.evidence !== Evidence.None || line.clock < 0) return false;
  const isUnopened = !(line.flags & (LineFlag.Wrapped | LineFlag.MayBeWrapped | TROUBLE_FLAGS));
  const hasOuterStamp = flags & LineFlag.Crash ? (line.flags & LineFlag.OwnTime) !== 0 : isUnopened;
  return hasOuterStamp && pauseBetween(above, line) <= LONGEST_WRITE;
}

/** Where a collector gives every line one mild level, that level on a line does not show that it opens a record. */
function isRestOfCollectedWrite(above: OpenRecord, line: LineFacts): boolean {
  const { first } = above;
  if (line.level !== first.envelopeLevel || line.level === Level.None || line.level > Level.Info) return false;
  const isOwnObject = (line.flags & (LineFlag.IsObject | LineFlag.Wrapped)) === LineFlag.IsObject;
  const isInString = first.flags & LineFlag.Wrapped || (first.flags & LineFlag.IsObject && above.hasTrace);
  if (!isOwnObject || !isInString || line.hasEnvelopeClock || line.clock < 0) return false;
  return above.linesSinceFrame < MAX_LINES_BETWEEN_FRAMES && pauseBetween(above, line) <= LONGEST_WRITE;
}

/** For a line whose stamp may be its own or an envelope's. It takes a sign that it was written with the line above. */
function mayContinueInDoubt(above: OpenRecord, line: LineFacts): boolean {
  const pause = pauseBetween(above, line);
  if (pause > LONGEST_PAUSE) return false;
  if (line.flags & (PART_FLAGS | TROUBLE_FLAGS | LineFlag.Continues)) return true;
  const { first } = above;
  if (line.flags & LineFlag.IsObject) return (first.flags & (LineFlag.Wrapped | TROUBLE_FLAGS)) !== 0;
  if (first.flags & LineFlag.Crash) return true;
  const hasLevel = isStated(first.evidence) || (first.flags & TROUBLE_FLAGS) !== 0;
  return hasLevel && line.fractionDigits > 0 && pause <= LONGEST_WRITE;
}

/** A row of a table is a record, unless a collector has given each line of one write a row of its own. */
function continuesAsRow(above: OpenRecord, line: LineFacts, habits: Habits): boolean {
  const holdsLine = (above.first.flags & (LineFlag.Wrapped | TROUBLE_FLAGS)) !== 0;
  if (!holdsLine || line.evidence !== Evidence.None || line.clock < 0) return false;
  const pause = pauseBetween(above, line);
  if (line.flags & TROUBLE_FLAGS) return pause <= LONGEST_PAUSE && continuesAsText(above, line, habits);
  const isPlain = !(line.flags & LineFlag.Wrapped);
  return isPlain && pause <= LONGEST_WRITE && (above.hasTrace || line.fractionDigits > 0);
}

/** An object that follows a line of text may be what that line is about. */
function continuesAsObject(above: OpenRecord, line: LineFacts): boolean {
  if (above.first.flags & OBJECT_FLAGS || !isHeaded(above) || line.evidence === Evidence.Stated) return false;
  // It is another of the envelope's records, whose line was not found in it.
  if (above.first.flags & LineFlag.Wrapped && !(line.flags & LineFlag.Wrapped)) return false;
  const hasTime = (line.flags & LineFlag.OwnTime) !== 0 && !(line.stamp & StampFlag.MayBeData);
  if (!hasTime && line.level === Level.None) return true;
  return (line.flags & LineFlag.OpensObject) !== 0 && above.level >= Math.max(Level.Warn, line.level);
}

function continuesAsText(above: OpenRecord, line: LineFacts, habits: Habits): boolean {
  const { flags, level, evidence, envelopeLevel } = line;
  const { first } = above;
  if (flags & LineFlag.Continues) return true;
  if (flags & LineFlag.Crash) return above.level >= Level.Error;
  if (flags & LineFlag.Exception) return above.level >= Level.Error || isLoggedWithWarning(above);
  if (flags & LineFlag.Frame) return above.level >= Level.Warn || isStated(first.evidence);
  // A word in an error's own text must not cut it short.
  if (isWeak(evidence)) return level <= above.level && (!isWeak(first.evidence) || hasOwnTime(above) || above.hasTrace);
  if (evidence !== Evidence.None) {
    const mayBeText = !(flags & LineFlag.LevelFirst) || habits.opensWithStamps;
    return mayBeText && hasOwnTime(above) && above.level >= Math.max(Level.Warn, level);
  }
  // journald gives every line of a program's output the same priority, so only another one says something new.
  if (envelopeLevel !== Level.None && envelopeLevel !== first.envelopeLevel) return false;
  return isHeaded(above) || (flags & PART_FLAGS) !== 0;
}

function isLoggedWithWarning({ level, plainLines, hasTrace }: OpenRecord): boolean {
  return level === Level.Warn && (hasTrace || plainLines <= MAX_LINES_BEFORE_EXCEPTION);
}

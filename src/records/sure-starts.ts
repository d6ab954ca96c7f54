// A reader that starts in mid-log takes its first line for the start of a record. This tells from which line on it agrees
// with one that started at the top.

import { Level } from "../kernel/index.js";
import { type Line, lineAt } from "./line.js";
import { type Lines, Link } from "./lines.js";
import { LONGEST_PAUSE, LONGEST_REACH } from "./link-rules.js";

/** The lines of one write do not stand further apart than this, however busy the other sources are. */
export const LONG_SILENCE_BYTES = 32 * 1024;

/** Such a line could be the inside of an indented JSON object, whose level and time may stand on any of its lines. */
export function mayBeInObject(lines: Lines, index: number): boolean {
  const line = lineAt(lines, index);
  return line.isIndented || line.isBlank;
}

/**
 * The shapes of line that open records in a log's head, and continue none there. Further down, a line of another shape
 * may be part of a record: a row with a date, an object, or a child process's `INFO:`.
 */
export class UsualOpeners {
  private readonly opening = new Set<string>();
  private readonly continuing = new Set<string>();

  observe(lines: Lines): void {
    for (let index = 0; index < lines.count; index++)
      (lines.links[index] === Link.Opens ? this.opening : this.continuing).add(shapeOf(lineAt(lines, index)));
  }

  includes(line: Line): boolean {
    const shape = shapeOf(line);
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
  private plainOpeners = 0;
  /** The first time that an envelope gave, in milliseconds of the day. */
  private firstClock = -1;
  /** For each source that is not sure yet, the clock of its last line. */
  private readonly lastClocks = new Map<number, number>();

  constructor(private readonly usualOpeners: UsualOpeners) {}

  /** It has to be asked of every line, in order. `depth` is how many bytes of the window stand above the line. */
  next(lines: Lines, index: number, depth: number): boolean {
    const line = lineAt(lines, index);
    const { source } = line;
    const isOpener = lines.links[index] === Link.Opens;
    if (source !== this.source && (isOpener || (source !== 0 && this.sureSources.has(source)))) this.turnTo(source);
    if (this.isSure) return true;
    const followsPause = this.followsPause(line, depth);
    if (isOpener) {
      const isOutOfReach = line.isPlain && !line.hasOwnStamp && source === 0 && ++this.plainOpeners > LONGEST_REACH;
      this.isSure = followsPause || isOutOfReach || this.opensByItself(line);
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
  private followsPause({ hasEnvelopeClock, clock }: Line, depth: number): boolean {
    if (!hasEnvelopeClock) return false;
    if (this.firstClock < 0) this.firstClock = clock;
    const lastClock = this.lastClocks.get(this.source);
    this.lastClocks.set(this.source, clock);
    if (lastClock !== undefined) return Math.abs(clock - lastClock) > LONGEST_PAUSE;
    return depth >= LONG_SILENCE_BYTES || Math.abs(clock - this.firstClock) > LONGEST_PAUSE;
  }

  private opensByItself(line: Line): boolean {
    if (line.isParsed && !(line.isRow && line.level === Level.None)) return true;
    if (mayContinue(line)) return false;
    if (line.hasOwnStamp && !line.mayStampBeData && line.statesLevel) return true;
    return (line.hasOwnStamp || line.isObject || line.statesLevel) && this.usualOpeners.includes(line);
  }
}

/** Such a line may stand inside a record whose start is out of sight. */
function mayContinue(line: Line): boolean {
  return line.isIndented || line.opensObject || line.continues || line.isOfTrace;
}

/** Equal for lines that have the same signs of a record's start, and stamps of the same form. */
function shapeOf(line: Line): string {
  const stamp = line.hasOwnStamp ? [line.stampFlags, line.fractionDigits] : [];
  return [mayContinue(line), line.isObject, line.opensWithLevel, line.level !== Level.None, ...stamp].join();
}

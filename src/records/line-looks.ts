// Turns what is known of each line into what the scanner needs to paint it, so that colours and --json cannot disagree.

import { Column, Level, LineKind, type LineLooks, Look, LookFlag } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { DiffTracker } from "./diffs.js";
import { Line } from "./line.js";
import { type Lines, Link } from "./lines.js";
import { GO_FUNCTION } from "./link-rules.js";

/** The files and packages of runtimes, and of what a package manager has installed. */
const OF_LIBRARY =
  /node_modules|(?:site|dist)-packages|\/(?:gems|vendor|rustc|pkg\/mod|lib\/(?:python|ruby|go)[\d.]*|go[\w.-]*\/src|\.cargo|usr\/(?:lib|include))\/|[( ](?:node|dart):|\((?:internal\/|<anonymous>\)|Native Method)|<frozen |<internal:|\[internal function\]|libc[.-]|\bat (?:javax?|jakarta|jdk|sun|com\.(?:sun|google|fasterxml|zaxxer)|scala|kotlinx?|clojure|groovy|reactor|io\.(?:netty|grpc|vertx)|org\.(?:junit|apache|gradle|codehaus|eclipse|hibernate|postgresql|springframework|scalatest)|androidx?|System|Microsoft)\./;
const FRAMES_LEFT_OUT =
  /^\s*(?:\.\.\. \d+ (?:more|common|lines)|--- End of |Node\.js v\d|\d+: <?(?:core|std|alloc|\w+ as core)::)/;
/** Rust has the message on the next line. */
const PANIC = / panicked at \S+:$/;
const CAUSE =
  /^\s*(?:Caused by\b|Suppressed: |---> |E {3}|panic: |fatal error: |[\w.$]*(?:Error|Exception)(?: \[\w+\])?: )/;
/** Rust numbers a trace's functions, and Go names the one that made a goroutine. */
const FUNCTION_OPENING = /^\s+\d+: |^created by /;

/** Follows one input from batch to batch. */
export class LookFinder {
  private rows = new Int32Array(0);
  private readonly line = new Line();
  private readonly next = new Line();
  private readonly diffs = new DiffTracker();
  /** Python quotes a line of code below each frame, and names the exception below the last. */
  private lastKind = LineKind.Plain;
  private isInTraceback = false;
  private isAfterPanic = false;

  get isSettled(): boolean {
    return !this.diffs.isInDiff;
  }

  /** `flags` are `LookFlag`s that every line gets. The result is valid until the next call. */
  find(lines: Lines, flags = 0): LineLooks {
    const { count, terminator, levels, links } = lines;
    if (this.rows.length < count * Look.Count) this.rows = new Int32Array(2 * count * Look.Count);
    const { rows } = this;
    const read = lines.table.rows;
    for (let index = 0, look = 0, row = 0; index < count; index++, look += Look.Count, row += Column.Count) {
      const line = this.line.moveTo(lines, index);
      const { start } = line;
      const isRest = index === 0 && lines.opensInLine;
      if (!isRest) this.lastKind = this.findKind(lines, index, links[index] !== Link.Attached);
      // A word in the text of another record is not that record's level. But an error may quote another.
      const level =
        line.statesLevel && line.level >= Level.Error && levels[index] >= Level.Error ? line.level : levels[index];
      const levelStart = line.level === level ? read[row + Column.LevelStart] : -1;
      rows[look + Look.Length] = isRest ? -1 : line.textEnd - start;
      rows[look + Look.Kind] = this.lastKind;
      rows[look + Look.Flags] = flags | findFlags(line, lines, index);
      rows[look + Look.Level] = level;
      rows[look + Look.LevelStart] = levelStart - start;
      rows[look + Look.BodyStart] = line.bodyStart - start;
      rows[look + Look.StampStart] = line.stampStart - start;
      rows[look + Look.StampEnd] = line.hasStamp ? line.stampEnd - start : -1;
      rows[look + Look.StatusStart] = read[row + Column.StatusStart] - start;
    }
    return { count, rows, terminator };
  }

  private findKind(lines: Lines, index: number, opens: boolean): LineKind {
    const { line } = this;
    const wasInTraceback = this.isInTraceback && !opens;
    const followsPanic = this.isAfterPanic && !opens;
    this.isInTraceback = line.isFrame ? line.isException : wasInTraceback && line.isIndented;
    this.isAfterPanic = line.isCrash && PANIC.test(line.body);
    const ofDiff = line.hasOwnStamp && !line.mayBeWrapped ? this.diffs.end() : this.diffs.next(line);
    if (ofDiff !== LineKind.Plain) return ofDiff;
    if (line.isFrame) return kindOfFrame(line);
    const isHeader = opens && line.statesLevel && line.hasOwnStamp && !line.isOfTrace;
    if (lines.levels[index] < Level.Warn || line.isBlank || line.isMember || isHeader) return LineKind.Plain;
    if (wasInTraceback && line.isIndented)
      return this.lastKind === LineKind.LibraryFrame ? this.lastKind : LineKind.Plain;
    if (wasInTraceback || followsPanic || line.isCrash || line.isException || CAUSE.test(line.body))
      return LineKind.Exception;
    if (FRAMES_LEFT_OUT.test(line.body)) return LineKind.LibraryFrame;
    const next = index + 1 < lines.count ? this.next.moveTo(lines, index + 1) : undefined;
    if (!opens && next?.isFrame && namesFunction(line)) return kindOfFrame(next);
    return line.isAboveFrame ? LineKind.Exception : LineKind.Plain;
  }
}

function findFlags(line: Line, { count, levels, links }: Lines, index: number): number {
  const isComposed = line.isMember || line.isParsed;
  const isObject = line.isObject || line.isWrapped;
  let flags = isObject ? LookFlag.IsObject : 0;
  if ((line.hasStamp || line.statesLevel) && !line.isObject && !isComposed) flags |= LookFlag.HasHeader;
  // A prefix that was left in place may be a word that a few lines happen to share.
  const opensWithName = !isObject && (line.hasStamp || line.firstByte === Byte.OpenBracket);
  if (line.source !== 0 && (line.bodyStart > line.start || opensWithName)) flags |= LookFlag.HasSource;
  if (isComposed && levels[index] !== Level.None) flags |= LookFlag.SeeksLevel;
  if (levels[index] < Level.Error) return flags;
  if (links[index] !== Link.Attached) return flags | LookFlag.InError | LookFlag.OpensError;
  // An empty line at a record's end parts it from the next.
  const isGap = line.textEnd === line.start && !(index + 1 < count && links[index + 1] === Link.Attached);
  return isGap ? flags : flags | LookFlag.InError;
}

/** Go and Rust name a function on the line above its place. */
function namesFunction({ body }: Line): boolean {
  return FUNCTION_OPENING.test(body) || GO_FUNCTION.test(body);
}

function kindOfFrame({ body }: Line): LineKind {
  return OF_LIBRARY.test(body) ? LineKind.LibraryFrame : LineKind.OwnFrame;
}

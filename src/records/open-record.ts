import { Level } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { Line } from "./line.js";
import { DAY } from "./time/zone.js";

/** Python says so before the traceback of an exception that the last one has led to. */
const CHAIN_LINK = /^(?:During handling of the above|The above exception was the direct)/;

/** The last record of one source, as far as it has come. */
export class OpenRecord {
  /** From 1 on. It is 0 where the source's last line is part of no record. */
  number = 0;
  level = Level.None;
  /** The level that filters go by. That of a loose line is the one of the record that it follows. */
  filterLevel = Level.None;
  time = Number.NaN;
  readonly first = new Line();
  /** How many loose records in a row end with this one. */
  looseRun = 0;
  /** Counts of its later lines that are not blank: all; those since the last frame; those whose stamp was data. */
  lines = 0;
  linesSinceFrame = 0;
  dataStamps = 0;
  hasCrash = false;
  hasException = false;
  hasFrames = false;
  /** Python names the exception after its frames. */
  awaitsException = false;
  /** Its first line ends with a colon. */
  announcesMore = false;
  /** A shell has said so of its program. */
  wasAborted = false;
  /** It opens with a comment such as `# Time: …`; all its lines so far are such. */
  hasComments = false;
  isInComments = false;
  /** Of a first line with a stamp and a grave level. */
  messageColumn = -1;
  /** That of its last line that had one. */
  private clock = -1;
  private clockDate = 0;

  get hasTrace(): boolean {
    return this.hasCrash || this.hasException || this.hasFrames;
  }

  /** Whether its first line shows that it opens a record. Text with no such lines is a record a line. */
  get isHeaded(): boolean {
    const { first } = this;
    return this.filterLevel !== Level.None || first.hasOwnStamp || this.hasComments;
  }

  /** In milliseconds. It is 0 where the line has no clock that would tell. */
  pauseBefore(line: Line): number {
    if (line.clock < 0) return 0;
    if (this.clock < 0) return Number.POSITIVE_INFINITY;
    return Math.abs(line.clock - this.clock + (line.clockDate === this.clockDate ? 0 : DAY));
  }

  begin(line: Line): void {
    this.first.moveToSameAs(line);
    this.lines = this.linesSinceFrame = this.dataStamps = 0;
    this.hasCrash = this.hasException = this.hasFrames = this.awaitsException = this.wasAborted = false;
    this.clock = line.clock;
    this.clockDate = line.clockDate;
    this.hasComments = this.isInComments = isNamedComment(line);
    const isGrave = this.level >= Level.Warn;
    this.announcesMore = isGrave && (line.isCrash || !line.hasOwnStamp) && !line.isObject && line.body.endsWith(":");
    this.messageColumn = isGrave && line.hasOwnStamp ? line.messageColumn : -1;
    if (line.isOfTrace) this.noteTrace(line);
  }

  extend(line: Line): void {
    if (line.hasStamp) {
      this.clock = line.clock;
      this.clockDate = line.clockDate;
    }
    this.isInComments &&= isNamedComment(line);
    if (line.isBlank) return;
    this.lines++;
    this.linesSinceFrame = line.isFrame ? 0 : this.linesSinceFrame + 1;
    this.awaitsException &&= line.isIndented;
    if (line.isOfTrace) this.noteTrace(line);
    else if (this.hasFrames && !line.isIndented && CHAIN_LINK.test(line.body)) this.hasCrash = this.hasFrames = false;
  }

  private noteTrace(line: Line): void {
    this.hasCrash ||= line.isCrash;
    this.wasAborted ||= line.isCrash && isAbort(line);
    this.hasFrames ||= line.isFrame;
    if (line.isFrame) this.awaitsException ||= line.isException;
    else this.hasException ||= line.isException || line.isAboveFrame;
  }
}

/** As `# Time: …`, with which some logs head their records. */
export function isNamedComment(line: Line): boolean {
  return line.firstByte === Byte.Hash && /^# [A-Z][\w@]*: /.test(line.body);
}

export function isAbort(line: Line): boolean {
  return /\bAbort(?:ed| trap)/.test(line.body);
}

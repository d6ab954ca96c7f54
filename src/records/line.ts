import {
  Column,
  Evidence,
  findBodies,
  Level,
  LineFlag,
  type LineTable,
  type ReadingRules,
  StampFlag,
} from "../kernel/index.js";
import { Byte, NO_BYTES, trimmedEnd } from "../support/bytes.js";
import { findHeldRange } from "./composers/members.js";

/** Lines without escape sequences, and what the kernel has read in them. */
export interface ReadText {
  text: Buffer;
  table: LineTable;
}

/** No rule looks further into a line than this. */
const MAX_BODY_BYTES = 1500;
const TRACE_FLAGS = LineFlag.Crash | LineFlag.Exception | LineFlag.Frame | LineFlag.AboveFrame;

/** What one line says of itself. It is a cursor, which is moved from line to line. Places are offsets into the text. */
export class Line {
  private lines: ReadText | undefined;
  private text = NO_BYTES;
  private readonly ownRow = new Int32Array(Column.Count);
  private rows: Int32Array = this.ownRow;
  private row = 0;
  private index = 0;
  private flags = 0;
  /** Once it is detached: the first four bytes of its body, the first one lowest. */
  private head = 0;
  private knownBody: string | undefined;

  moveTo(lines: ReadText, index: number): this {
    this.lines = lines;
    this.text = lines.text;
    this.rows = lines.table.rows;
    this.index = index;
    this.row = index * Column.Count;
    this.flags = this.rows[this.row + Column.Flags];
    this.knownBody = undefined;
    return this;
  }

  moveToSameAs({ lines, index }: Line): void {
    if (lines) this.moveTo(lines, index);
  }

  /** It keeps all that it says but its text, and so outlasts the batch. */
  detach(): void {
    this.head = this.readHead();
    this.ownRow.set(this.rows.subarray(this.row, this.row + Column.Count));
    this.rows = this.ownRow;
    this.row = 0;
    this.lines = undefined;
    this.text = NO_BYTES;
  }

  get isDetached(): boolean {
    return this.lines === undefined;
  }

  get start(): number {
    return this.index === 0 ? 0 : this.rows[this.row - Column.Count + Column.End];
  }

  /** Past its terminator. */
  get end(): number {
    return this.get(Column.End);
  }

  /** Without its line end. */
  get textEnd(): number {
    return trimmedEnd(this.text, this.start, this.end);
  }

  /** Past the envelopes that open it. */
  get bodyStart(): number {
    return this.get(Column.BodyStart);
  }

  /** Past the stamp that opens its body, if one does. */
  get afterStamp(): number {
    const { bodyStart } = this;
    const opensWithStamp = this.hasStamp && this.stampStart <= bodyStart + 1;
    return opensWithStamp ? Math.max(bodyStart, this.stampEnd) : bodyStart;
  }

  /** Where the words after its level start, from the line's start. */
  get messageColumn(): number {
    const { text } = this;
    let at = this.get(Column.LevelStart);
    while (text[at] >= Byte.UpperA) at++;
    while (text[at] === Byte.Space) at++;
    return at - this.start;
  }

  /** What its program wrote: the line without envelopes and without an opening stamp. It takes a string to tell. */
  get body(): string {
    this.knownBody ??= this.lines ? this.readBody(this.lines).replaceAll("\u00a0", " ") : "";
    return this.knownBody;
  }

  /** Where the words after its stamp start, from the line's start. */
  get textColumn(): number {
    return this.wordsStart - this.start;
  }

  get firstByte(): number {
    return this.lines ? this.text[this.bodyStart] : this.head & 0xff;
  }

  /** The first byte of `body` that is no space. */
  get firstSign(): number {
    return this.text[this.wordsStart];
  }

  get opensWithLetter(): boolean {
    return this.firstByte >= Byte.UpperA;
  }

  /** Its first four bytes as one number, if they are digits. Otherwise it is -1. */
  get opening(): number {
    const head = this.readHead();
    return (head & 0xf0f0f0f0) === 0x30303030 ? head : -1;
  }

  /** A hash of what its envelopes call its writer, or 0. */
  get source(): number {
    return this.get(Column.Source);
  }

  /** A hash of the fields that name the host or the program of an object, or 0. */
  get writer(): number {
    return this.get(Column.Writer);
  }

  /** Its own. A guess gives way to its envelope's. */
  get level(): Level {
    return this.evidence === Evidence.None ? Level.None : this.get(Column.Level);
  }

  get envelopeLevel(): Level {
    return this.get(Column.EnvelopeLevel);
  }

  /** It stands where only a level does. */
  get statesLevel(): boolean {
    return this.get(Column.Evidence) === Evidence.Stated;
  }

  get hasFirmLevel(): boolean {
    return isFirm(this.get(Column.Evidence));
  }

  get opensWithLevel(): boolean {
    return this.has(LineFlag.LevelFirst);
  }

  /** Its own, or an envelope's. */
  get hasStamp(): boolean {
    return this.stampFlags !== 0;
  }

  get hasOwnStamp(): boolean {
    return this.has(LineFlag.OwnTime);
  }

  get hasClock(): boolean {
    return (this.stampFlags & StampFlag.Clock) !== 0;
  }

  get hasDate(): boolean {
    return (this.stampFlags & StampFlag.Date) !== 0;
  }

  /** Its stamp may be something that it tells of. */
  get mayStampBeData(): boolean {
    return (this.stampFlags & StampFlag.MayBeData) !== 0;
  }

  /** Its `StampFlag`s. */
  get stampFlags(): number {
    return this.get(Column.Stamp);
  }

  /** These two are equal if the stamp cannot be pointed at. */
  get stampStart(): number {
    return this.get(Column.StampStart);
  }

  get stampEnd(): number {
    return this.get(Column.StampEnd);
  }

  /** It is good only for comparing. */
  get date(): number {
    return this.get(Column.Date);
  }

  get nanoseconds(): number {
    return this.get(Column.Nanoseconds);
  }

  get fractionDigits(): number {
    return this.get(Column.FractionDigits);
  }

  get hasEnvelopeClock(): boolean {
    return this.get(Column.EnvelopeClock) >= 0;
  }

  /** Its envelope's clock or else its own, in milliseconds of the day of `clockDate`. It is -1 if there is none. */
  get clock(): number {
    if (this.hasEnvelopeClock || !this.hasStamp) return this.get(Column.EnvelopeClock);
    return 1000 * this.get(Column.Seconds) + Math.floor(this.nanoseconds / 1e6);
  }

  get clockDate(): number {
    return this.hasEnvelopeClock ? this.get(Column.EnvelopeDate) : this.date;
  }

  /** It has the shape of nothing that could go on from another line. */
  get isPlain(): boolean {
    return !this.has(~(LineFlag.OwnTime | LineFlag.HasFailureCue | LineFlag.Prefixed | LineFlag.MayBeWrapped));
  }

  get isBlank(): boolean {
    return this.has(LineFlag.Blank);
  }

  get isIndented(): boolean {
    return this.has(LineFlag.Indented);
  }

  get isCaret(): boolean {
    return this.has(LineFlag.Caret);
  }

  get isCrash(): boolean {
    return this.has(LineFlag.Crash);
  }

  get isException(): boolean {
    return this.has(LineFlag.Exception);
  }

  get isFrame(): boolean {
    return this.has(LineFlag.Frame);
  }

  get isAboveFrame(): boolean {
    return this.has(LineFlag.AboveFrame);
  }

  /** It is any of the four above. */
  get isOfTrace(): boolean {
    return this.has(TRACE_FLAGS);
  }

  /** Its body is a JSON object, or opens one. */
  get isObject(): boolean {
    return this.has(LineFlag.IsObject | LineFlag.OpensObject);
  }

  get opensObject(): boolean {
    return this.has(LineFlag.OpensObject);
  }

  get closesObject(): boolean {
    return this.has(LineFlag.ClosesObject);
  }

  /** It is an envelope, with a line in one of its strings. */
  get isWrapped(): boolean {
    return this.has(LineFlag.Wrapped);
  }

  /** Its stamp or its object may be an envelope's, or its own. */
  get mayBeWrapped(): boolean {
    return this.has(LineFlag.MayBeWrapped);
  }

  /** It says that it belongs to the line above, or is a later line of a composite. */
  get continues(): boolean {
    return this.has(LineFlag.Continues);
  }

  get isMember(): boolean {
    return this.has(LineFlag.Member);
  }

  /** It has a sign of a failed test or build step. */
  get hasFailed(): boolean {
    return this.has(LineFlag.Failed);
  }

  /** The user's regex or a table has taken it apart. */
  get isParsed(): boolean {
    return this.has(LineFlag.Opens);
  }

  get isRow(): boolean {
    return this.has(LineFlag.Row);
  }

  get isHeading(): boolean {
    return this.has(LineFlag.Heading);
  }

  private get wordsStart(): number {
    let at = this.afterStamp;
    while (this.text[at] === Byte.Space) at++;
    return at;
  }

  private get evidence(): Evidence {
    return this.envelopeLevel === Level.None || this.hasFirmLevel ? this.get(Column.Evidence) : Evidence.None;
  }

  private get(column: Column): number {
    return this.rows[this.row + column];
  }

  private has(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  private readHead(): number {
    const { text, bodyStart: at } = this;
    return this.lines ? text[at] | (text[at + 1] << 8) | (text[at + 2] << 16) | (text[at + 3] << 24) : this.head;
  }

  private readBody(lines: ReadText): string {
    const { text, index, afterStamp, bodyStart } = this;
    if (this.isWrapped)
      return unwrapLine(text.subarray(this.start, this.end), lines.table.rules).slice(0, MAX_BODY_BYTES);
    const isHeld = this.get(Column.HeldStart) >= 0 && this.isObject;
    const [start, end] = isHeld ? findHeldRange(lines, index) : [afterStamp, this.textEnd];
    const body = text.toString("utf8", start, Math.min(end, start + MAX_BODY_BYTES));
    if (isHeld) return body.replace(/\\(?:u001b\[[\d;]*m|[nr].*|(.))/g, (_, byte = "") => (byte === "t" ? "\t" : byte));
    return afterStamp > bodyStart ? body.replace(/^[\]:]*\s?/, "") : body;
  }
}

const CURSOR = new Line();

/** The result is valid until the next call. */
export function lineAt(lines: ReadText, index: number): Line {
  return CURSOR.moveTo(lines, index);
}

/** The line that a record, such as one of Docker's JSON files, holds in a string. It uses the kernel. */
export function unwrapLine(record: Uint8Array, rules: ReadingRules = {}): string {
  return findBodies(record, Byte.LineFeed, rules).toString().trimEnd();
}

/** The level is stated, or follows from an HTTP status or a sign of failure, and so is more than a guess. */
export function isFirm(evidence: Evidence): boolean {
  return evidence >= Evidence.Hint || evidence === Evidence.Status;
}

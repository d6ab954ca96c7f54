import type { FieldKeys } from "../../kernel/index.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { BYTE_ORDER_MARK, Byte } from "../../support/bytes.js";
import { HEAD_BYTES } from "../line-ends.js";
import type { ExportPlan } from "./export-plan.js";
import { Certainty } from "./export-plan.js";
import { HeldDocument } from "./held-document.js";
import { planExport } from "./plan-export.js";
import { RecordCutter } from "./record-cutter.js";
import { isSpace } from "./value-scanner.js";

const MAX_SEPARATOR = 64;
const OUTPUT = new ByteBuilder();
/** An object this long that is mostly records is their wrapper, whatever it says of itself. */
const LONGEST_RECORD = 64 * 1024;
const DAMAGED = "its JSON is cut off or damaged, so from there on it is read as plain lines";

/** Where the next byte stands, outside any document. */
enum Place {
  InputStart,
  LineStart,
  InText,
  AfterDocument,
  /** The last record of an export has its line end already. */
  AfterExport,
}

/**
 * Puts each record of a JSON export on a line of its own, and parts objects that run together. All else passes as it is.
 * An export is a whole input, a page of one, or a batch of a known shape. A line among other lines stays that line.
 * A log that has neither in its first `HEAD_BYTES` is not looked at any further.
 */
export class ExportSplitter {
  /** Whether anything was changed so far. */
  hasSplit = false;
  /** Nothing will be changed from now on. */
  isOff = false;
  private place = Place.InputStart;
  /** The offset in the input of the chunk that is being read. */
  private offset = 0;
  /** Something other than an export has come. */
  private isInLog = false;
  /** The spaces and commas after a document, until it is known whether another follows on the same line. */
  private separator = "";
  private held: HeldDocument | undefined;
  /** A whole document that is an export only if no other line follows, and the spaces that have come since. */
  private candidate: { held: HeldDocument; plan: ExportPlan; spaces: string } | undefined;
  private cutter: RecordCutter | undefined;

  constructor(
    private readonly keys: FieldKeys | undefined,
    private readonly onWarning: (message: string) => void = () => {},
    private readonly onDamage = onWarning,
  ) {}

  /** Whether it has a document's start and cannot yet tell what that is, or records that wait for their wrapper's end. */
  get isHolding(): boolean {
    return (this.held ?? this.candidate ?? this.cutter) !== undefined;
  }

  /** The result of this and the next two is valid until any splitter is used again. */
  push(chunk: Buffer): Buffer {
    if (this.isOff) return chunk;
    this.read(chunk);
    this.offset += chunk.length;
    return OUTPUT.take();
  }

  /** The input has paused. Unless `isForced`, a start that may yet turn out to be an export's is held on to. */
  release(isForced: boolean): Buffer {
    const { held, candidate } = this;
    if (candidate) this.settleCandidate(candidate.held.isIndented || !candidate.spaces.includes("\n"));
    const plan = held && this.plan(held);
    if (held && (plan || isForced || !held.mayShowRecordsLater)) this.resolve(held, plan);
    this.cutter?.release();
    return OUTPUT.take();
  }

  end(): Buffer {
    if (this.held) this.resolve(this.held, this.plan(this.held));
    this.settleCandidate(true);
    this.cutter?.breakOff();
    this.leaveExport();
    this.endSeparator(false);
    return OUTPUT.take();
  }

  /** Goes on at a record in the middle of the export that opens with `start`. */
  resume(plan: ExportPlan, start: Buffer): void {
    this.cutter = new RecordCutter(plan, OUTPUT, this.onWarning);
    this.cutter.skipToRecord(start);
    OUTPUT.take();
    this.hasSplit = true;
  }

  private read(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; ) {
      if (this.cutter) {
        at = this.cutter.cut(bytes, at);
        this.leaveExport();
      } else if (this.held) at = this.hold(this.held, bytes, at);
      else if (this.candidate) at = this.readAfterCandidate(this.candidate, bytes, at);
      else if (this.place === Place.InText) at = this.passText(bytes, at);
      else if (this.place >= Place.AfterDocument) at = this.readAfterDocument(bytes, at);
      else at = this.readLineStart(bytes, at);
    }
  }

  private readLineStart(bytes: Buffer, at: number): number {
    const byte = bytes[at];
    this.isOff = !this.hasSplit && this.offset + at >= HEAD_BYTES;
    if (this.isOff) return this.pass(bytes, at, bytes.length);
    const isLeading = this.place === Place.InputStart && (isSpace(byte) || BYTE_ORDER_MARK.includes(byte));
    if (isLeading || byte === Byte.LineFeed || byte === Byte.CarriageReturn) return this.pass(bytes, at, at + 1);
    this.place = Place.LineStart;
    if (mayOpenDocument(bytes, at)) this.held = new HeldDocument();
    else this.enterText();
    return at;
  }

  private readAfterDocument(bytes: Buffer, at: number): number {
    const byte = bytes[at];
    const isSeparator = byte === Byte.Comma || (isSpace(byte) && byte !== Byte.LineFeed);
    if (isSeparator && this.separator.length < MAX_SEPARATOR) {
      this.separator += String.fromCharCode(byte);
      return at + 1;
    }
    if (mayOpenDocument(bytes, at)) {
      this.held = new HeldDocument();
      return at;
    }
    const keepsLineEnd = this.place === Place.AfterDocument;
    this.endSeparator(false);
    this.place = Place.LineStart;
    if (byte === Byte.LineFeed) return keepsLineEnd ? at : at + 1;
    this.enterText();
    return at;
  }

  private hold(held: HeldDocument, bytes: Buffer, from: number): number {
    const end = held.take(bytes, from);
    if (held.state === "open") return end;
    const plan = this.plan(held);
    const isSure = plan?.certainty === Certainty.Known || (plan?.certainty === Certainty.Likely && held.isIndented);
    if (plan && !isSure && held.state === "whole") this.candidate = { held, plan, spaces: "" };
    else this.resolve(held, plan);
    this.held = undefined;
    return end;
  }

  /** Pages of an answer may run together. */
  private readAfterCandidate(candidate: { spaces: string }, bytes: Buffer, at: number): number {
    if (isSpace(bytes[at]) && candidate.spaces.length < MAX_SEPARATOR) {
      candidate.spaces += String.fromCharCode(bytes[at]);
      return at + 1;
    }
    const opensDocument = bytes[at] === Byte.OpenBrace || bytes[at] === Byte.OpenBracket;
    this.settleCandidate(opensDocument && candidate.spaces === "");
    return at;
  }

  private settleCandidate(isExport: boolean): void {
    const { candidate } = this;
    if (candidate === undefined) return;
    this.candidate = undefined;
    this.resolve(candidate.held, isExport ? candidate.plan : undefined);
    this.read(Buffer.from(candidate.spaces));
  }

  /** Nothing where the document is surely no export. */
  private plan({ bytes, hasString, state, isIndented }: HeldDocument): ExportPlan | undefined {
    const plan = hasString ? planExport(bytes.toString(), this.keys, bytes.length > LONGEST_RECORD) : undefined;
    if (plan === undefined || plan.certainty === Certainty.Known) return plan;
    if (plan.certainty === Certainty.Likely) return !this.isInLog || state === "long" ? plan : undefined;
    const mayBeRecord = bytes[0] === Byte.OpenBrace && !isIndented && bytes.length <= LONGEST_RECORD;
    return this.isInLog || mayBeRecord || state === "broken" ? undefined : plan;
  }

  private resolve(held: HeldDocument, plan: ExportPlan | undefined): void {
    const { bytes, state } = held;
    this.held = undefined;
    this.endSeparator(plan !== undefined || state === "whole" || state === "long");
    if (plan) {
      this.hasSplit = true;
      this.cutter = new RecordCutter(plan, OUTPUT, this.onWarning);
      this.read(bytes);
      return;
    }
    OUTPUT.append(bytes);
    this.isInLog = true;
    if (state === "whole") this.place = Place.AfterDocument;
    else if (bytes.at(-1) === Byte.LineFeed) this.place = Place.LineStart;
    else this.enterText();
  }

  private endSeparator(isBeforeDocument: boolean): void {
    if (this.place === Place.AfterDocument) {
      OUTPUT.appendText(isBeforeDocument ? "\n" : this.separator);
      this.hasSplit ||= isBeforeDocument;
    }
    this.separator = "";
  }

  private leaveExport(): void {
    const { cutter } = this;
    if (cutter === undefined || cutter.state === "open") return;
    this.cutter = undefined;
    this.place = cutter.isInLine ? Place.InText : Place.AfterExport;
    if (cutter.state === "broken") this.onDamage(DAMAGED);
  }

  private enterText(): void {
    this.place = Place.InText;
    this.isInLog = true;
  }

  /** Passes the rest of a line, and the lines after it that are plainly text. */
  private passText(bytes: Buffer, from: number): number {
    const limit = Math.min(bytes.length, this.hasSplit ? bytes.length : HEAD_BYTES - this.offset);
    let end = bytes.indexOf(Byte.LineFeed, from) + 1;
    while (end > 0 && end < limit && !mayOpenDocument(bytes, end)) end = bytes.indexOf(Byte.LineFeed, end) + 1;
    if (end > 0) this.place = Place.LineStart;
    return this.pass(bytes, from, end || bytes.length);
  }

  private pass(bytes: Buffer, from: number, to: number): number {
    OUTPUT.append(bytes, from, to);
    return to;
  }
}

/** `[INFO]` and `[2025-03-04]` open many lines, and are ruled out here where the second byte is at hand. */
function mayOpenDocument(bytes: Buffer, at: number): boolean {
  if (bytes[at] !== Byte.OpenBracket) return bytes[at] === Byte.OpenBrace;
  const next = bytes[at + 1] ?? Byte.Space;
  return isSpace(next) || next === Byte.OpenBrace || next === Byte.OpenBracket || next === Byte.DoubleQuote;
}

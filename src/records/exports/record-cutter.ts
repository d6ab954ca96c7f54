import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { type ExportPlan, parseJson, pathTo, ROOT, Role } from "./export-plan.js";
import { isSpace, Scanned, ValueScanner } from "./value-scanner.js";

/** An array or object of the wrapper that is open. */
interface Frame {
  path: string;
  isArray: boolean;
  /** Undefined where planning has seen nothing of it. */
  role: Role | undefined;
}

/** An object that is being copied: a record, or one that the plan's rewriter asked for. */
interface Item {
  scanner: ValueScanner;
  path: string;
  isRecord: boolean;
  needsSpace: boolean;
}

const SCALAR = /^(?:-?(?:\d[\d.]*(?:e[+-]?\d+)?|Infinity)|true|false|null|NaN)$/i;
const LINE_FEED = Buffer.of(Byte.LineFeed);
const ENDS_WORD = Buffer.from(",]}");
const MAX_FRAMES = 256;
/** A value of the wrapper that is no object is held whole. With a longer one, the export is given up. */
const MAX_TOKEN_BYTES = 16 * 1024 * 1024;

/** Walks one export, and writes each of its records on a line. The wrapper round them is dropped. */
export class RecordCutter {
  /** `broken`: the rest is not this document's JSON. What had been read of a record or a word has been written. */
  state: "open" | "closed" | "broken" = "open";
  /** It broke off in a word or string, which opens the line that the rest belongs to. */
  isInLine = false;
  private readonly frames: Frame[] = [];
  private item: Item | undefined;
  /** A string or a bare word of the wrapper, or an item for the rewriter. */
  private readonly token = new ByteBuilder();
  private tokenKind: "string" | "word" | undefined;
  private isEscaped = false;
  private key = "";

  constructor(
    private readonly plan: ExportPlan,
    private readonly output: ByteBuilder,
  ) {}

  /** Returns where it stopped, which is before the end of `bytes` only if it is no longer open. */
  cut(bytes: Buffer, from: number): number {
    let at = from;
    while (at < bytes.length && this.state === "open") at = this.step(bytes, at);
    return at;
  }

  /** Reads a document's start up to its first record, and returns where that is, or -1. */
  skipToRecord(bytes: Buffer): number {
    for (let at = 0; at < bytes.length && this.state === "open"; at = this.step(bytes, at)) {
      if (bytes[at] === Byte.OpenBrace && this.tokenKind === undefined && this.isAmongRecords) return at;
    }
    return -1;
  }

  /** The input has ended in mid-document. */
  breakOff(): void {
    const { output, token } = this;
    if (this.item?.isRecord || this.tokenKind) output.append(token.take());
    if (this.item?.isRecord) output.append(LINE_FEED);
    this.isInLine = this.tokenKind !== undefined;
    this.state = "broken";
  }

  private get isAmongRecords(): boolean {
    const frame = this.frames.at(-1);
    return frame?.isArray === true && (frame.role ?? Role.Records) >= Role.Records;
  }

  private step(bytes: Buffer, at: number): number {
    if (this.item) return this.copyItem(this.item, bytes, at);
    if (this.tokenKind === "string") return this.readString(bytes, at);
    if (this.tokenKind === "word") return this.readWord(bytes, at);
    const byte = bytes[at];
    const opensRow = byte === Byte.OpenBracket && this.frames.at(-1)?.role === Role.Rows;
    if (byte === Byte.OpenBrace || opensRow) return this.openObject() ? at + 1 : at;
    if (byte === Byte.OpenBracket) this.open(true);
    else if (byte === Byte.CloseBrace || byte === Byte.CloseBracket) this.close();
    else if (!isSpace(byte) && byte !== Byte.Comma && byte !== Byte.Colon) {
      this.tokenKind = byte === Byte.DoubleQuote ? "string" : "word";
      this.token.append(bytes, at, at + 1);
    }
    return at + 1;
  }

  private get path(): string {
    const parent = this.frames.at(-1);
    if (parent === undefined) return ROOT;
    return parent.isArray ? parent.path : pathTo(parent.path, this.key);
  }

  /** Returns whether it is part of the wrapper. */
  private openObject(): boolean {
    const { path, isAmongRecords: isRecord } = this;
    if (isRecord || this.plan.rewriter?.enter(path))
      this.item = { scanner: new ValueScanner(), path, isRecord, needsSpace: false };
    else this.open(false);
    return this.item === undefined;
  }

  private open(isArray: boolean): void {
    const { path, frames } = this;
    const inherited = frames.at(-1)?.role === Role.Ignored ? Role.Ignored : undefined;
    frames.push({ path, isArray, role: (isArray ? this.plan.roles.get(path) : undefined) ?? inherited });
    if (frames.length > MAX_FRAMES) this.breakOff();
  }

  private close(): void {
    this.frames.pop();
    if (this.frames.length === 0) this.state = "closed";
  }

  /** Each line end in it goes, with the indentation after it. */
  private copyItem(item: Item, bytes: Buffer, from: number): number {
    const { scanner } = item;
    const target = this.plan.rewriter ? this.token : this.output;
    const end = scanner.scan(bytes, from);
    if (scanner.scanned === Scanned.Layout) item.needsSpace = scanner.previous === Byte.Comma;
    else if (scanner.scanned !== Scanned.BrokenLayout) {
      if (item.needsSpace) target.appendText(" ");
      item.needsSpace = false;
      target.append(bytes, from, end);
    }
    if (scanner.scanned === Scanned.End) this.endItem(item);
    else if (scanner.hasBrokenOff) this.breakOff();
    return end;
  }

  private endItem({ path, isRecord }: Item): void {
    const { rewriter } = this.plan;
    this.item = undefined;
    if (rewriter && !isRecord) rewriter.note(path, this.token.take().toString());
    else if (rewriter) this.output.appendText(rewriter.rewrite(this.token.take().toString()));
    if (isRecord) this.output.append(LINE_FEED);
  }

  private readString(bytes: Buffer, from: number): number {
    let at = from;
    for (; at < bytes.length && bytes[at] !== Byte.LineFeed && (this.isEscaped || bytes[at] !== Byte.DoubleQuote); at++)
      this.isEscaped = bytes[at] === Byte.Backslash && !this.isEscaped;
    const isClosed = bytes[at] === Byte.DoubleQuote;
    const end = isClosed ? at + 1 : at;
    this.token.append(bytes, from, end);
    if (isClosed) this.endToken();
    else if (at < bytes.length || this.token.length > MAX_TOKEN_BYTES) this.breakOff();
    return end;
  }

  private readWord(bytes: Buffer, from: number): number {
    let at = from;
    while (at < bytes.length && !isSpace(bytes[at]) && !ENDS_WORD.includes(bytes[at])) at++;
    const { token } = this;
    token.append(bytes, from, at);
    if (at === bytes.length && token.length <= MAX_TOKEN_BYTES) return at;
    if (SCALAR.test(token.bytes.toString("latin1", 0, token.length))) this.endToken();
    else this.breakOff();
    return at;
  }

  /** In an object, the last string before a value is its key. Among records, any value is one. */
  private endToken(): void {
    const text = this.token.take();
    const frame = this.frames.at(-1);
    if (frame?.isArray && (frame.role ?? Role.Ignored) >= Role.Records) {
      if (this.plan.rewriter) this.output.appendText(this.plan.rewriter.rewrite(text.toString()));
      else this.output.append(text);
      this.output.append(LINE_FEED);
    } else if (this.tokenKind === "string") this.key = String(parseJson(text.toString()));
    this.tokenKind = undefined;
  }
}

import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { type ExportPlan, parseJson, pathTo, ROOT, Role } from "./export-plan.js";
import { isSpace, Scanned, ValueScanner } from "./value-scanner.js";
import { Container, OF_WRAPPER, WrappedRecords, type WrapperField } from "./wrapper-fields.js";

/** An array or object of the wrapper that is open. */
interface Frame {
  path: string;
  isArray: boolean;
  /** Undefined where planning has seen nothing of it. */
  role: Role | undefined;
  container: Container;
  /** Its key or its index in the frame round it, and how many values it has had. */
  name: string;
  values: number;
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

/** Walks one export, and writes each of its records on a line. */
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
  /** That of the value which comes next, if an object's key has just been read. */
  private key: string | undefined;
  private readonly records: WrappedRecords;

  constructor(
    private readonly plan: ExportPlan,
    private readonly output: ByteBuilder,
    onWarning: (message: string) => void,
  ) {
    this.records = new WrappedRecords(output, onWarning);
  }

  /** Writes the records that wait for the rest of their wrapper. */
  release(): void {
    this.records.flush();
  }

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
    this.records.end(this.frames.at(-1)?.container);
    output.append(token.take());
    if (this.item) output.append(LINE_FEED);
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
    return parent.isArray ? parent.path : pathTo(parent.path, this.key ?? "");
  }

  /** Returns whether it is part of the wrapper. */
  private openObject(): boolean {
    const { path, isAmongRecords: isRecord } = this;
    if (isRecord || this.plan.rewriter?.enter?.(path))
      this.item = { scanner: new ValueScanner(), path, isRecord, needsSpace: false };
    else this.open(false);
    return this.item === undefined;
  }

  private open(isArray: boolean): void {
    const { path, frames } = this;
    const inherited = frames.at(-1)?.role === Role.Ignored ? Role.Ignored : undefined;
    const role = (isArray ? this.plan.roles.get(path) : undefined) ?? inherited;
    frames.push({
      path,
      isArray,
      role,
      container: new Container(frames.at(-1)?.container),
      name: this.takeName(),
      values: 0,
    });
    if (frames.length > MAX_FRAMES) this.breakOff();
  }

  private close(): void {
    const frame = this.frames.pop();
    if (frame) this.records.close(frame.container, frame.name);
    if (this.frames.length === 0) this.state = "closed";
  }

  /** The key or the index of the value that is being read. */
  private takeName(): string {
    const { key = "" } = this;
    const frame = this.frames.at(-1);
    this.key = undefined;
    return frame?.isArray ? String(frame.values++) : key;
  }

  /** Each line end in it goes, with the indentation after it. */
  private copyItem(item: Item, bytes: Buffer, from: number): number {
    const { scanner } = item;
    const { token } = this;
    const end = scanner.scan(bytes, from);
    if (scanner.scanned === Scanned.Layout) item.needsSpace = scanner.previous === Byte.Comma;
    else if (scanner.scanned !== Scanned.BrokenLayout) {
      if (item.needsSpace) token.appendText(" ");
      item.needsSpace = false;
      token.append(bytes, from, end);
    }
    if (scanner.scanned === Scanned.End) this.endItem(item);
    else if (scanner.hasBrokenOff) this.breakOff();
    return end;
  }

  private endItem({ path, isRecord }: Item): void {
    this.item = undefined;
    if (isRecord) this.addRecord(this.token.take());
    else this.addNoted(path, this.token.take().toString());
  }

  private addRecord(bytes: Buffer): void {
    const { plan, frames, records } = this;
    const record = plan.rewriter ? Buffer.from(plan.rewriter.rewrite(bytes.toString())) : bytes;
    records.addRecord(record, frames[frames.length - 1].container);
    if (frames.length === 1) records.flush();
  }

  private addNoted(path: string, noted: string): void {
    const prefix = `${this.takeName()}.`;
    for (const [key, value] of Object.entries(this.plan.rewriter?.note?.(path, noted) ?? {}))
      if (value !== undefined) this.addField({ key, json: JSON.stringify(value), prefix });
  }

  private addField(field: WrapperField): void {
    this.records.addField(field, this.frames[this.frames.length - 1].container);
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

  /** Among records, any value is one. */
  private endToken(): void {
    const text = this.token.take();
    const { frames, path } = this;
    const { isArray, role = Role.Ignored } = frames[frames.length - 1];
    this.tokenKind = undefined;
    if (isArray && role >= Role.Records) this.addRecord(text);
    else if (!isArray && this.key === undefined) this.key = String(parseJson(text.toString()));
    else if (isArray && this.plan.rewriter?.enter?.(path)) this.addNoted(path, text.toString());
    else this.addField({ key: this.takeName(), json: text.toString(), prefix: OF_WRAPPER });
  }
}

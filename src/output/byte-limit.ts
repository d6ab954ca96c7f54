import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import { cutLine } from "../support/cut-line.js";
import { withoutColors } from "../support/without-colors.js";
import { cutJson } from "./cut-json.js";
import type { Sink } from "./sink.js";

/** A line that takes more than half of the room that is left is cut to this share of the whole, or to the least. */
const CUT_LINE = { share: 1 / 8, least: 400 };
/** Of a longer line, the rest is dropped as it comes. */
const MAX_HELD_BYTES = 64 * 1024 * 1024;

/** `--max-bytes`: hands on whole lines for as long as they fit, and counts the rest. Colours take room too. */
export class ByteLimit implements Sink {
  shownLines = 0;
  cutLines = 0;
  leftOutLines = 0;
  private room: number;
  private readonly line = new ByteBuilder();

  private onFull = (): void => {};
  /** Settles when the first line has been left out. */
  readonly full = new Promise<void>((resolve) => {
    this.onFull = resolve;
  });

  /** With `json`, each line is an object, which has to stay one. A report is a single object, and may take all the room. */
  constructor(
    private readonly sink: Sink,
    private readonly maxBytes: number,
    private readonly json?: "records" | "report",
  ) {
    this.room = maxBytes;
  }

  write(bytes: Buffer): void {
    for (let start = 0; start < bytes.length; ) {
      const end = bytes.indexOf(Byte.LineFeed, start) + 1;
      const isWanted = this.leftOutLines === 0 && this.line.length < MAX_HELD_BYTES;
      if (isWanted) this.line.append(bytes, start, end || bytes.length);
      if (end === 0) return;
      this.endLine();
      start = end;
    }
  }

  ready(): Promise<void> | void {
    return this.sink.ready();
  }

  drain(): Promise<void> {
    return this.sink.drain();
  }

  /** Hands on a last line that has no line feed. */
  async end(): Promise<void> {
    if (this.line.length > 0) this.endLine();
    await this.drain();
  }

  private endLine(): void {
    const whole = this.line.take();
    const line = this.leftOutLines === 0 ? this.fit(whole) : undefined;
    if (line === undefined) {
      if (this.leftOutLines++ === 0) this.onFull();
      return;
    }
    this.shownLines++;
    this.cutLines += Number(line !== whole);
    this.room -= line.length;
    this.sink.write(line);
  }

  private fit(line: Buffer): Buffer | undefined {
    const { maxBytes, json } = this;
    const cutBytes =
      json === "report"
        ? maxBytes
        : Math.min(maxBytes, Math.max(CUT_LINE.least, Math.floor(CUT_LINE.share * maxBytes)));
    if (line.length <= Math.max(cutBytes, this.room / 2)) return line.length <= this.room ? line : undefined;
    const text = withoutColors(line.toString()).trimEnd();
    const cut =
      Buffer.byteLength(text) < cutBytes
        ? text
        : (cutJson(text, cutBytes - 1) ?? (json ? cutJson(text, this.room - 1) : cutLine(text, cutBytes - 1)));
    return cut !== undefined && Buffer.byteLength(cut) < this.room ? Buffer.from(`${cut}\n`) : undefined;
  }
}

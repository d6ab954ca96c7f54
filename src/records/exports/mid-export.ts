import type { FieldKeys } from "../../kernel/index.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { BoxOpener } from "./boxed.js";
import type { ExportSplitter } from "./export-splitter.js";
import { planExport } from "./plan-export.js";
import { RecordCutter } from "./record-cutter.js";

/**
 * Where `-n` starts in the middle of an indented export. Lines pass as they are, until one opens as the first record's
 * did. From there on the splitter has the export.
 */
export class MidExport {
  private held = NO_BYTES;
  private isAtLineStart = true;
  private hasFoundRecord = false;

  /** Nothing unless `head` opens such an export. */
  static from(head: Buffer, keys: FieldKeys | undefined, splitter: ExportSplitter): MidExport | undefined {
    const start = Buffer.from(head.toString().trimStart());
    const plan = /^[[{]/.test(start.toString("latin1", 0, 1)) ? planExport(start.toString(), keys) : undefined;
    // The other rewriters need what stood between the start and here.
    const record =
      plan && (!plan.rewriter || plan.rewriter instanceof BoxOpener)
        ? new RecordCutter(plan, new ByteBuilder(), () => {}).skipToRecord(start)
        : -1;
    const opening = /\n([ \t]*\{)$/.exec(start.toString("latin1", 0, record + 1))?.[1];
    if (!plan || opening === undefined) return undefined;
    return new MidExport(Buffer.from(opening), splitter, () => splitter.resume(plan, start));
  }

  private constructor(
    private readonly opening: Buffer,
    private readonly splitter: ExportSplitter,
    private readonly resume: () => void,
  ) {}

  /** As the splitter's own. */
  push(chunk: Buffer): Buffer {
    if (this.hasFoundRecord) return this.splitter.push(chunk);
    const { opening } = this;
    const bytes = Buffer.concat([this.held, chunk]);
    let at = this.isAtLineStart ? 0 : endOfLine(bytes, 0);
    const agrees = (start: Buffer): boolean => start.equals(opening.subarray(0, start.length));
    while (!agrees(bytes.subarray(at, at + opening.length))) at = endOfLine(bytes, at);
    if (bytes.length > 0) this.isAtLineStart = at < bytes.length || bytes.at(-1) === Byte.LineFeed;
    this.hasFoundRecord = at + opening.length <= bytes.length;
    this.held = this.hasFoundRecord ? NO_BYTES : bytes.subarray(at);
    if (!this.hasFoundRecord) return bytes.subarray(0, at);
    this.resume();
    return Buffer.concat([bytes.subarray(0, at), this.splitter.push(bytes.subarray(at))]);
  }

  /** The indentation of a last line that has nothing else. */
  end(): Buffer {
    return this.held;
  }
}

function endOfLine(bytes: Buffer, from: number): number {
  return bytes.indexOf(Byte.LineFeed, from) + 1 || bytes.length;
}

import { isAscii, isUtf8 } from "node:buffer";
import { Byte, characterLength } from "../support/bytes.js";
import type { Pattern } from "./pattern.js";

/** One line of a batch at a time as a string, for regexes, with the way back from its indexes to bytes. */
export class LineText {
  text = "";
  private start = 0;
  /** The whole batch, where so many lines will be asked for that slices of it are quicker. */
  private readonly latin1: string | undefined;
  private readonly isAllAscii: boolean;
  private isAscii = true;
  private positions: Int32Array | undefined;

  constructor(
    private readonly bytes: Readonly<Buffer>,
    wantsMostLines = true,
  ) {
    this.latin1 = wantsMostLines ? bytes.toString("latin1") : undefined;
    this.isAllAscii = isAscii(bytes);
  }

  select(start: number, end: number): void {
    const { bytes } = this;
    this.start = start;
    this.positions = undefined;
    this.isAscii = this.isAllAscii || isAsciiRange(bytes, start, end);
    if (this.isAscii) this.text = this.latin1?.slice(start, end) ?? bytes.toString("latin1", start, end);
    else this.text = decode(bytes.subarray(start, end));
  }

  regexFor(pattern: Pattern): RegExp {
    return this.isAscii ? pattern.forAscii : pattern.forUnicode();
  }

  positionOf(index: number): number {
    if (this.isAscii) return this.start + index;
    this.positions ??= mapPositions(this.bytes, this.start, this.text);
    return this.positions[index];
  }
}

function isAsciiRange(bytes: Readonly<Buffer>, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] >= Byte.FirstNonAscii) return false;
  return true;
}

/** Each byte that is not UTF-8 becomes one U+FFFD, so that `mapPositions` can count. */
function decode(line: Buffer): string {
  if (isUtf8(line)) return line.toString();
  let text = "";
  for (let at = 0; at < line.length; ) {
    const stop = at + characterLength(line[at]);
    if (line[at] < Byte.FirstNonAscii) text += String.fromCharCode(line[at++]);
    else if (isUtf8(line.subarray(at, stop))) {
      text += line.toString("utf8", at, stop);
      at = stop;
    } else {
      text += "\ufffd";
      at++;
    }
  }
  return text;
}

function mapPositions(bytes: Readonly<Buffer>, at: number, text: string): Int32Array {
  const positions = new Int32Array(text.length + 1);
  for (let index = 0; index < text.length; index++) {
    positions[index] = at;
    const isStrayByte = text[index] === "\ufffd" && bytes.toString("hex", at, at + 3) !== "efbfbd";
    const length = isStrayByte ? 1 : characterLength(bytes[at]);
    if (length === 4) positions[++index] = at;
    at += length;
  }
  positions[text.length] = at;
  return positions;
}

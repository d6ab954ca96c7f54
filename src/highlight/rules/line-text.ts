import { isAscii, isUtf8 } from "node:buffer";
import { Byte, characterLength } from "../kernel/bytes.js";
import { TEXT, TEXT_BUFFER } from "../kernel/memory.js";
import { TEXT_START } from "../kernel/text.js";
import type { Pattern } from "./rule.js";

/** One line of `TEXT` at a time as a string, for regexes, with the way back from its indexes to bytes. */
export class LineText {
  text = "";
  private start = 0;
  private readonly latin1: string;
  private readonly isAllAscii: boolean;
  private isAscii = true;
  private positions: Int32Array | undefined;

  constructor(batchEnd: number) {
    this.latin1 = TEXT_BUFFER.toString("latin1", 0, batchEnd);
    this.isAllAscii = isAscii(TEXT.subarray(TEXT_START, batchEnd));
  }

  select(start: number, end: number): void {
    this.start = start;
    this.positions = undefined;
    this.isAscii = this.isAllAscii || isAsciiRange(start, end);
    this.text = this.isAscii ? this.latin1.slice(start, end) : decode(start, end);
  }

  regexFor(pattern: Pattern): RegExp {
    return this.isAscii ? pattern.forAscii : pattern.forUnicode();
  }

  positionOf(index: number): number {
    if (this.isAscii) return this.start + index;
    this.positions ??= mapPositions(this.start, this.text);
    return this.positions[index];
  }
}

function isAsciiRange(start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (TEXT[at] >= Byte.FirstNonAscii) return false;
  return true;
}

/** Each byte that is not UTF-8 becomes one U+FFFD, so that `mapPositions` can count. */
function decode(start: number, end: number): string {
  if (isUtf8(TEXT.subarray(start, end))) return TEXT_BUFFER.toString("utf8", start, end);
  let text = "";
  for (let at = start; at < end; ) {
    const stop = at + characterLength(TEXT[at]);
    if (TEXT[at] < Byte.FirstNonAscii) text += String.fromCharCode(TEXT[at++]);
    else if (isUtf8(TEXT.subarray(at, stop))) {
      text += TEXT_BUFFER.toString("utf8", at, stop);
      at = stop;
    } else {
      text += "\ufffd";
      at++;
    }
  }
  return text;
}

function mapPositions(at: number, text: string): Int32Array {
  const positions = new Int32Array(text.length + 1);
  for (let index = 0; index < text.length; index++) {
    positions[index] = at;
    const isStrayByte = text[index] === "\ufffd" && TEXT_BUFFER.toString("hex", at, at + 3) !== "efbfbd";
    const length = isStrayByte ? 1 : characterLength(TEXT[at]);
    if (length === 4) positions[++index] = at;
    at += length;
  }
  positions[text.length] = at;
  return positions;
}

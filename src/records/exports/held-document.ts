import { Byte } from "../../support/bytes.js";
import { isSpace, Scanned, ValueScanner } from "./value-scanner.js";

/** How much of a document is seen before it is judged. */
export const LOOKAHEAD_BYTES = 256 * 1024;

/** The start of what may be a JSON document: any number of `[`, perhaps a `{`, and then a string. */
export class HeldDocument {
  /** `long`: as much as is ever held. `broken`: it was no such document, or has broken off. */
  state: "open" | "whole" | "long" | "broken" = "open";
  hasString = false;
  private readonly scanner = new ValueScanner();
  private pieces: Buffer[] = [];
  private length = 0;
  private isInObject = false;

  get bytes(): Buffer {
    if (this.pieces.length !== 1) this.pieces = [Buffer.concat(this.pieces)];
    return this.pieces[0];
  }

  get isIndented(): boolean {
    const lineEnd = this.bytes.indexOf(Byte.LineFeed);
    return lineEnd >= 0 && (lineEnd < this.length - 1 || this.state === "open");
  }

  /** Half a line could not be judged anyway, and an array's first record may be slow to come. */
  get mayShowRecordsLater(): boolean {
    const { bytes } = this;
    return !bytes.includes(Byte.LineFeed) || bytes.lastIndexOf(Byte.OpenBracket) > bytes.lastIndexOf(Byte.CloseBracket);
  }

  /** Returns where it stopped, which is before the end of `chunk` only if it is no longer open. */
  take(chunk: Buffer, from: number): number {
    const room = chunk.subarray(0, from + LOOKAHEAD_BYTES - this.length);
    const bytes = room.subarray(0, this.hasString ? room.length : this.checkOpening(room, from));
    let at = from;
    while (at < bytes.length && this.state === "open") {
      at = this.scanner.scan(bytes, at);
      if (this.scanner.scanned === Scanned.End) this.state = "whole";
      else if (this.scanner.hasBrokenOff) this.state = "broken";
    }
    this.pieces.push(Buffer.from(bytes.subarray(from, at)));
    this.length += at - from;
    if (this.state !== "open") return at;
    if (bytes.length < room.length) this.state = "broken";
    else if (this.length === LOOKAHEAD_BYTES) this.state = "long";
    return at;
  }

  /** Returns the place of a byte that cannot stand before the first string, or else the end. */
  private checkOpening(bytes: Buffer, from: number): number {
    for (let at = from; at < bytes.length && !this.hasString; at++) {
      const byte = bytes[at];
      if (byte === Byte.DoubleQuote) this.hasString = true;
      else if (!this.isInObject && byte === Byte.OpenBrace) this.isInObject = true;
      else if (!isSpace(byte) && (this.isInObject || byte !== Byte.OpenBracket)) return at;
    }
    return bytes.length;
  }
}

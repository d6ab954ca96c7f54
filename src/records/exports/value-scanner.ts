import { Byte } from "../../support/bytes.js";

/** What the bytes were that one `scan` passed. */
export enum Scanned {
  /** Part of one line of the value. */
  Text,
  /** Line ends between tokens, and the indentation after them. */
  Layout,
  /** The last of the value. */
  End,
  /** Text up to a line end that is in a string. */
  BrokenText,
  /** Layout before a line that cannot be part of the value. */
  BrokenLayout,
}

export function isSpace(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.LineFeed || byte === Byte.CarriageReturn || byte === Byte.Tab;
}

/** Finds where a JSON object or array ends, across any number of chunks. It checks little more than the brackets. */
export class ValueScanner {
  scanned = Scanned.Text;
  /** The last byte outside a string that is no space. */
  previous = 0;
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private isInLayout = false;
  private isAtLineStart = false;

  get hasBrokenOff(): boolean {
    return this.scanned === Scanned.BrokenText || this.scanned === Scanned.BrokenLayout;
  }

  /** Returns where it stopped. The first call has to be at the opening bracket. */
  scan(bytes: Buffer, from: number): number {
    return this.isInLayout ? this.scanLayout(bytes, from) : this.scanText(bytes, from);
  }

  private scanText(bytes: Buffer, from: number): number {
    const { length } = bytes;
    this.scanned = Scanned.Text;
    for (let at = from; at < length; ) {
      if (this.isInString) {
        at = this.scanString(bytes, at);
        if (this.isInString) return at;
        continue;
      }
      const byte = bytes[at];
      this.isInLayout = byte === Byte.LineFeed || byte === Byte.CarriageReturn;
      if (this.isInLayout) return at;
      at++;
      if (byte > Byte.Space) this.previous = byte;
      if (byte === Byte.DoubleQuote) this.isInString = true;
      else if (byte === Byte.OpenBrace || byte === Byte.OpenBracket) this.depth++;
      else if ((byte === Byte.CloseBrace || byte === Byte.CloseBracket) && --this.depth === 0) {
        this.scanned = Scanned.End;
        return at;
      }
    }
    return length;
  }

  private scanString(bytes: Buffer, from: number): number {
    const { length } = bytes;
    let { isEscaped } = this;
    let at = from;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === Byte.LineFeed) {
        this.scanned = Scanned.BrokenText;
        break;
      }
      if (byte === Byte.DoubleQuote && !isEscaped) {
        this.isInString = false;
        at++;
        break;
      }
      isEscaped = byte === Byte.Backslash && !isEscaped;
    }
    this.isEscaped = isEscaped;
    return at;
  }

  private scanLayout(bytes: Buffer, from: number): number {
    let at = from;
    for (; at < bytes.length && isSpace(bytes[at]); at++) this.isAtLineStart = bytes[at] === Byte.LineFeed;
    this.isInLayout = at === bytes.length;
    const breaksOff = !this.isInLayout && this.isAtLineStart && !this.mayGoOnWith(bytes[at]);
    this.scanned = breaksOff ? Scanned.BrokenLayout : Scanned.Layout;
    return at;
  }

  /** For a line that is not indented. This keeps a value that was cut off from swallowing the log after it. */
  private mayGoOnWith(byte: number): boolean {
    const next = String.fromCharCode(byte);
    return "]},".includes(next) || ('{["'.includes(next) && "[{,:".includes(String.fromCharCode(this.previous)));
  }
}

// Tells escape sequences apart, after ECMA-48.
import { Byte } from "../../support/bytes.js";

const byteSet = (members: RegExp): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(members.test(String.fromCharCode(byte))));

export enum Kind {
  /** `ESC [ … m`: sets colours. */
  Sgr,
  /** `ESC [ K` straight after an SGR, which grep and gcc add to every colour. */
  SgrErase,
  /** OSC 8, complete and clean. */
  Link,
  /** Moves the cursor, sets a mode and the like. */
  Control,
  /** Any other OSC, and DCS, APC, PM, SOS and screen's title. */
  String,
  /** A control string that the bytes end in the middle of. */
  OpenString,
  /** Cut off before it says what it is. */
  Incomplete,
  Malformed,
}

const STRING_OPENERS = byteSet(/[\]P_^Xk]/);
const C1_STRING_OPENERS = byteSet(/[\x90\x98\x9d\x9e\x9f]/);
const SGR_PARAMETERS = byteSet(/[\d;:]/);
const PARAMETERS = byteSet(/[ -?]/);
const INTERMEDIATES = byteSet(/[ -/]/);
const LINK = /^\x1b\]8;(?:(?!\xc2[\x80-\x9f])[ -~\x80-\xff])*(?:\x07|\x1b\\)$/;

export class SequenceReader {
  /** The kind of the sequence read last. */
  kind = Kind.Malformed;

  /** In a log a line's end also ends a string, so that a stray opener cannot swallow the rest. */
  constructor(private readonly stringsEndWithLine: boolean) {}

  /** Reads the sequence whose ESC is at `start`, and returns its end. */
  read(bytes: Buffer, start: number): number {
    let at = start + 1;
    if (at < bytes.length && STRING_OPENERS[bytes[at]]) return this.readString(bytes, start);
    const isCsi = at < bytes.length && bytes[at] === Byte.OpenBracket;
    if (isCsi) {
      do at++;
      while (at < bytes.length && SGR_PARAMETERS[bytes[at]]);
      if (at < bytes.length && bytes[at] === Byte.LowerM) return this.found(Kind.Sgr, at + 1);
    }
    const middle = isCsi ? PARAMETERS : INTERMEDIATES;
    while (at < bytes.length && middle[bytes[at]]) at++;
    if (at === bytes.length) return this.found(Kind.Incomplete, at);
    const isFinal = bytes[at] >= Byte.Zero && bytes[at] <= Byte.Tilde;
    return isFinal ? this.found(Kind.Control, at + 1) : this.found(Kind.Malformed, at);
  }

  /** Reads from inside a control string to its end. */
  readRestOfString(bytes: Buffer, at: number): number {
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= Byte.Space) continue;
      if (byte === Byte.Bell || byte === Byte.Cancel || byte === Byte.Substitute)
        return this.found(Kind.String, at + 1);
      if (byte === Byte.Escape) {
        if (at + 1 === bytes.length) return this.found(Kind.OpenString, at);
        return this.found(Kind.String, bytes[at + 1] === Byte.Backslash ? at + 2 : at);
      }
      const endsLine = byte === Byte.LineFeed || byte === Byte.CarriageReturn;
      if (endsLine && this.stringsEndWithLine) return this.found(Kind.String, at);
    }
    return this.found(Kind.OpenString, at);
  }

  private readString(bytes: Buffer, start: number): number {
    const end = this.readRestOfString(bytes, start + 2);
    return LINK.test(bytes.toString("latin1", start, end)) ? this.found(Kind.Link, end) : end;
  }

  private found(kind: Kind, end: number): number {
    this.kind = kind;
    return end;
  }
}

/** Whether the one-character form of a string opener, as UTF-8, stands at `at`. xterm and VTE obey it. */
export function isC1StringOpener(bytes: Buffer, at: number): boolean {
  return bytes[at] === Byte.LatinSignLead && at + 1 < bytes.length && C1_STRING_OPENERS[bytes[at + 1]] === 1;
}

export function hasC1StringOpener(bytes: Buffer): boolean {
  const first = bytes.indexOf(Byte.LatinSignLead);
  if (first >= 0) for (let at = first; at < bytes.length; at++) if (isC1StringOpener(bytes, at)) return true;
  return false;
}

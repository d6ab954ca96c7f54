// Tells escape sequences apart, after ECMA-48.
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { skipSet, startsWith } from "../base/text";

export enum SequenceKind {
  /** `ESC [ … m`: sets colours. */
  Sgr,
  /** `ESC [ K` straight after an SGR, which grep and gcc add to every colour. */
  SgrErase,
  /** OSC 8, complete and clean. */
  Link,
  /** Erases to the end of the line. */
  Erase,
  /** `ESC ( B`, which chooses the usual characters, and which `tput sgr0` puts before its reset. */
  UsualCharacters,
  /** Moves the cursor, sets a mode and the like. Also a lone control character. */
  Control,
  /** Any other OSC, and DCS, APC, PM, SOS and screen's title. */
  String,
  /** A control string that the bytes end in the middle of. */
  OpenString,
  /** Cut off before it says what it is. */
  Incomplete,
  Malformed,
}

const KIND_BITS = 4;
const STRING_OPENERS = byteSet(/[\]P_^Xk]/);
const SGR_PARAMETERS = byteSet(/[\d;:]/);
const PARAMETERS = byteSet(/[ -?]/);
const INTERMEDIATES = byteSet(/[ -/]/);

/** A sequence is told by one integer, which holds its end and its kind. */
export function toSequence(kind: SequenceKind, end: i32): i32 {
  return (end << KIND_BITS) | kind;
}

export function kindOfSequence(sequence: i32): SequenceKind {
  return sequence & ((1 << KIND_BITS) - 1);
}

export function endOfSequence(sequence: i32): i32 {
  return sequence >> KIND_BITS;
}

/**
 * Reads the sequence whose ESC is at `start`, in bytes that end at `limit`, before padding. In a log a line's end also
 * ends a string, so that a stray opener cannot swallow the rest.
 */
export function readSequence(start: i32, limit: i32, isLog: bool): i32 {
  let at = start + 1;
  const isCsi = TEXT[at] === Byte.OpenBracket;
  if (isCsi) {
    at = skipSet(at + 1, SGR_PARAMETERS);
    if (TEXT[at] === Byte.LowerM) return toSequence(SequenceKind.Sgr, at + 1);
    if (startsWith(start + 2, "K") || startsWith(start + 2, "0K")) return toSequence(SequenceKind.Erase, at + 1);
  } else if (STRING_OPENERS[TEXT[at]]) {
    const sequence = readRestOfString(at + 1, limit, isLog);
    return isLink(start, endOfSequence(sequence)) ? toSequence(SequenceKind.Link, endOfSequence(sequence)) : sequence;
  } else if (startsWith(at, "(B")) return toSequence(SequenceKind.UsualCharacters, at + 2);
  at = skipSet(at, isCsi ? PARAMETERS : INTERMEDIATES);
  if (at === limit) return toSequence(SequenceKind.Incomplete, at);
  return TEXT[at] >= Byte.Zero && TEXT[at] <= Byte.Tilde
    ? toSequence(SequenceKind.Control, at + 1)
    : toSequence(SequenceKind.Malformed, at);
}

/** Reads from inside a control string to its end. */
export function readRestOfString(at: i32, limit: i32, isLog: bool): i32 {
  for (; at < limit; at++) {
    const byte = TEXT[at];
    if (byte >= Byte.Space) continue;
    if (byte === Byte.Bell || byte === Byte.Cancel || byte === Byte.Substitute)
      return toSequence(SequenceKind.String, at + 1);
    if (byte === Byte.Escape) {
      if (at + 1 === limit) return toSequence(SequenceKind.OpenString, at);
      return toSequence(SequenceKind.String, TEXT[at + 1] === Byte.Backslash ? at + 2 : at);
    }
    if (isLog && (byte === Byte.LineFeed || byte === Byte.CarriageReturn)) return toSequence(SequenceKind.String, at);
  }
  return toSequence(SequenceKind.OpenString, at);
}

/** The length of the control character at `at`, or 0. xterm and VTE also obey U+0080 to U+009F. */
export function controlLength(at: i32): i32 {
  const byte = TEXT[at];
  if (byte < Byte.Space || byte === Byte.Delete) return 1;
  return byte === Byte.LatinSignLead && (TEXT[at + 1] & 0xe0) === 0x80 ? 2 : 0;
}

function isLink(start: i32, end: i32): bool {
  const terminator = TEXT[end - 1] === Byte.Bell ? end - 1 : end - 2;
  if (!startsWith(start + 1, "]8;") || terminator < start + 4) return false;
  for (let at = start + 4; at < terminator; at++) if (controlLength(at) > 0) return false;
  return TEXT[terminator] === Byte.Bell || startsWith(terminator, "\x1b\\");
}

// JSON's escapes, which logfmt shares. One that means nothing, such as half a surrogate pair, stays as it is written.

import { Address } from "../../abi/layout";
import { Byte, hexValue } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { Range } from "../base/struct";
import { byteOf } from "../base/text";
import { writeByte } from "../base/write";
import { Field, FieldFlag } from "./field";
import { isUnicodeEscape } from "./json";

const LETTERS = "n\"\\/trbf'";
const MEANINGS = "\n\"\\/\t\r\b\f'";

/** What `openValue` or `openKey` gave last. It is followed by a quote, a line feed, or what ended a bare value. */
export const opened = changetype<Range>(memory.data(offsetof<Range>(), 8));

export function openValue(field: Field): void {
  open(field.start, field.end, (field.flags & FieldFlag.Escaped) !== 0);
}

export function openKey(field: Field): void {
  open(field.keyStart, field.keyEnd, (field.flags & FieldFlag.EscapedKey) !== 0);
}

function open(start: i32, end: i32, isEscaped: bool): void {
  opened.start = isEscaped ? Address.Decoded : start;
  opened.end = isEscaped ? decode(Address.Decoded, start, end) : end;
}

/** Ends the copy with a line feed, and returns where that is. */
export function decode(to: i32, at: i32, end: i32): i32 {
  while (at < end) {
    const stop = findBefore(at, end, Byte.Backslash);
    to = copy(to, at, stop - at);
    if (stop === end) break;
    let code = readEscape(stop);
    at = stop + (code < 0 ? 1 : isUnicodeEscape(stop) ? 6 : 2);
    if (code >> 10 === 0xd800 >> 10 && readEscape(at) >> 10 === 0xdc00 >> 10) {
      code = 0x10000 + ((code & 0x3ff) << 10) + (readEscape(at) & 0x3ff);
      at += 6;
    }
    to = code < 0 || code >> 11 === 0xd800 >> 11 ? copy(to, stop, at - stop) : writeCharacter(to, code);
  }
  TEXT[to] = Byte.LineFeed;
  return to;
}

/** The code that is escaped at `at`, or -1. */
function readEscape(at: i32): i32 {
  if (isUnicodeEscape(at)) {
    let code = 0;
    for (let i = 2; i < 6; i++) code = (code << 4) | hexValue(TEXT[at + i]);
    return code;
  }
  if (TEXT[at] !== Byte.Backslash) return -1;
  for (let i = 0; i < LETTERS.length; i++) if (TEXT[at + 1] === byteOf(LETTERS, i)) return byteOf(MEANINGS, i);
  return -1;
}

function writeCharacter(to: i32, code: i32): i32 {
  if (code < Byte.FirstNonAscii) return writeByte(to, code);
  const rest = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  to = writeByte(to, (0xff80 >> rest) | (code >> (6 * rest)));
  for (let i = rest - 1; i >= 0; i--) to = writeByte(to, 0x80 | ((code >> (6 * i)) & 0x3f));
  return to;
}

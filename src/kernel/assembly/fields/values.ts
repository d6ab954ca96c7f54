// Writes keys and values for a person: without escapes, with controls spelt out, and in quotes only where needed.

import { Byte } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { equals, findBefore, WIDTH, within } from "../base/simd";
import { byteOf } from "../base/text";
import { writeByte, writeHexByte, writeSpelt, writeString } from "../base/write";
import { opened, openKey, openValue } from "./decode";
import { Field, FieldFlag, FieldKind } from "./field";
import { skipLiteral } from "./json";

/** Those that may open a control, and the two that a string escapes. */
const ODD_BYTES = byteSet(/[\0-\x1f"\\\x7f\xc2\xe2]/);
/** A text that opens with one of these could be taken for another kind of value. */
const MISLEADING_STARTS = byteSet(/[[{'`]/);
const LITERAL_STARTS = byteSet(/[\dtfn-]/);
/** None of either, nor the quote that ends an empty text. */
const SAFE_STARTS = byteSet(/[^[{'`\dtfn"-]/);
const QUOTES = "\"'`";
const LAST_CONTROL = 0x9f;

// @inline
export function writeKey(to: i32, field: Field): i32 {
  const start = field.keyStart;
  if (start < field.keyEnd && field.flags & FieldFlag.PlainKey) return copy(to, start, field.keyEnd - start);
  return writeOtherKey(to, field);
}

function writeOtherKey(to: i32, field: Field): i32 {
  openKey(field);
  return needsQuotes(opened.start, opened.end)
    ? writeQuoted(to, opened.start, opened.end)
    : writeVisible(to, opened.start, opened.end);
}

/** A value on one line. Text in a list is always quoted. */
// @inline
export function writeValue(to: i32, field: Field, isInList: bool): i32 {
  const isSafe = i32(field.kind) === FieldKind.Bare || (!isInList && SAFE_STARTS[TEXT[field.start]] === 1);
  if (field.flags & FieldFlag.Plain && isSafe) return copy(to, field.start, field.end - field.start);
  return writeOtherValue(to, field, isInList);
}

function writeOtherValue(to: i32, field: Field, isInList: bool): i32 {
  if (i32(field.kind) === FieldKind.Bare) return writeVisible(to, field.start, field.end);
  openValue(field);
  const start = opened.start;
  const end = opened.end;
  const isMisleading = MISLEADING_STARTS[TEXT[start]] || (LITERAL_STARTS[TEXT[start]] && skipLiteral(start) === end);
  if (isInList || isMisleading || start === end) return writeQuoted(to, start, end);
  if (field.flags & FieldFlag.Plain || isPlain(start, end, Byte.Space)) return copy(to, start, end - start);
  return needsQuotes(start, end) ? writeQuoted(to, start, end) : writeVisible(to, start, end);
}

export function hasLineBreak(field: Field): bool {
  if (!(field.flags & FieldFlag.Escaped)) return false;
  openValue(field);
  return holds(opened.start, opened.end, Byte.LineFeed);
}

/** A tab stays. Marks that reorder text or break its lines are spelt out like controls. */
export function writeVisible(to: i32, at: i32, end: i32): i32 {
  while (true) {
    const stop = findOdd(at, end, Byte.Space - 1);
    to = copy(to, at, stop - at);
    if (stop === end) return to;
    const byte = TEXT[stop];
    const next = TEXT[stop + 1];
    at = stop + 1;
    if (byte === Byte.LatinSignLead && at < end && next >= Byte.FirstNonAscii && next <= LAST_CONTROL) {
      to = writeSpelt(to, next);
      at++;
    } else if (byte === Byte.SymbolLead && stop + 2 < end && isLayoutMark(next, TEXT[stop + 2])) {
      to = writeLayoutMark(to, ((next & 0x3f) << 6) | (TEXT[stop + 2] & 0x3f));
      at += 2;
    } else
      to =
        (byte < Byte.Space && byte !== Byte.Tab) || byte === Byte.Delete ? writeSpelt(to, byte) : writeByte(to, byte);
  }
}

/** U+2028 to U+202E, and U+2066 to U+2069. */
function isLayoutMark(second: i32, third: i32): bool {
  return second === 0x80 ? third >= 0xa8 && third <= 0xae : second === 0x81 && third >= 0xa6 && third <= 0xa9;
}

function writeLayoutMark(to: i32, low: i32): i32 {
  return writeString(writeHexByte(writeString(to, "<U+20"), low), ">");
}

function needsQuotes(start: i32, end: i32): bool {
  return (
    start === end || holds(start, end, Byte.Space) || holds(start, end, Byte.Tab) || holds(start, end, Byte.DoubleQuote)
  );
}

/** In a kind of quote that the text does not have. If it has all three, its double ones get a backslash. */
function writeQuoted(to: i32, at: i32, end: i32): i32 {
  if (isPlain(at, end, Byte.Space - 1))
    return writeByte(copy(writeByte(to, Byte.DoubleQuote), at, end - at), Byte.DoubleQuote);
  for (let i = 0; i < QUOTES.length; i++) {
    const quote = byteOf(QUOTES, i);
    if (!holds(at, end, quote)) return writeByte(writeVisible(writeByte(to, quote), at, end), quote);
  }
  to = writeByte(to, Byte.DoubleQuote);
  for (let stop = at; stop < end; stop++) {
    if (TEXT[stop] !== Byte.DoubleQuote) continue;
    to = writeByte(writeVisible(to, at, stop), Byte.Backslash);
    at = stop;
  }
  return writeByte(writeVisible(to, at, end), Byte.DoubleQuote);
}

function holds(at: i32, end: i32, byte: i32): bool {
  return findBefore(at, end, byte) < end;
}

function isPlain(start: i32, end: i32, highest: i32): bool {
  return findOdd(start, end, highest) === end;
}

/** The first of `ODD_BYTES`, or of the bytes up to `highest`; or else `end`. */
function findOdd(at: i32, end: i32, highest: i32): i32 {
  if (!ASC_FEATURE_SIMD) {
    while (at < end && TEXT[at] > highest && !ODD_BYTES[TEXT[at]]) at++;
    return at;
  }
  for (; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const isSign = v128.or(equals(bytes, Byte.DoubleQuote), equals(bytes, Byte.Backslash));
    // The two leads differ in one bit.
    const isLead = equals(v128.or(bytes, i8x16.splat(0x20)), Byte.SymbolLead);
    const isControl = v128.or(within(bytes, Byte.Nul, highest), equals(bytes, Byte.Delete));
    const bits = i8x16.bitmask(v128.or(v128.or(isSign, isLead), isControl));
    if (bits !== 0) return min(at + ctz(bits), end);
  }
  return end;
}

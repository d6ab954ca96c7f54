// Reads JSON strictly, into fields. What was read before a fault stays.

import { FieldLimit } from "../../abi/fields";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { skipPlain, skipText } from "../base/strings";
import { has, isDigit, NO_MATCH, skip, skipDigits, skipOneOf, startsWith } from "../base/text";
import { addField, Field, FieldFlag, FieldKind, NO_FIELD } from "./field";

const AFTER_VALUE = byteSet(/[,}\]]/);
/** Python writes these, though JSON has no such numbers. */
const NOT_FINITE = ["NaN", "Infinity", "-Infinity"];
const SHORT_ESCAPES = byteSet(/["\\/bfnrt]/);

/** Where the last JSON that was not whole went wrong. */
let faultAt = 0;

/** Like `readMembers`, for an object in a text. Returns how far that is JSON. */
export function readEmbeddedObject(parent: Field, at: i32): i32 {
  return readMembers(parent, at, 1) || faultAt;
}

/** Fills `parent` from the object or array at `at`. Returns where that ends, or `NO_MATCH`. */
export function readMembers(parent: Field, at: i32, depth: i32): i32 {
  const isObject = TEXT[at] === Byte.OpenBrace;
  const close = isObject ? Byte.CloseBrace : Byte.CloseBracket;
  parent.kind = u16(isObject ? FieldKind.Object : FieldKind.Array);
  if (depth > FieldLimit.Depth) return fail(at);
  at = skipBlanks(at + 1);
  if (TEXT[at] === close) return at + 1;
  let field = NO_FIELD;
  while (true) {
    let keyStart = 0;
    let keyEnd = 0;
    let flags = 0;
    if (isObject) {
      if (TEXT[at] !== Byte.DoubleQuote) return fail(at);
      keyStart = at + 1;
      keyEnd = skipPlain(keyStart);
      if (TEXT[keyEnd] === Byte.DoubleQuote) flags = FieldFlag.PlainKey;
      else {
        keyEnd = findStringEnd(keyEnd);
        if (keyEnd === NO_MATCH) return fail(at);
        if (holdsEscape(keyStart, keyEnd)) flags = FieldFlag.EscapedKey;
      }
      at = keyEnd + 1;
      if (TEXT[at] !== Byte.Colon) {
        at = skip(at, Class.Blank);
        if (TEXT[at] !== Byte.Colon) return fail(at);
      }
      at = skipBlanks(at + 1);
    }
    field = addField(parent, field);
    if (field === NO_FIELD) return fail(at);
    field.keyStart = keyStart;
    field.keyEnd = keyEnd;
    field.flags = u16(flags);
    at = readValue(field, at, depth);
    if (at === NO_MATCH) return NO_MATCH;
    if (TEXT[at] !== Byte.Comma) {
      at = skipBlanks(at);
      if (TEXT[at] !== Byte.Comma) return TEXT[at] === close ? at + 1 : fail(at);
    }
    at = skipBlanks(at + 1);
  }
}

/** A number as JSON writes it, `true`, `false` or `null`. */
export function skipLiteral(at: i32): i32 {
  if (TEXT[at] > Byte.UpperA) {
    if (startsWith(at, "true") || startsWith(at, "null")) return at + 4;
    return startsWith(at, "false") ? at + 5 : NO_MATCH;
  }
  if (TEXT[at] === Byte.Minus) at++;
  if (!isDigit(at)) return NO_MATCH;
  at = TEXT[at] === Byte.Zero ? at + 1 : skipDigits(at + 1);
  if (TEXT[at] === Byte.Dot && isDigit(at + 1)) at = skipDigits(at + 1);
  if ((TEXT[at] | Byte.LowerCaseBit) !== Byte.LowerE) return at;
  const digits = at + 1 + i32(TEXT[at + 1] === Byte.Plus || TEXT[at + 1] === Byte.Minus);
  return isDigit(digits) ? skipDigits(digits) : at;
}

export function isUnicodeEscape(at: i32): bool {
  if (TEXT[at] !== Byte.Backslash || TEXT[at + 1] !== Byte.LowerU) return false;
  return has(at + 2, Class.Hex) && has(at + 3, Class.Hex) && has(at + 4, Class.Hex) && has(at + 5, Class.Hex);
}

// @inline
function readValue(field: Field, at: i32, depth: i32): i32 {
  if (TEXT[at] === Byte.DoubleQuote) return readText(field, at);
  // The two brackets differ in one bit.
  if ((TEXT[at] | Byte.LowerCaseBit) === Byte.OpenBrace) return readMembers(field, at, depth + 1);
  const digitsEnd = skipDigits(at);
  const isInteger = digitsEnd > at && TEXT[at] !== Byte.Zero && AFTER_VALUE[TEXT[digitsEnd]] === 1;
  const end = isInteger ? digitsEnd : skipLiteral(at) || skipOneOf(at, NOT_FINITE);
  return end === NO_MATCH ? fail(at) : setValue(field, at, end, FieldKind.Bare, FieldFlag.Plain);
}

// @inline
function readText(field: Field, quote: i32): i32 {
  const stop = skipPlain(quote + 1);
  if (TEXT[stop] === Byte.DoubleQuote) return setValue(field, quote + 1, stop, FieldKind.Text, FieldFlag.Plain) + 1;
  const end = findStringEnd(stop);
  if (end === NO_MATCH) return fail(quote);
  return setValue(field, quote + 1, end, FieldKind.Text, holdsEscape(stop, end) ? FieldFlag.Escaped : 0) + 1;
}

// @inline
function setValue(field: Field, start: i32, end: i32, kind: FieldKind, flags: i32): i32 {
  field.start = start;
  field.end = end;
  field.kind = u16(kind);
  field.flags |= u16(flags);
  return end;
}

function holdsEscape(start: i32, end: i32): bool {
  return findBefore(start, end, Byte.Backslash) < end;
}

function findStringEnd(at: i32): i32 {
  while (true) {
    at = skipText(at);
    if (TEXT[at] === Byte.DoubleQuote) return at;
    if (TEXT[at] !== Byte.Backslash || !(SHORT_ESCAPES[TEXT[at + 1]] || isUnicodeEscape(at))) return NO_MATCH;
    at += 2;
  }
}

// @inline
function skipBlanks(at: i32): i32 {
  return TEXT[at] > Byte.Space ? at : skip(at, Class.Blank);
}

function fail(at: i32): i32 {
  faultAt = at;
  return NO_MATCH;
}

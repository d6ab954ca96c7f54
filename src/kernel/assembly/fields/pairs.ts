// key=value and key="a value": a whole line of them, which is logfmt, or those that stand in any text.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny, findBefore } from "../base/simd";
import { findQuote, opensJsonObject } from "../base/strings";
import { has, NO_MATCH, skip, skipSet, skipSetBack } from "../base/text";
import { addField, Field, FieldFlag, FieldKind, lastOf, NO_FIELD } from "./field";
import { readEmbeddedObject } from "./json";

const KEY_BYTES = byteSet(/[\w.@$#/\x80-\xff-]/);
const BEFORE_KEY = byteSet(/[\0\r\n \t([{,;|:"']/);
const VALUE_BYTES = byteSet(/[^\0\r\n \t]/);
const SEPARATORS = byteSet(/[,;|]/);

/** Whether the range is pairs and nothing else. A single bare one is more likely a setting. */
export function readLogfmt(parent: Field, at: i32, end: i32): bool {
  let field = NO_FIELD;
  while (at < end) {
    const equals = skipSet(at, KEY_BYTES);
    if (equals === at || TEXT[equals] !== Byte.Equals) return false;
    field = addField(parent, field);
    if (field === NO_FIELD) return false;
    const isQuoted = TEXT[equals + 1] === Byte.DoubleQuote;
    const stop = isQuoted ? findQuote(equals + 2, Byte.DoubleQuote) : skipSet(equals + 1, VALUE_BYTES);
    if (stop === NO_MATCH) return false;
    const after = fillPair(field, at, equals, stop, isQuoted);
    at = skip(after, Class.Blank);
    const isList = TEXT[after - 1] === Byte.Comma || TEXT[after - 1] === Byte.Semicolon;
    if (at < end && (at === after || isList)) return false;
  }
  return field !== parent.child || (field !== NO_FIELD && i32(field.kind) === FieldKind.Text);
}

/** The members of a JSON object in the text count as its pairs too. */
export function readPairsInText(parent: Field, start: i32, end: i32): void {
  let field = NO_FIELD;
  parent.child = NO_FIELD;
  for (let at = findSign(start, end); at < end; at = findSign(at, end)) {
    const sign = at++;
    const keyStart = TEXT[sign] === Byte.Equals ? max(skipSetBack(sign, KEY_BYTES), start) : sign;
    if (opensJsonObject(sign)) {
      const object = addField(NO_FIELD, NO_FIELD);
      if (object === NO_FIELD) return;
      at = readEmbeddedObject(object, sign);
      if (field === NO_FIELD) parent.child = object.child;
      else field.next = object.child;
      if (object.child !== NO_FIELD) field = lastOf(object.child);
    } else if (keyStart < sign && (keyStart === start || BEFORE_KEY[TEXT[keyStart - 1]]) && TEXT[at] !== Byte.Equals) {
      field = addField(parent, field);
      if (field === NO_FIELD) return;
      const quote = TEXT[at];
      const close = quote === Byte.DoubleQuote || quote === Byte.SingleQuote ? findQuote(at + 1, quote) : NO_MATCH;
      const holdsObject = opensJsonObject(at);
      at = fillPair(field, keyStart, sign, close || (holdsObject ? at : findValueEnd(at)), close !== NO_MATCH);
      if (holdsObject) at = readEmbeddedObject(field, at);
    }
  }
}

function findSign(at: i32, end: i32): i32 {
  return at < end ? findAny(at, Byte.Equals, Byte.OpenBrace, TEXT[end]) : end;
}

/** Returns where the pair ends. */
function fillPair(field: Field, keyStart: i32, equals: i32, end: i32, isQuoted: bool): i32 {
  field.keyStart = keyStart;
  field.keyEnd = equals;
  field.start = equals + 1 + i32(isQuoted);
  field.end = end;
  field.kind = u16(isQuoted ? FieldKind.Text : FieldKind.Bare);
  if (isQuoted && findBefore(field.start, end, Byte.Backslash) < end) field.flags = u16(FieldFlag.Escaped);
  return end + i32(isQuoted);
}

/** Before a blank, the next pair, or punctuation that is the sentence's. */
function findValueEnd(at: i32): i32 {
  for (let depth = 0; VALUE_BYTES[TEXT[at]]; at++) {
    const byte = TEXT[at];
    if (byte === Byte.OpenParen || byte === Byte.OpenBracket || byte === Byte.OpenBrace) depth++;
    else if (byte === Byte.CloseParen || byte === Byte.CloseBracket || byte === Byte.CloseBrace) {
      if (--depth < 0) break;
    } else if (SEPARATORS[byte]) {
      if (!VALUE_BYTES[TEXT[at + 1]] || (depth === 0 && TEXT[skipSet(at + 1, KEY_BYTES)] === Byte.Equals)) break;
    } else if (byte === Byte.Dot && has(at + 1, Class.Break)) break;
  }
  return at;
}

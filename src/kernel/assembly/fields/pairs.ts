// key=value and key="a value": a whole line of them, which is logfmt, or those that stand in any text.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny, findBefore } from "../base/simd";
import { opensJsonObject } from "../base/strings";
import { has, NO_MATCH, skip, skipSet } from "../base/text";
import { entryOfKey, Key, meaningOf, namesLevel } from "../vocabulary/keys";
import { findBareValueEnd, findClosingQuote, findKeyStart, skipKey } from "../vocabulary/pair-grammar";
import { addField, Field, FieldFlag, FieldKind, lastOf, NO_FIELD } from "./field";
import { readEmbeddedObject } from "./json";

/** Once a line has shown itself to be logfmt, a key may be anything. */
const ODD_KEY_BYTES = byteSet(/[^\0-\x20"=]/);
const VALUE_BYTES = byteSet(/[^\0\r\n \t]/);

/** Whether the range is pairs and nothing else. A single bare one is more likely a setting, and `a=1, b=2` a list. */
export function readLogfmt(parent: Field, at: i32, end: i32, takesWords: bool): bool {
  let field = NO_FIELD;
  while (at < end) {
    const isFirst = field === NO_FIELD;
    const keyClose = isFirst || TEXT[at] !== Byte.DoubleQuote ? NO_MATCH : findClosingQuote(at);
    const equals = keyClose === NO_MATCH ? skipLogfmtKey(at, isFirst) : keyClose + 1;
    if (takesWords && isLoneWord(parent, field, at, equals)) {
      field = addField(parent, field);
      if (field === NO_FIELD) return false;
      field.keyStart = at;
      field.keyEnd = field.start = field.end = equals;
      field.kind = u16(FieldKind.Bare);
      at = skip(equals, Class.Blank);
      continue;
    }
    if (equals === at || TEXT[equals] !== Byte.Equals) return false;
    field = addField(parent, field);
    if (field === NO_FIELD) return false;
    const close = findClosingQuote(equals + 1);
    if (close === NO_MATCH && TEXT[equals + 1] === Byte.DoubleQuote) return false;
    const after = fillPair(field, at, equals, close || skipSet(equals + 1, VALUE_BYTES), close !== NO_MATCH);
    if (keyClose !== NO_MATCH) {
      field.keyStart++;
      field.keyEnd--;
    }
    at = skip(after, Class.Blank);
    const isList = isFirst && (TEXT[after - 1] === Byte.Comma || TEXT[after - 1] === Byte.Semicolon);
    if (at < end && (at === after || isList)) return false;
  }
  return field !== parent.child || (field !== NO_FIELD && i32(field.kind) === FieldKind.Text);
}

/** A key may stand with no value, in a line that opens with its time or its level. Two words in a row are prose. */
function isLoneWord(parent: Field, last: Field, start: i32, end: i32): bool {
  if (
    end === start ||
    !has(end, Class.Blank | Class.Break) ||
    last === NO_FIELD ||
    last === parent.child ||
    last.start === last.keyEnd
  )
    return false;
  const meaning = meaningOf(entryOfKey(parent.child.keyStart, parent.child.keyEnd));
  return meaning === Key.Time || namesLevel(meaning);
}

function skipLogfmtKey(at: i32, isFirst: bool): i32 {
  return isFirst ? skipKey(at) : skipSet(at, ODD_KEY_BYTES);
}

/** The members of a JSON object in the text count as its pairs too. */
export function readPairsInText(parent: Field, start: i32, end: i32): void {
  let field = NO_FIELD;
  parent.child = NO_FIELD;
  for (let at = findSign(start, end); at < end; at = findSign(at, end)) {
    const sign = at++;
    const keyStart = TEXT[sign] === Byte.Equals ? findKeyStart(sign, start) : NO_MATCH;
    if (opensJsonObject(sign)) {
      const object = addField(NO_FIELD, NO_FIELD);
      if (object === NO_FIELD) return;
      at = readEmbeddedObject(object, sign);
      if (field === NO_FIELD) parent.child = object.child;
      else field.next = object.child;
      if (object.child !== NO_FIELD) field = lastOf(object.child);
    } else if (keyStart !== NO_MATCH) {
      field = addField(parent, field);
      if (field === NO_FIELD) return;
      const close = findClosingQuote(at);
      const holdsObject = opensJsonObject(at);
      at = fillPair(field, keyStart, sign, close || (holdsObject ? at : findBareValueEnd(at)), close !== NO_MATCH);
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

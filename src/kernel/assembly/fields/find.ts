// Finds fields by a dotted key. `a.b` is `b` in `a`, a key with a dot in it, or `b` in any element of `a`; `a.0` is the
// first element.

import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { isSameText, readInteger, skipDigits } from "../base/text";
import { opened, openKey } from "./decode";
import { Field, FieldFlag, FieldKind, NO_FIELD } from "./field";

let firstFound = NO_FIELD;
let lastFound = NO_FIELD;
let foldsCase: bool = false;

/** The first of them. The others follow by `nextFound`, until the next search. */
export function findFields(parent: Field, start: i32, end: i32, ignoresCase: bool): Field {
  firstFound = lastFound = NO_FIELD;
  foldsCase = ignoresCase;
  searchIn(parent, start, end);
  return firstFound;
}

function searchIn(parent: Field, start: i32, end: i32): void {
  if (i32(parent.kind) === FieldKind.Array) {
    searchElements(parent, start, end);
    return;
  }
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    let key = field.keyStart;
    let length = field.keyEnd - key;
    if (field.flags & FieldFlag.EscapedKey) {
      openKey(field);
      key = opened.start;
      length = opened.end - key;
    }
    if (endsPart(start + length, end) && isSameText(key, start, length, foldsCase)) goOn(field, start + length, end);
  }
}

function searchElements(array: Field, start: i32, end: i32): void {
  const digitsEnd = min(skipDigits(start), end);
  const isIndex = digitsEnd > start && digitsEnd - start < 8 && endsPart(digitsEnd, end);
  let left = isIndex ? readInteger(start, digitsEnd) : -1;
  for (let field = array.child; field !== NO_FIELD; field = field.next) {
    if (!isIndex) searchIn(field, start, end);
    else if (left-- === 0) goOn(field, digitsEnd, end);
  }
}

function endsPart(at: i32, end: i32): bool {
  return at === end || (at < end && TEXT[at] === Byte.Dot);
}

/** The key up to `at` has led to `field`. */
function goOn(field: Field, at: i32, end: i32): void {
  if (at < end) {
    searchIn(field, at + 1, end);
    return;
  }
  field.nextFound = NO_FIELD;
  if (lastFound === NO_FIELD) firstFound = field;
  else lastFound.nextFound = field;
  lastFound = field;
}

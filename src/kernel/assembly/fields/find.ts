// Finds fields by a dotted key. `a.b` is `b` in `a`, a key with a dot in it, or `b` in any element of `a`; `a.0` is the
// first element.
import { Byte } from "../bytes";
import { TEXT } from "../memory";
import { readInteger, skipDigits, toLowerCase } from "../text";
import { openedEnd, openedStart, openKey } from "./decode";
import { Field, FieldFlag, Kind, NO_FIELD } from "./field";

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

export function isSameText(first: i32, second: i32, length: i32, ignoresCase: bool): bool {
  for (let i = 0; i < length; i++) {
    const one = TEXT[first + i];
    const other = TEXT[second + i];
    if (one !== other && !(ignoresCase && toLowerCase(one) === toLowerCase(other))) return false;
  }
  return true;
}

function searchIn(parent: Field, start: i32, end: i32): void {
  if (i32(parent.kind) === Kind.Array) {
    searchElements(parent, start, end);
    return;
  }
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    let key = field.keyStart;
    let length = field.keyEnd - key;
    if (field.flags & FieldFlag.EscapedKey) {
      openKey(field);
      key = openedStart;
      length = openedEnd - key;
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

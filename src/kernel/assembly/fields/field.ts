// The fields of one line, as a tree of places in its text.
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { clearStruct } from "../base/struct";

export enum FieldKind {
  /** Also a value that broke off. */
  Object,
  Array,
  /** What stood in quotes. */
  Text,
  /** A number, `true`, or any other value without quotes. */
  Bare,
}

export enum FieldFlag {
  EscapedKey = 1,
  Escaped = 2,
  /** It is shown elsewhere than among the fields. */
  Used = 4,
  Hidden = 8,
  /** It has line breaks, or holds a field that has. */
  Tall = 16,
  /** It is known to be ASCII with no blank, quote or escape. */
  PlainKey = 32,
  Plain = 64,
  /** It is the time, the level or the message of a record that is being described. */
  Role = 128,
  /** It is hidden by its very name, and not only by a pattern with a `*`. */
  HiddenByName = 256,
  /** The log does not write its key. */
  Implied = 512,
  /** It tells where the line came from, and so is the same for all lines of a record. */
  OfEnvelope = 1024,
  /** It is only another way to name fields that stand beside it. */
  Alias = 2048,
}

/** An array's element has no key: it starts at 0. */
@unmanaged
export class Field {
  keyStart: i32 = 0;
  keyEnd: i32 = 0;
  start: i32 = 0;
  end: i32 = 0;
  next: Field = changetype<Field>(0);
  child: Field = changetype<Field>(0);
  /** The next of those that a search by key has found. */
  nextFound: Field = changetype<Field>(0);
  kind: u16 = 0;
  flags: u16 = 0;
}

export const NO_FIELD = changetype<Field>(0);
const FIELD_SIZE = i32(offsetof<Field>());
/** Where the next field goes. */
let free: i32 = Address.Fields;

/** Empties the table, and returns a field to hold the next line's. */
export function resetFields(): Field {
  free = Address.Fields;
  return addField(NO_FIELD, NO_FIELD);
}

/** For work that needs a few fields for a moment, and must leave the others as they are. */
export function markFields(): i32 {
  return free;
}

export function forgetFieldsSince(mark: i32): void {
  free = mark;
}

/** Puts a field after `previous`, or first in `parent`. There is none if the table is full. */
// @inline
export function addField(parent: Field, previous: Field): Field {
  if (free + FIELD_SIZE > Address.Fields + Limit.FieldTable) return NO_FIELD;
  const field = changetype<Field>(free);
  free += FIELD_SIZE;
  clearStruct(field);
  if (previous !== NO_FIELD) previous.next = field;
  else if (parent !== NO_FIELD) parent.child = field;
  return field;
}

/** Takes the fields whose keys start in the range out of `parent`. */
export function removeFieldsIn(parent: Field, start: i32, end: i32): void {
  let previous = NO_FIELD;
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    if (field.keyStart < start || field.keyStart >= end) previous = field;
    else if (previous === NO_FIELD) parent.child = field.next;
    else previous.next = field.next;
  }
}

export function isScalar(field: Field): bool {
  return i32(field.kind) >= FieldKind.Text;
}

export function lastOf(field: Field): Field {
  if (field !== NO_FIELD) while (field.next !== NO_FIELD) field = field.next;
  return field;
}

/** The plain value that starts at `place`, at any depth. */
export function fieldAt(place: i32): Field {
  for (let at: i32 = Address.Fields; at < free; at += FIELD_SIZE) {
    const field = changetype<Field>(at);
    if (field.start === place && isScalar(field)) return field;
  }
  return NO_FIELD;
}

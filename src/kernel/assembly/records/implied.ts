// Adds implied fields to a record's own. ../../abi/implied.ts says what they are.

import { IMPLIED_KEYS, Implied } from "../../abi/implied";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { WIDTH } from "../base/simd";
import { writeString } from "../base/write";
import { addField, Field, FieldFlag, FieldKind, lastOf, NO_FIELD } from "../fields/field";
import { findFields } from "../fields/find";
import { record } from "./record-fields";

const MAX_KEYS = 18;
/** A slot for each key's bytes. Copies read two steps past the last. */
const KEYS = i32(memory.data((MAX_KEYS + 2) * WIDTH));

@unmanaged
class Adding {
  /** `Implied` bits. */
  wanted: i32 = 0;
  /** The record's last field. */
  last: Field = changetype<Field>(0);
  hasOwnFields: bool = false;
}

const adding = changetype<Adding>(memory.data(offsetof<Adding>(), 8));

/** Once the record has all its own fields. */
export function beginImplied(wanted: i32): void {
  adding.wanted = wanted;
  adding.last = lastOf(record.root.child);
  adding.hasOwnFields = adding.last !== NO_FIELD;
}

export function isWanted(keys: i32): bool {
  return (adding.wanted & keys) !== 0;
}

/** Access logs and syslog write `-` for a value that they lack. Returns the new field, if there is one. A key is added once. */
export function addImplied(key: Implied, start: i32, end: i32, kind: FieldKind): Field {
  if (!isWanted(key) || start >= end || (end - start === 1 && TEXT[start] === Byte.Minus)) return NO_FIELD;
  const keyStart = KEYS + WIDTH * ctz<i32>(key);
  const keyEnd = writeString(keyStart, IMPLIED_KEYS[ctz<i32>(key)]);
  const hasNamesake = adding.hasOwnFields && findFields(record.root, keyStart, keyEnd, true) !== NO_FIELD;
  if (hasNamesake && findFields(record.root, keyStart, keyEnd, false) !== NO_FIELD) return NO_FIELD;
  const field = addField(record.root, adding.last);
  if (field === NO_FIELD) return NO_FIELD;
  field.keyStart = keyStart;
  field.keyEnd = keyEnd;
  field.start = start;
  field.end = end;
  field.kind = u16(kind);
  // Some readers of JSON refuse an object that has both `Duration` and `duration`.
  field.flags = u16(FieldFlag.Implied | FieldFlag.PlainKey | (hasNamesake ? FieldFlag.Alias : 0));
  adding.wanted &= ~key;
  adding.last = field;
  return field;
}

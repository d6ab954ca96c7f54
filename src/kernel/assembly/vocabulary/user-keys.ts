// The keys of a theme's [fields], which outrank the built-in ones. A slot has a `FieldRole`, a length and the key.
import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Limit } from "../../abi/limits";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../bytes";
import { TEXT } from "../memory";
import { readLevelValue, readTimeValue } from "../records/fields";
import { Key } from "../records/keys";
import { syslogLevel } from "../records/level-words";
import { line, offerLevel } from "../records/line";
import { offerStamp, own } from "../records/line-time";
import { has, isDigit } from "../text";
import { Field, forgetFields, isScalar, NO_FIELD } from "./field";
import { findFields, isSameText } from "./find";
import { readBodyFields } from "./record";

export function hasUserKeys(): bool {
  return TEXT[Address.UserKeys] !== FieldRole.None;
}

/** The field of the first of the user's keys for `role` that `parent` has. */
export function findUserField(parent: Field, role: FieldRole): Field {
  for (let slot: i32 = Address.UserKeys; TEXT[slot] !== FieldRole.None; slot += Limit.UserKey) {
    const field = TEXT[slot] === role ? findFields(parent, slot + 2, slot + 2 + TEXT[slot + 1], true) : NO_FIELD;
    if (field !== NO_FIELD && isScalar(field)) return field;
  }
  return NO_FIELD;
}

/** The role of the key that ends at `end`, going by the last part of a dotted one. */
export function userRoleOfKey(end: i32): FieldRole {
  for (let slot: i32 = Address.UserKeys; TEXT[slot] !== FieldRole.None; slot += Limit.UserKey) {
    const keyEnd = slot + 2 + TEXT[slot + 1];
    let part = keyEnd;
    while (part > slot + 2 && TEXT[part - 1] !== Byte.Dot) part--;
    const start = end - (keyEnd - part);
    if (!has(start - 1, Class.Word) && isSameText(start, part, keyEnd - part, true)) return TEXT[slot];
  }
  return FieldRole.None;
}

/** Gives the line that has just been read the level and time that the user's keys hold. */
export function readUserFields(start: i32, end: i32): void {
  forgetFields();
  const root = readBodyFields(start, end, true);
  const level = findUserField(root, FieldRole.Level);
  if (level !== NO_FIELD) readUserLevel(level.start, level.end);
  const time = findUserField(root, FieldRole.Time);
  if (time === NO_FIELD || !readTimeValue(time.start)) return;
  own.clear();
  offerStamp();
}

function readUserLevel(start: i32, end: i32): void {
  const before = line.evidence;
  line.evidence = Evidence.None;
  const severity = end - start === 1 && isDigit(start) ? syslogLevel(TEXT[start] - Byte.Zero) : Level.None;
  offerLevel(severity, Evidence.Stated, start);
  readLevelValue(Key.Level, start, end, Evidence.Stated);
  line.evidence = line.evidence === Evidence.None ? before : Evidence.Stated;
}

// --count-by, --stats and --fields: the values of each record. A key means what it does in a query.

import { Job, Scratch, Subject } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Level } from "../../abi/levels";
import { Value, ValueKind, ValueLimit, Wanted } from "../../abi/values";
import { Byte } from "../base/bytes";
import { copyShort, Integers } from "../base/memory";
import { spells, startsWith } from "../base/text";
import { writeByte, writeString } from "../base/write";
import { opened, openKey, openValue } from "../fields/decode";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { readAllFields } from "../records/all-fields";
import { findMessage, message } from "../records/message";
import { record } from "../records/record-fields";
import { findLevelField } from "../records/role-fields";
import { jobAt, rowAt } from "../records/rows";
import { findOfKey, findRecordLevel, LEVEL_NAME, writeLevelName } from "./subjects";
import {
  addCounted,
  addMeasured,
  addValue,
  appendText,
  beginValues,
  hasEnoughValues,
  hashText,
  hasRoom,
  setHash,
  written,
} from "./value-rows";

/**
 * Writes the values of the wanted jobs from `first` on, and returns the next job. Each job's result is how many values
 * there are with its own. With no keys, those of all fields are written.
 */
export function writeValues(first: i32, count: i32, keyCount: i32): i32 {
  let implied: i32 = keyCount === 0 ? Implied.All : 0;
  for (let key = 0; key < keyCount; key++) implied |= wantedAt(key)[Wanted.Implied];
  beginValues();
  let index = first;
  for (; index < count && !hasEnoughValues(); index++) {
    const job = jobAt(index);
    if (job[Job.IsWanted]) writeRecord(index, keyCount, implied);
    job[Job.Result] = written.count;
  }
  return index;
}

function writeRecord(index: i32, keyCount: i32, implied: i32): void {
  written.hasOverflowed = false;
  readAllFields(index, implied);
  if (keyCount === 0) writeAllFields(index);
  for (let key = 0; key < keyCount; key++) writeKey(index, key);
  if (written.hasOverflowed) addValue(0, ValueKind.Overflow);
}

function wantedAt(key: i32): Integers {
  return changetype<Integers>(Scratch.Query + 4 * Wanted.Count * key);
}

function writeKey(index: i32, key: i32): void {
  const wanted = wantedAt(key);
  const subject = wanted[Wanted.Subject];
  if (subject === Subject.Level) writeLevel(index, key);
  else if (subject === Subject.Message && findMessage()) writeText(key, message.start, message.end);
  else {
    let field = findOfKey(wanted[Wanted.KeyStart], wanted[Wanted.KeyEnd], wanted[Wanted.Implied]);
    for (; field !== NO_FIELD; field = field.nextFound) writeField(key, field);
  }
}

/** A word that is no level stands as it is written. */
function writeLevel(index: i32, key: i32): void {
  const level = findRecordLevel(index);
  const field = level === Level.None ? findLevelField(rowAt(index)) : NO_FIELD;
  if (level !== Level.None) writeText(key, LEVEL_NAME, writeLevelName(level));
  else if (field !== NO_FIELD) writeField(key, field);
}

function writeField(key: i32, field: Field): void {
  if (isScalar(field)) {
    openValue(field);
    writeText(key, opened.start, opened.end);
  } else if (i32(field.kind) === FieldKind.Array)
    for (let element = field.child; element !== NO_FIELD; element = element.next) writeField(key, element);
  else if (hasRoom()) addValue(key, ValueKind.Object);
}

function writeText(key: i32, start: i32, end: i32): void {
  if (!hasRoom()) return;
  if (wantedAt(key)[Wanted.IsMeasured]) addMeasured(key, start, end);
  else addCounted(key, u64(key + 1) << 32, start, end);
}

/** The name `level` is the record's level, in place of the field that is called so. */
function writeAllFields(index: i32): void {
  const level = findRecordLevel(index);
  if (level !== Level.None) writeNamed(writeString(Scratch.Path, "level"), LEVEL_NAME, writeLevelName(level));
  for (let field = record.root.child; field !== NO_FIELD; field = field.next) {
    const isLevel = spells(field.keyStart, field.keyEnd, "level") && startsWith(field.keyStart, "level");
    const isSaid = field.flags & FieldFlag.Alias || (isLevel && level !== Level.None);
    if (!isSaid) writeMember(field, Scratch.Path);
  }
}

/** The path of the field's parent, with its dot, ends at `pathEnd`. */
function writeMember(field: Field, pathEnd: i32): void {
  openKey(field);
  const length = opened.end - opened.start;
  if (pathEnd + length - Scratch.Path > ValueLimit.Name) written.hasOverflowed = true;
  else writeTree(field, copyShort(pathEnd, opened.start, length));
}

/** An array's elements all have its name. */
function writeTree(field: Field, nameEnd: i32): void {
  if (isScalar(field)) {
    openValue(field);
    writeNamed(nameEnd, opened.start, opened.end);
    return;
  }
  for (let child = field.child; child !== NO_FIELD; child = child.next) {
    if (i32(field.kind) === FieldKind.Array) writeTree(child, nameEnd);
    else writeMember(child, writeByte(nameEnd, Byte.Dot));
  }
}

function writeNamed(nameEnd: i32, start: i32, end: i32): void {
  if (!hasRoom()) return;
  const nameHash = hashText(1, Scratch.Path, nameEnd);
  const nameStart = appendText(Scratch.Path, nameEnd);
  const row = addCounted(0, nameHash, start, end);
  setHash(row, Value.NameHashLow, nameHash);
  row[Value.NameStart] = nameStart;
}

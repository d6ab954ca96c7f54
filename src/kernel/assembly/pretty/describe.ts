// --json: the message, the source and the other fields of one line.

import { Description, Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Level } from "../../abi/levels";
import { Column, StampFlag } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { copy, FOUND, Integers, TEXT } from "../base/memory";
import { skipText } from "../base/strings";
import { isSameText } from "../base/text";
import { writeByte, writeHexByte, writeString } from "../base/write";
import { LineFormat } from "../fields/body";
import { opened, openKey, openValue } from "../fields/decode";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { skipLiteral } from "../fields/json";
import { roles } from "../fields/roles";
import { readAllFields } from "../records/all-fields";
import { envelope } from "../records/envelope-fields";
import { findMessage, message } from "../records/message";
import { findRecordRoles, record } from "../records/record-fields";
import { findLevelField, findStampField, levelOf } from "../records/role-fields";
import { rowAt } from "../records/rows";
import { isSaidByName } from "./head";

/** So many of a record's first fields are compared with each later one, to keep a key from standing twice. */
const MAX_COMPARED = 64;

/** Fills `FOUND` as `Description` says, for the row of that index. */
export function describeRow(index: i32): void {
  const row = rowAt(index);
  readAllFields(index, Implied.OfRequest | Implied.OfSyslog | Implied.Derived);
  FOUND[Description.SourceStart] = Scratch.Envelope;
  FOUND[Description.SourceEnd] = envelope.sourceEnd;
  if (record.innerFormat !== LineFormat.Text || record.wrapper !== NO_FIELD) markRoles(row);
  const hasMessage = findMessage();
  // Writing the fields takes the place where the message may lie.
  const messageEnd = hasMessage ? copy(Scratch.Output, message.start, message.end - message.start) : Scratch.Output;
  FOUND[Description.MessageEnd] = hasMessage ? messageEnd : -1;
  FOUND[Description.FieldsStart] = messageEnd;
  FOUND[Description.FieldsEnd] = writeMembers(messageEnd, record.root);
}

/** A field is left out only if the record's time, level or message says all that it does. */
function markRoles(row: Integers): void {
  findRecordRoles();
  if (roles.message !== NO_FIELD && roles.message.start < roles.message.end) roles.message.flags |= u16(FieldFlag.Role);
  const stamp = row[Column.Stamp] & StampFlag.MayBeData ? NO_FIELD : findStampField(row);
  if (stamp !== NO_FIELD && !(row[Column.Stamp] & StampFlag.Unread)) stamp.flags |= u16(FieldFlag.Role);
  const level = findLevelField(row);
  const isSaid = level !== NO_FIELD && levelOf(row) !== Level.None && isSaidByName(level, levelOf(row));
  if (isSaid) level.flags |= u16(FieldFlag.Role);
  if (record.wrapper !== NO_FIELD) record.wrapper.flags |= u16(FieldFlag.Role);
}

function writeMembers(to: i32, parent: Field): i32 {
  const isArray = i32(parent.kind) === FieldKind.Array;
  const open = to;
  to = writeByte(to, isArray ? Byte.OpenBracket : Byte.OpenBrace);
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    if (field.flags & (FieldFlag.Role | FieldFlag.Alias) || (parent === record.root && isRepeated(field))) continue;
    if (to > open + 1) to = writeByte(to, Byte.Comma);
    if (!isArray) {
      openKey(field);
      to = writeByte(writeJsonString(to, opened.start, opened.end), Byte.Colon);
    }
    to = isScalar(field) ? writeScalar(to, field) : writeMembers(to, field);
  }
  return writeByte(to, isArray ? Byte.CloseBracket : Byte.CloseBrace);
}

/** A reader of JSON would take the envelope's value, which comes last, in place of the record's own. */
function isRepeated(wanted: Field): bool {
  if (record.wrapper === NO_FIELD) return false;
  const length = wanted.keyEnd - wanted.keyStart;
  let field = record.root.child;
  for (let count = 0; field !== wanted && count < MAX_COMPARED; count++, field = field.next) {
    const isSame =
      field.keyEnd - field.keyStart === length && isSameText(field.keyStart, wanted.keyStart, length, false);
    if (isSame && !(field.flags & FieldFlag.Role)) return true;
  }
  return false;
}

/** A number stays as it is written. */
function writeScalar(to: i32, field: Field): i32 {
  const isLiteral = i32(field.kind) === FieldKind.Bare && skipLiteral(field.start) === field.end;
  if (isLiteral) return copy(to, field.start, field.end - field.start);
  openValue(field);
  return writeJsonString(to, opened.start, opened.end);
}

function writeJsonString(to: i32, at: i32, end: i32): i32 {
  to = writeByte(to, Byte.DoubleQuote);
  while (true) {
    const stop = min(skipText(at), end);
    to = copy(to, at, stop - at);
    if (stop === end) return writeByte(to, Byte.DoubleQuote);
    to = writeEscape(writeByte(to, Byte.Backslash), TEXT[stop]);
    at = stop + 1;
  }
}

function writeEscape(to: i32, byte: i32): i32 {
  if (byte >= Byte.Space) return writeByte(to, byte);
  if (byte === Byte.LineFeed || byte === Byte.Tab) return writeString(to, byte === Byte.Tab ? "t" : "n");
  return writeHexByte(writeString(to, "u00"), byte);
}

// A record's message: its message field, or what follows the header of its text. The summary, --where and --json all
// take it from here.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findJsonObject, opensJsonObject } from "../base/strings";
import { Range } from "../base/struct";
import { findLineEnd, has, skip, skipBack, skipSet, spells } from "../base/text";
import { LineFormat, readBodyFields } from "../fields/body";
import { opened } from "../fields/decode";
import { addField, Field, FieldFlag, FieldKind, NO_FIELD } from "../fields/field";
import { findRoles, roles } from "../fields/roles";
import { openMessage } from "../fields/template";
import { entryOfDottedKey, Key, meaningOf, namesLevel } from "../vocabulary/keys";
import { opensPair } from "../vocabulary/pair-grammar";
import { findCefName } from "./cef";
import { skipHeader } from "./message-start";
import { record } from "./record-fields";
import { dropColors } from "./unwrap";

const PLAIN_BYTES = byteSet(/[\w.\x80-\xff-]/);

/** It may have several lines. */
export const message = changetype<Range>(memory.data(offsetof<Range>(), 8));

/**
 * Fills `message` for the record that was read last. JSON and logfmt may have no message: then this returns false, and
 * the range is their text.
 */
export function findMessage(): bool {
  const isStructured = record.innerFormat === LineFormat.Structured;
  let start = skip(record.innerStart, Class.Blank);
  if (findCefName(start, record.innerEnd, message)) return true;
  if (!opensFields(start)) start = findHeaderEnd(start);
  message.start = start;
  message.end = max(skipBack(record.innerEnd, Class.Blank), start);
  if (!opensFields(start)) return true;
  const isRead = isStructured && (record.wrapper === NO_FIELD || (record.wrapper.flags & FieldFlag.Used) !== 0);
  const root = isRead ? record.root : addField(NO_FIELD, NO_FIELD);
  if (root === NO_FIELD) return true;
  if (!isRead) readBodyFields(root, start, message.end, false);
  findRoles(root);
  if (isMessage(roles.message)) {
    openMessage(roles.message, root);
    message.start = opened.start;
    message.end = roles.message.flags & FieldFlag.Escaped ? dropColors(opened.start, opened.end) : opened.end;
    return true;
  }
  if (!opensJsonObject(start)) message.start = skipHeaderPairs(root, start);
  return record.innerFormat === LineFormat.Text;
}

/** If the stamp or the level lies in an object, that is the record, and the text before it only a prefix. */
export function findHeaderEnd(start: i32): i32 {
  // Node and Python print objects that are not JSON, and those have no header.
  if (TEXT[start] === Byte.OpenBrace) return start;
  const end = findLineEnd(start);
  const headerEnd = max(record.stampEnd < end ? record.stampEnd : 0, record.levelStart < end ? record.levelStart : 0);
  return findJsonObject(start, headerEnd) || skipHeader(start, end, record.stampEnd, record.levelStart);
}

function opensFields(at: i32): bool {
  return opensJsonObject(at) || (has(at, Class.Letter) && opensPair(at));
}

/** The `msg=audit(…):` of auditd is a stamp, and JSON's `null` says that there is no message. */
function isMessage(field: Field): bool {
  if (field === NO_FIELD || field.start === field.end) return false;
  if (i32(field.kind) === FieldKind.Text) return true;
  return skipSet(field.start, PLAIN_BYTES) === field.end && !spells(field.start, field.end, "null");
}

/** Passes over the time and the level that open a line of pairs. */
function skipHeaderPairs(root: Field, start: i32): i32 {
  for (let field = root.child; field !== NO_FIELD && field.next !== NO_FIELD; field = field.next) {
    const meaning = meaningOf(entryOfDottedKey(field.keyStart, field.keyEnd));
    if ((meaning !== Key.Time && !namesLevel(meaning)) || field.next.keyStart > message.end) break;
    start = max(start, field.next.keyStart);
  }
  return start;
}

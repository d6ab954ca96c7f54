// Reads all the fields of a line, also those of the line that its envelope holds.

import { Address } from "../../abi/layout";
import { Column, Evidence, LineFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { Integers, TEXT } from "../base/memory";
import { findLineEnd, NO_MATCH, skip } from "../base/text";
import { LineFormat, readBodyFields } from "../fields/body";
import { addField, Field, FieldFlag, fieldAt, lastOf, NO_FIELD, resetFields } from "../fields/field";
import { findRoles, roles } from "../fields/roles";
import { readLevelClues } from "./level-clues";
import { line, Quoting } from "./line";
import { lineStamp } from "./line-time";
import { readInnerLine } from "./read-line";
import { findBodyEnd } from "./rows";
import { unwrap, unwrapped } from "./unwrap";

@unmanaged
class RecordFields {
  /** It holds the fields: those from inside an envelope, then the envelope's. */
  root: Field = changetype<Field>(0);
  /** That of the line's body, and that of the innermost line. Without an envelope the two are one. */
  format: LineFormat = LineFormat.Text;
  innerFormat: LineFormat = LineFormat.Text;
  /** Of the innermost line: its body, and where its stamp ends and its stated level starts, if it has them. */
  innerStart: i32 = 0;
  innerEnd: i32 = 0;
  stampEnd: i32 = 0;
  levelStart: i32 = 0;
  /** The field that holds the innermost line, if there is one, and how many have been opened. */
  wrapper: Field = changetype<Field>(0);
  depth: i32 = 0;
}

export const record = changetype<RecordFields>(memory.data(offsetof<RecordFields>(), 8));

/** Fills `record`. The pairs in a line of text are read only if `readsText`. */
export function readRecord(row: Integers, readsText: bool): void {
  const flags = row[Column.Flags];
  record.root = resetFields();
  record.wrapper = NO_FIELD;
  record.depth = 0;
  record.innerStart = Address.Text + row[Column.BodyStart];
  record.innerEnd = findBodyEnd(row);
  record.stampEnd = Address.Text + row[Column.StampEnd];
  record.levelStart = row[Column.Evidence] === Evidence.Stated ? Address.Text + row[Column.LevelStart] : NO_MATCH;
  record.format = record.innerFormat = readBodyFields(record.root, record.innerStart, record.innerEnd, readsText);
  let held = flags & LineFlag.Wrapped ? Address.Text + row[Column.HeldStart] : NO_MATCH;
  while (held !== NO_MATCH && record.innerFormat === LineFormat.Structured)
    held = openWrapper(fieldAt(held), flags, readsText);
}

/** Fills `roles`. The string that holds a line of text is the message, whatever its key. */
export function findRecordRoles(): void {
  findRoles(record.root);
  if (record.wrapper !== NO_FIELD && !(record.wrapper.flags & FieldFlag.Used)) roles.message = record.wrapper;
}

/** Returns where the next string starts that holds a line, or `NO_MATCH`. */
function openWrapper(wrapper: Field, flags: i32, readsText: bool): i32 {
  const inner = wrapper === NO_FIELD ? NO_FIELD : addField(NO_FIELD, NO_FIELD);
  if (inner === NO_FIELD) return NO_MATCH;
  unwrap(wrapper.start, wrapper.end, Quoting.Escaped, record.depth++);
  const start = unwrapped.start;
  record.wrapper = wrapper;
  record.innerEnd = unwrapped.end;
  marks.length = 0;
  // The learnt prefix stands either before the outermost envelope or inside the innermost.
  const isPrefixPassed = TEXT[record.innerStart - 1] !== Byte.LineFeed;
  readInnerLine(start, findLineEnd(start), record.depth, isPrefixPassed ? flags : 0);
  record.innerStart = line.bodyStart;
  record.stampEnd = lineStamp.end;
  record.levelStart = line.evidence === Evidence.Stated ? line.levelStart : NO_MATCH;
  record.innerFormat = readBodyFields(inner, line.bodyStart, record.innerEnd, readsText);
  // Its fields say all that the string did, unless that has a prefix.
  const isReplaced = record.innerFormat === LineFormat.Structured && line.bodyStart === start;
  if (isReplaced) wrapper.flags |= u16(FieldFlag.Used);
  if (inner.child !== NO_FIELD && (isReplaced || readsText)) {
    lastOf(inner.child).next = record.root.child;
    record.root.child = inner.child;
  }
  return line.flags & LineFlag.Wrapped && (isReplaced || readsText) ? line.heldStart : NO_MATCH;
}

/** Where the three digits of an access log's status are in the innermost line, if anywhere. */
export function findAccessStatus(): i32 {
  const start = record.innerStart;
  const end = findLineEnd(start);
  marks.length = 0;
  readInnerLine(start, end, record.depth, LineFlag.Prefixed);
  // A stated level ends the reading before the request.
  if (line.evidence > Evidence.Status && line.levelStart >= start && line.levelStart < end) {
    line.evidence = Evidence.None;
    readLevelClues(skip(line.levelStart, Class.Word), end);
  }
  return line.statusStart;
}

// Reads all the fields of a line, also those of the line that a JSON envelope holds.

import { Job, Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Column } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { Integers, TEXT } from "../base/memory";
import { has, isOneOf } from "../base/text";
import { LineFormat, readBodyFields } from "../fields/body";
import { decode } from "../fields/decode";
import { addField, Field, FieldFlag, FieldKind, lastOf, NO_FIELD, resetFields } from "../fields/field";
import { findRoles, roles } from "../fields/roles";

@unmanaged
class Record {
  /** It holds the fields: those from inside an envelope, then the envelope's. */
  root: Field = changetype<Field>(0);
  /** That of the line, and that of what its envelopes hold, with its place. Without any, that is the line's body. */
  format: LineFormat = LineFormat.Text;
  innerFormat: LineFormat = LineFormat.Text;
  innerStart: i32 = 0;
  innerEnd: i32 = 0;
  /** The field that holds the innermost line, if there is one. */
  wrapper: Field = changetype<Field>(0);
}

export const record = changetype<Record>(memory.data(offsetof<Record>(), 8));
/** The keys under which an envelope holds a line, and their first bytes. */
export const WRAPPER_KEYS = ["log", "MESSAGE"];
const WRAPPER_STARTS = byteSet(/[lM]/);
const MAX_ENVELOPES = 2;

export function rowAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Rows + 4 * Column.Count * index);
}

export function jobAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Jobs + 4 * Job.Count * index);
}

/** Where the line of `row` ends, without its terminator. */
export function findBodyEnd(row: Integers): i32 {
  return trimBreaks(Address.Text + row[Column.BodyStart], Address.Text + row[Column.End]);
}

/** Fills `record`. The pairs in a line of text are read only if `readsText`. */
export function readRecord(start: i32, end: i32, readsText: bool): void {
  record.root = resetFields();
  let shape = readBodyFields(record.root, start, end, readsText);
  record.format = shape;
  record.wrapper = NO_FIELD;
  for (let depth = 0; depth < MAX_ENVELOPES && shape === LineFormat.Structured; depth++) {
    const wrapper = findWrapper(record.root, start);
    if (wrapper === NO_FIELD) break;
    start = Address.Unwrapped + Limit.Padding + depth * (Limit.Text + 2 * Limit.Padding);
    TEXT[start - 1] = Byte.LineFeed;
    end = trimBreaks(start, decode(start, wrapper.start, wrapper.end));
    const inner = addField(NO_FIELD, NO_FIELD);
    if (inner === NO_FIELD) break;
    shape = readBodyFields(inner, start, end, readsText);
    record.wrapper = wrapper;
    if (shape === LineFormat.Structured) wrapper.flags |= u16(FieldFlag.Used);
    if (inner.child === NO_FIELD || (shape !== LineFormat.Structured && !readsText)) break;
    lastOf(inner.child).next = record.root.child;
    record.root.child = inner.child;
  }
  record.innerFormat = shape;
  record.innerStart = start;
  record.innerEnd = end;
}

/** Docker's `log` or journald's `MESSAGE`, if the JSON at `start` has no better message. */
export function findWrapper(parent: Field, start: i32): Field {
  if (TEXT[start] !== Byte.OpenBrace) return NO_FIELD;
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const isWrapper = WRAPPER_STARTS[TEXT[field.keyStart]] === 1 && isOneOf(field.keyStart, field.keyEnd, WRAPPER_KEYS);
    if (!isWrapper || i32(field.kind) !== FieldKind.Text || field.flags & FieldFlag.Used) continue;
    findRoles(parent);
    return roles.message === field ? field : NO_FIELD;
  }
  return NO_FIELD;
}

export function trimBreaks(start: i32, end: i32): i32 {
  while (end > start && has(end - 1, Class.Break) && TEXT[end - 1] !== Byte.Nul) end--;
  return end;
}

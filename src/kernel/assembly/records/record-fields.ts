// Reads all the fields of a line, also those of the line that a JSON envelope holds.
import { Job, Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Column } from "../../abi/lines";
import { Byte, Class } from "../bytes";
import { Integers, TEXT } from "../memory";
import { opensRecord } from "../records/json";
import { has, isOneOf, NO_MATCH, skip } from "../text";
import { decode } from "./decode";
import { addField, Field, FieldFlag, forgetFields, Kind, lastOf, NO_FIELD } from "./field";
import { readMembers } from "./json";
import { readLogfmt, readPairsInText } from "./pairs";
import { findRoles, roles } from "./roles";

export enum Shape {
  Text,
  /** It opens as a JSON object, but is none. */
  Broken,
  Structured,
}

@unmanaged
class Record {
  /** It holds the fields: those from inside an envelope, then the envelope's. */
  root: Field = changetype<Field>(0);
  /** That of the line, and that of what its envelopes hold, with its place. Without any, that is the line's body. */
  shape: Shape = Shape.Text;
  innerShape: Shape = Shape.Text;
  innerStart: i32 = 0;
  innerEnd: i32 = 0;
  /** The field that holds the innermost line, if there is one. */
  wrapper: Field = changetype<Field>(0);
}

export const record = changetype<Record>(memory.data(offsetof<Record>(), 8));
const EMPTY = changetype<Field>(memory.data(offsetof<Field>(), 8));
/** The keys under which an envelope holds a line, and their first bytes. */
export const WRAPPER_KEYS = ["log", "MESSAGE"];
const WRAPPER_STARTS = byteSet(/[lM]/);
const MAX_ENVELOPES = 2;
let shape = Shape.Text;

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
  forgetFields();
  record.root = readBodyFields(start, end, readsText);
  record.shape = shape;
  record.wrapper = NO_FIELD;
  for (let depth = 0; depth < MAX_ENVELOPES && shape === Shape.Structured; depth++) {
    const wrapper = findWrapper(record.root, start);
    if (wrapper === NO_FIELD) break;
    start = Scratch.Unwrapped + depth * (Limit.Text + Limit.Padding);
    TEXT[start - 1] = Byte.LineFeed;
    end = trimBreaks(start, decode(start, wrapper.start, wrapper.end));
    const inner = readBodyFields(start, end, readsText);
    record.wrapper = wrapper;
    if (shape === Shape.Structured) wrapper.flags |= u16(FieldFlag.Used);
    if (inner.child === NO_FIELD || (shape !== Shape.Structured && !readsText)) break;
    lastOf(inner.child).next = record.root.child;
    record.root.child = inner.child;
  }
  record.innerShape = shape;
  record.innerStart = start;
  record.innerEnd = end;
}

/** Returns a field that holds those of the range. */
export function readBodyFields(start: i32, end: i32, readsText: bool): Field {
  const parent = addField(NO_FIELD, NO_FIELD);
  shape = Shape.Text;
  if (parent === NO_FIELD) return EMPTY;
  if (opensRecord(start)) {
    const close = readMembers(parent, start, 1);
    shape = close !== NO_MATCH && skip(close, Class.Blank) >= end ? Shape.Structured : Shape.Broken;
  } else if (readLogfmt(parent, start, end)) shape = Shape.Structured;
  else if (readsText) readPairsInText(parent, start, end);
  return parent;
}

/** Docker's `log` or journald's `MESSAGE`, if the JSON at `start` has no better message. */
export function findWrapper(parent: Field, start: i32): Field {
  if (TEXT[start] !== Byte.OpenBrace) return NO_FIELD;
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const isWrapper = WRAPPER_STARTS[TEXT[field.keyStart]] === 1 && isOneOf(field.keyStart, field.keyEnd, WRAPPER_KEYS);
    if (!isWrapper || i32(field.kind) !== Kind.Text || field.flags & FieldFlag.Used) continue;
    findRoles(parent);
    return roles.message === field ? field : NO_FIELD;
  }
  return NO_FIELD;
}

export function trimBreaks(start: i32, end: i32): i32 {
  while (end > start && has(end - 1, Class.Break) && TEXT[end - 1] !== Byte.Nul) end--;
  return end;
}

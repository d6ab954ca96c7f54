// --pretty:   PREFIX time LEVEL logger: message  key=value nested.key="a value" …
//             PREFIX     the message's further lines
//             PREFIX   key:
//             PREFIX     the lines of a value that has several

import { FieldLimit, Job, Scratch } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Column } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { copy, Integers, TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { has, NO_MATCH } from "../base/text";
import { writeByte, writeString } from "../base/write";
import { LineFormat } from "../fields/body";
import { opened, openValue } from "../fields/decode";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { roles } from "../fields/roles";
import { isTemplate, openMessage } from "../fields/template";
import { hasLineBreak, writeValue, writeVisible } from "../fields/values";
import { findRecordRoles, readRecord, record } from "../records/record-fields";
import { levelOf } from "../records/role-fields";
import { findBodyEnd, jobAt, rowAt, trimBreaks } from "../records/rows";
import { skipOpeningLevel, skipOpeningStamp, writeLevel, writeTime } from "./head";
import { hasShownKeys, hideFields, hideOtherFields, writePart } from "./paths";

/** No more lines are begun after this much text. With what one more may write, it fits in `Scratch.Output`. */
const ENOUGH = 1024 * 1024;

let terminator = Byte.LineFeed;
let isMarkFaint: bool = false;
/** Of the record at hand: its line's envelopes, where its own text begins, and how far that may go. */
let prefixStart = 0;
let prefixEnd = 0;
let textStart = 0;
let limit = 0;
let height = 0;

/** Writes the lines of the jobs from `first` on to `Scratch.Output`. `start` is where that line starts. Returns the next job. */
export function writePrettyRows(first: i32, count: i32, start: i32, lineEnd: i32, hasColor: bool): i32 {
  terminator = lineEnd;
  isMarkFaint = hasColor;
  let to: i32 = Scratch.Output;
  let index = first;
  for (; index < count && to < Scratch.Output + ENOUGH; index++) {
    const row = rowAt(index);
    const job = jobAt(index);
    const end = Address.Text + row[Column.End];
    const written = job[Job.IsWanted] ? writeRow(to, start, row, job) : NO_MATCH;
    to = written || copy(to, start, end - start);
    job[Job.Result] = to - Scratch.Output;
    job[Job.Height] = written === NO_MATCH ? 0 : height;
    start = end;
  }
  return index;
}

function writeRow(to: i32, start: i32, row: Integers, job: Integers): i32 {
  const end = findBodyEnd(row);
  prefixStart = start;
  prefixEnd = Address.Text + row[Column.BodyStart];
  // The row of a progress bar may be that of a later state.
  if (prefixEnd > start && findAny(start, Byte.CarriageReturn, Byte.LineFeed, Byte.LineFeed) < prefixEnd)
    return NO_MATCH;
  readRecord(row, false);
  if (record.format !== LineFormat.Structured) return NO_MATCH;
  limit = to + min(Limit.Line, FieldLimit.Growth * (end - start));
  height = 1;
  textStart = copy(to, start, prefixEnd - start);
  to = writeRecord(textStart, row, job);
  return to > limit ? NO_MATCH : copy(to, end, Address.Text + row[Column.End] - end);
}

function writeRecord(to: i32, row: Integers, job: Integers): i32 {
  const root = record.root;
  const hasHidden = TEXT[Scratch.Query] !== Byte.Nul && hideFields(root, Scratch.Path);
  findRecordRoles();
  let text = roles.message;
  to = writeLevel(writeTime(to, row, job), row, text !== NO_FIELD);
  const logger = roles.logger;
  // A `Name` that fills a hole is no logger.
  if (logger !== NO_FIELD && isTemplate(text)) openMessage(text, root);
  const hasLogger = logger !== NO_FIELD && !(logger.flags & (FieldFlag.Hidden | FieldFlag.Used));
  if (text !== NO_FIELD && hasLogger && canStandAt(to, logger)) {
    logger.flags |= u16(FieldFlag.Used);
    to = writeString(writeVisible(to, opened.start, opened.end), ": ");
  }
  if (text !== NO_FIELD && (text.flags & FieldFlag.Hidden || !canStandAt(to, text))) text = NO_FIELD;
  let rest = NO_MATCH;
  if (text !== NO_FIELD) {
    text.flags |= u16(FieldFlag.Used);
    openMessage(text, root);
    const start = text === record.wrapper ? skipWhatHeadSays(row, job) : opened.start;
    const end = trimBreaks(start, opened.end);
    const stop = min(findLineFeed(start), end);
    if (stop < end) rest = stop + 1;
    if (start < stop) to = writeString(writeLineOfValue(to, start, stop), "  ");
  }
  const hasOthers = hasShownKeys() && hideOtherFields(root, Scratch.Path);
  to = writeFields(to, root, Scratch.Path);
  while (to > textStart && TEXT[to - 1] === Byte.Space) to--;
  if (hasHidden || hasOthers) to = writeMark(to);
  if (rest !== NO_MATCH) {
    openMessage(text, root);
    to = writeIndented(to, rest, opened.end);
  }
  return root.flags & FieldFlag.Tall ? writeTallFields(to, root, Scratch.Path) : to;
}

/** Opens the value. One that would leave the record's first line blank or indented has to be shown as a field. */
function canStandAt(to: i32, field: Field): bool {
  openValue(field);
  return to > textStart || (opened.start < opened.end && !has(opened.start, Class.Blank | Class.Break));
}

/** The line in an envelope may open with the stamp and the level that have just been written. */
function skipWhatHeadSays(row: Integers, job: Integers): i32 {
  const isStampFirst = job[Job.Frame] !== 0 && Address.Text + row[Column.StampStart] === record.wrapper.start;
  return min(skipOpeningLevel(isStampFirst ? skipOpeningStamp(opened.start) : opened.start, levelOf(row)), opened.end);
}

function writeMark(to: i32): i32 {
  if (to > textStart) to = writeByte(to, Byte.Space);
  return writeString(to, isMarkFaint ? "\x1b[2m\xe2\x80\xa6\x1b[22m" : "\xe2\x80\xa6");
}

/** Each pair is followed by a space. Those with line breaks are only flagged. `parent`'s path ends at `pathEnd`. */
function writeFields(to: i32, parent: Field, pathEnd: i32): i32 {
  for (let field = parent.child, index = 0; field !== NO_FIELD && to <= limit; field = field.next, index++) {
    if (field.flags & (FieldFlag.Used | FieldFlag.Hidden)) continue;
    if (field.child !== NO_FIELD && !isList(field))
      to = writeFields(to, field, writeByte(writePart(pathEnd, field, index), Byte.Dot));
    else if (!(field.flags & FieldFlag.Plain) && hasLineBreak(field)) field.flags |= u16(FieldFlag.Tall);
    else {
      if (pathEnd > Scratch.Path) to = copy(to, Scratch.Path, pathEnd - Scratch.Path);
      to = writePart(to, field, index);
      const hasValue = field.start !== field.keyEnd || !isScalar(field);
      if (hasValue) to = writeByte(to, Byte.Equals);
      if (hasValue) to = isScalar(field) ? writeValue(to, field, false) : writeList(to, field);
      to = writeByte(to, Byte.Space);
    }
    parent.flags |= field.flags & u16(FieldFlag.Tall);
  }
  return to;
}

/** An array that fits between brackets. Any other is flattened, with its elements' numbers for keys. */
function isList(field: Field): bool {
  if (i32(field.kind) !== FieldKind.Array) return false;
  for (let element = field.child; element !== NO_FIELD; element = element.next) {
    if (element.child !== NO_FIELD || element.flags & FieldFlag.Hidden || hasLineBreak(element)) return false;
  }
  return true;
}

/** Also an empty object. */
function writeList(to: i32, list: Field): i32 {
  if (i32(list.kind) === FieldKind.Object) return writeString(to, "{}");
  to = writeByte(to, Byte.OpenBracket);
  for (let element = list.child; element !== NO_FIELD; element = element.next) {
    to = isScalar(element) ? writeValue(to, element, true) : writeList(to, element);
    if (element.next !== NO_FIELD) to = writeByte(to, Byte.Comma);
  }
  return writeByte(to, Byte.CloseBracket);
}

function writeTallFields(to: i32, parent: Field, pathEnd: i32): i32 {
  for (let field = parent.child, index = 0; field !== NO_FIELD && to <= limit; field = field.next, index++) {
    if (!(field.flags & FieldFlag.Tall)) continue;
    const end = writePart(pathEnd, field, index);
    if (field.child !== NO_FIELD) to = writeTallFields(to, field, writeByte(end, Byte.Dot));
    else {
      if (to > textStart) to = writeString(breakLine(to), "  ");
      to = writeByte(copy(to, Scratch.Path, end - Scratch.Path), Byte.Colon);
      openValue(field);
      to = writeIndented(to, opened.start, opened.end);
    }
  }
  return to;
}

/** Breaks at the value's end are left out. */
function writeIndented(to: i32, at: i32, end: i32): i32 {
  for (end = trimBreaks(at, end); at < end && to <= limit; ) {
    const stop = min(findLineFeed(at), end);
    to = writeLineOfValue(writeString(breakLine(to), "    "), at, stop);
    at = stop + 1;
  }
  return to;
}

function writeLineOfValue(to: i32, start: i32, end: i32): i32 {
  return writeVisible(to, start, end - i32(end > start && TEXT[end - 1] === Byte.CarriageReturn));
}

function findLineFeed(at: i32): i32 {
  return findAny(at, Byte.LineFeed, Byte.LineFeed, Byte.LineFeed);
}

function breakLine(to: i32): i32 {
  height++;
  return copy(writeByte(to, terminator), prefixStart, prefixEnd - prefixStart);
}

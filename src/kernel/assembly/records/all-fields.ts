// A record's own fields and its implied ones. --where, --json and the counts all read them here.

import { Job, Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Address } from "../../abi/layout";
import { Column, Evidence, LineFlag } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { Integers, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { clearStruct } from "../base/struct";
import { findLineEnd, findLineStart, NO_MATCH } from "../base/text";
import { LineFormat } from "../fields/body";
import { addField, FieldFlag, FieldKind, lastOf, NO_FIELD } from "../fields/field";
import { findFields } from "../fields/find";
import { readPairsInText } from "../fields/pairs";
import { findRoles, roles } from "../fields/roles";
import { findCefBar, readCefFields } from "./cef-fields";
import { addDerivedFields } from "./derived-fields";
import { addEnvelopeFields, addStructuredData, flagAsEnvelopes, readEnvelope } from "./envelope-fields";
import { addImplied, beginImplied } from "./implied";
import { Quoting } from "./line";
import { readRecord, record } from "./record-fields";
import { findBareRequest, findQuotedRequest, request } from "./request";
import { addRequestFields, readRequestLine } from "./request-fields";
import { findBodyEnd, jobAt, rowAt } from "./rows";
import { MAX_DEPTH, unwrap, unwrapped } from "./unwrap";

/** Fills `record` for the row of that index. Of the implied fields it gets only those whose bits are in `wanted`. */
export function readAllFields(index: i32, wanted: i32): void {
  const row = rowAt(index);
  readEnvelope(jobAt(index)[Job.Origin] || findEnvelope(row, wanted));
  readOwnFields(row, wanted);
  if (wanted === 0) return;
  if (wanted & Implied.OfEnvelope) addEnvelopeFields();
  addDerivedFields(jobAt(index)[Job.IsRow] !== 0);
  if (wanted & Implied.Input)
    flagAsEnvelopes(addImplied(Implied.Input, Scratch.InputName, findLineEnd(Scratch.InputName), FieldKind.Text));
}

/** Fills `record` and `request` with what the line itself has, once its envelopes have been read. */
export function readOwnFields(row: Integers, wanted: i32): void {
  readRecord(row, true);
  clearStruct(request);
  const isText = record.innerFormat === LineFormat.Text;
  const mayBeRequest = isText && !readCefFields(record.root, record.innerStart, record.innerEnd);
  if (mayBeRequest) readRequestLine(wanted);
  addStructuredData(record.root);
  if (!isText && TEXT[record.innerStart] === Byte.OpenBrace) addPairsOfMessage();
  if (wanted === 0) return;
  beginImplied(wanted);
  const isPrefixed = (row[Column.Flags] & LineFlag.Prefixed) !== 0;
  if (mayBeRequest && wanted & (Implied.OfRequest | Implied.Route | Implied.Duration))
    addRequestFields(mayHaveStatus(row), isPrefixed);
}

/** The pairs in a JSON record's message count as they would in a line of text, where no field has their key. */
function addPairsOfMessage(): void {
  if (findBefore(record.innerStart, record.innerEnd, Byte.Equals) === record.innerEnd) return;
  findRoles(record.root);
  const message = roles.message;
  if (message === NO_FIELD || findBefore(message.start, message.end, Byte.Equals) === message.end) return;
  const pairs = record.depth < MAX_DEPTH ? addField(NO_FIELD, NO_FIELD) : NO_FIELD;
  if (pairs === NO_FIELD) return;
  unwrap(message.start, message.end, Quoting.Escaped, record.depth);
  readPairsInText(pairs, unwrapped.start, findLineEnd(unwrapped.start));
  let last = lastOf(record.root.child);
  for (let pair = pairs.child; pair !== NO_FIELD; pair = pairs.child) {
    pairs.child = pair.next;
    if (findFields(record.root, pair.keyStart, pair.keyEnd, false) !== NO_FIELD) continue;
    pair.flags |= u16(FieldFlag.Alias);
    pair.next = NO_FIELD;
    last.next = pair;
    last = pair;
  }
}

/** Whether the line may have one of these implied fields. It takes less than reading them. */
export function mayImply(row: Integers, keys: i32): bool {
  if (keys & (Implied.Input | Implied.Derived) || (keys & Implied.OfEnvelope && row[Column.Source] !== 0)) return true;
  if (!(keys & Implied.OfRequest) || isPlainObject(row)) return false;
  if (row[Column.Flags] & LineFlag.Wrapped || (keys & Implied.Status && mayHaveStatus(row))) return true;
  const start = Address.Text + row[Column.BodyStart];
  const end = findBodyEnd(row);
  return findQuotedRequest(start, end) || (mayHaveStatus(row) && findBareRequest(start, end));
}

/** Whether the line may have pairs that lie outside its body, or do not end as others do. */
export function mayHaveOddPairs(row: Integers): bool {
  if (mayHaveStructuredData(row)) return true;
  if (isPlainObject(row)) return false;
  const end = findBodyEnd(row);
  return findCefBar(Address.Text + row[Column.BodyStart], end) < end;
}

/** Where the line starts, if its envelopes have to be read. */
function findEnvelope(row: Integers, wanted: i32): i32 {
  const isNeeded = row[Column.Source] !== 0 && (wanted & Implied.OfEnvelope || mayHaveStructuredData(row));
  return isNeeded ? findLineStart(Address.Text + row[Column.BodyStart]) : NO_MATCH;
}

function mayHaveStructuredData(row: Integers): bool {
  if (row[Column.Source] === 0) return false;
  // Go's JSON writes `<` with a backslash.
  const held = row[Column.Flags] & LineFlag.Wrapped ? TEXT[Address.Text + row[Column.HeldStart]] : Byte.Nul;
  if (held === Byte.LessThan || held === Byte.Backslash) return true;
  const body = Address.Text + row[Column.BodyStart];
  return findBefore(findLineStart(body), body, Byte.Equals) < body;
}

/** A status gives a level, so a line with weaker evidence has none. */
function mayHaveStatus(row: Integers): bool {
  return row[Column.Evidence] >= Evidence.Status || (row[Column.Flags] & LineFlag.Wrapped) !== 0;
}

function isPlainObject(row: Integers): bool {
  return (row[Column.Flags] & (LineFlag.IsObject | LineFlag.Wrapped)) === LineFlag.IsObject;
}

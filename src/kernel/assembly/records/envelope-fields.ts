// The fields that a line's envelopes give it: its source, and what syslog's header says.
//   Mar  4 10:00:00 HOST APP[PID]: …     <11>1 stamp HOST APP PID id [origin@1 KEY="VALUE"] …

import { Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Byte } from "../base/bytes";
import { marks } from "../base/marks";
import { copy, TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { findDoubleQuote } from "../base/strings";
import { clearStruct, copyStruct } from "../base/struct";
import { findLineEnd, NO_MATCH, skipSet, startsWith } from "../base/text";
import { writeByte } from "../base/write";
import { addField, Field, FieldFlag, FieldKind, lastOf, NO_FIELD, resetFields } from "../fields/field";
import { findFields } from "../fields/find";
import { readFacility } from "./envelopes";
import { addImplied } from "./implied";
import { line } from "./line";
import { readLine } from "./read-line";
import { keepSourceName, SOURCE_NAME } from "./source";

const WORD_BYTES = byteSet(/[^\0\r\n ]/);
const APP_BYTES = byteSet(/[^\0\r\n :[]/);
const NAME_BYTES = byteSet(/[^\0\r\n =\]"]/);
const ESCAPED_BYTES = byteSet(/["\\\]]/);
/** Each of so many parameters is looked for among the record's fields. Any more are known only by their element. */
const MAX_PLAIN_PARAMETERS = 256;

/** Places in `Scratch.Envelope`, since the line may lie in a copy that reading its fields writes over. */
@unmanaged
class Envelope {
  /** The source's name starts the region. */
  sourceEnd: i32 = 0;
  hostStart: i32 = 0;
  hostEnd: i32 = 0;
  appStart: i32 = 0;
  appEnd: i32 = 0;
  pidStart: i32 = 0;
  pidEnd: i32 = 0;
  /** The bracket that opens the structured data. */
  data: i32 = 0;
  plainParameters: i32 = 0;
}

export const envelope = changetype<Envelope>(memory.data(offsetof<Envelope>(), 8));

/** Fills `envelope` from the line at `start`, or empties it for `NO_MATCH`. The record's fields must be read afterwards. */
export function readEnvelope(start: i32): void {
  clearStruct(envelope);
  envelope.sourceEnd = Scratch.Envelope;
  if (start === NO_MATCH) return;
  marks.length = 0;
  resetFields();
  keepSourceName(true);
  readLine(start, findLineEnd(start));
  keepSourceName(false);
  envelope.sourceEnd = copy(Scratch.Envelope, SOURCE_NAME, line.sourceNameLength);
  const header = writeByte(envelope.sourceEnd, Byte.LineFeed);
  const host = line.syslogHost;
  if (host === NO_MATCH) return;
  writeByte(copy(header, host, findLineEnd(host) - host), Byte.LineFeed);
  if (line.syslogTag === NO_MATCH) readModernHeader(header);
  else readTraditionalHeader(header, header + line.syslogTag - host);
}

/** The host may be left out, or be followed or replaced by a facility such as `daemon.err`. */
function readTraditionalHeader(host: i32, tag: i32): void {
  const hostEnd = skipSet(host, WORD_BYTES);
  if (host < tag && readFacility(host) !== hostEnd) {
    envelope.hostStart = host;
    envelope.hostEnd = hostEnd;
  }
  if (startsWith(tag, "CEF:")) return;
  envelope.appStart = tag;
  envelope.appEnd = skipSet(tag, APP_BYTES);
  if (TEXT[envelope.appEnd] !== Byte.OpenBracket) return;
  envelope.pidStart = envelope.appEnd + 1;
  envelope.pidEnd = findAny(envelope.pidStart, Byte.CloseBracket, Byte.LineFeed, Byte.LineFeed);
}

function readModernHeader(host: i32): void {
  envelope.hostStart = host;
  envelope.hostEnd = skipSet(host, WORD_BYTES);
  envelope.appStart = skipSpace(envelope.hostEnd);
  envelope.appEnd = skipSet(envelope.appStart, WORD_BYTES);
  envelope.pidStart = skipSpace(envelope.appEnd);
  envelope.pidEnd = skipSet(envelope.pidStart, WORD_BYTES);
  envelope.data = skipSpace(skipSet(skipSpace(envelope.pidEnd), WORD_BYTES));
}

export function addEnvelopeFields(): void {
  flagAsEnvelopes(addImplied(Implied.Host, envelope.hostStart, envelope.hostEnd, FieldKind.Text));
  flagAsEnvelopes(addImplied(Implied.App, envelope.appStart, envelope.appEnd, FieldKind.Text));
  flagAsEnvelopes(addImplied(Implied.Pid, envelope.pidStart, envelope.pidEnd, FieldKind.Bare));
  flagAsEnvelopes(addImplied(Implied.Source, Scratch.Envelope, envelope.sourceEnd, FieldKind.Text));
}

export function flagAsEnvelopes(field: Field): void {
  if (field !== NO_FIELD) field.flags |= u16(FieldFlag.OfEnvelope);
}

/** A parameter is known as `element.name`, and also by its name alone where no earlier field has that. */
export function addStructuredData(root: Field): void {
  if (envelope.data === NO_MATCH) return;
  let last = lastOf(root.child);
  for (let at = envelope.data; TEXT[at] === Byte.OpenBracket; at++) {
    const element = addField(root, last);
    if (element === NO_FIELD) return;
    element.keyStart = at + 1;
    element.keyEnd = skipSet(at + 1, NAME_BYTES);
    element.flags = u16(FieldFlag.OfEnvelope | FieldFlag.Alias);
    at = readParameters(element);
    last = addPlainParameters(root, element);
    if (TEXT[at] !== Byte.CloseBracket) return;
  }
}

/** Returns where they end. */
function readParameters(element: Field): i32 {
  let at = element.keyEnd;
  for (let last = NO_FIELD; TEXT[at] === Byte.Space; ) {
    const equals = skipSet(at + 1, NAME_BYTES);
    const close = startsWith(equals, '="') ? findDoubleQuote(equals + 2) : NO_MATCH;
    last = close === NO_MATCH ? NO_FIELD : addField(element, last);
    if (last === NO_FIELD) break;
    last.keyStart = at + 1;
    last.keyEnd = equals;
    last.start = equals + 2;
    last.end = unescapeInPlace(last.start, close);
    last.kind = u16(FieldKind.Text);
    last.flags = u16(FieldFlag.OfEnvelope);
    at = close + 1;
  }
  return at;
}

/** Puts them after the element, which is the last field, and returns the new last. */
function addPlainParameters(root: Field, element: Field): Field {
  let last = element;
  for (let parameter = element.child; parameter !== NO_FIELD; parameter = parameter.next) {
    const hasRoom = envelope.plainParameters++ < MAX_PLAIN_PARAMETERS;
    const isFree = hasRoom && findFields(root, parameter.keyStart, parameter.keyEnd, false) === NO_FIELD;
    const field = isFree ? addField(root, last) : NO_FIELD;
    if (field === NO_FIELD) {
      element.flags = u16(FieldFlag.OfEnvelope);
      continue;
    }
    copyStruct(field, parameter);
    field.next = NO_FIELD;
    last = field;
  }
  return last;
}

function unescapeInPlace(at: i32, end: i32): i32 {
  let to = at;
  for (; at < end; at++) {
    at += i32(TEXT[at] === Byte.Backslash && ESCAPED_BYTES[TEXT[at + 1]] === 1);
    to = writeByte(to, TEXT[at]);
  }
  TEXT[to] = Byte.DoubleQuote;
  return to;
}

function skipSpace(at: i32): i32 {
  return at + i32(TEXT[at] === Byte.Space);
}

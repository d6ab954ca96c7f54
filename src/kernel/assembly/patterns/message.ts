// Finds a record's message, and cuts it into words. src/summary/ makes patterns of them.
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { marks } from "../base/marks";
import { TEXT } from "../base/memory";
import { opensJsonObject } from "../base/strings";
import { findLineEnd, has, NO_MATCH, skip, skipSet } from "../base/text";
import { readBodyFields } from "../fields/body";
import { decode } from "../fields/decode";
import { Field, FieldFlag, FieldKind, NO_FIELD, resetFields } from "../fields/field";
import { findRoles, roles } from "../fields/roles";
import { line } from "../records/line";
import { lineStamp } from "../records/line-time";
import { skipHeader } from "../records/message-start";
import { readLine } from "../records/read-line";
import { findWrapper } from "../records/record-fields";
import { Key, keyAt } from "../vocabulary/keys";
import { cutWords } from "./words";

const MAX_ENVELOPES = 1;
const KEY_BYTES = byteSet(/[\w.@-]/);
const PLAIN_BYTES = byteSet(/[\w.\x80-\xff-]/);
const SGR_PARAMETERS = byteSet(/[\d;:]/);

/**
 * Fills `FOUND` as ../../abi/words.ts says, and returns the number of words. The places are a row's, or -1; `objectEnd`
 * is for a JSON object of several lines.
 */
export function readWords(body: i32, stampEnd: i32, levelStart: i32, objectEnd: i32): i32 {
  const text: i32 = Address.Text;
  if (objectEnd < 0) return readBody(text + body, text + stampEnd, text + levelStart, 0);
  const joined = Address.Input + Limit.Padding;
  const length = min(objectEnd - body, Limit.Line);
  for (let i = 0; i < length; i++) TEXT[joined + i] = max(TEXT[text + body + i], Byte.Space);
  TEXT[joined + length] = Byte.LineFeed;
  return readBody(joined, NO_MATCH, NO_MATCH, 0);
}

function readBody(body: i32, stampEnd: i32, levelStart: i32, depth: i32): i32 {
  const end = findLineEnd(body);
  let start = skip(body, Class.Blank);
  if (!opensFields(start)) start = skipHeader(start, end, stampEnd, levelStart);
  if (!opensFields(start)) return cutWords(start, end);
  const root = resetFields();
  readBodyFields(root, start, end, false);
  const isEnvelope = depth < MAX_ENVELOPES && findWrapper(root, start) !== NO_FIELD;
  findRoles(root);
  const message = roles.message;
  if (!isMessage(message)) return cutWords(opensJsonObject(start) ? start : skipHeaderPairs(root, start), end);
  if (!isEnvelope && !(message.flags & FieldFlag.Escaped)) return cutWords(message.start, message.end);
  const copy = Address.Unwrapped + Limit.Padding + depth * (Limit.Text + 2 * Limit.Padding);
  const copyEnd = keepFirstLine(copy, decode(copy, message.start, message.end));
  if (!isEnvelope) return cutWords(copy, copyEnd);
  marks.length = 0;
  readLine(copy, copyEnd);
  return readBody(
    line.bodyStart,
    lineStamp.end,
    line.evidence === Evidence.Stated ? line.levelStart : NO_MATCH,
    depth + 1,
  );
}

function opensFields(at: i32): bool {
  return opensJsonObject(at) || (has(at, Class.Letter) && TEXT[skipSet(at, KEY_BYTES)] === Byte.Equals);
}

/** The `msg=audit(…):` of auditd is a stamp. */
function isMessage(field: Field): bool {
  if (field === NO_FIELD || field.start === field.end) return false;
  return i32(field.kind) === FieldKind.Text || skipSet(field.start, PLAIN_BYTES) === field.end;
}

/** Passes over the time and the level that open a line of pairs. */
function skipHeaderPairs(root: Field, start: i32): i32 {
  for (let field = root.child; field !== NO_FIELD && field.next !== NO_FIELD; field = field.next) {
    const key = keyAt(field.keyStart, field.keyEnd);
    if (key !== Key.Time && key !== Key.Level) break;
    start = max(start, field.next.keyStart);
  }
  return start;
}

/** Leaves the first line that has any text, without its colours, and returns its end. */
function keepFirstLine(start: i32, end: i32): i32 {
  let to = start;
  for (let at = start; at < end && !(to > start && has(at, Class.Break)); at++) {
    const isSequence = TEXT[at] === Byte.Escape && TEXT[at + 1] === Byte.OpenBracket;
    const last = isSequence ? skipSet(at + 2, SGR_PARAMETERS) : at;
    if (isSequence && TEXT[last] === Byte.LowerM) at = last;
    else if (!has(at, Class.Break)) TEXT[to++] = TEXT[at];
  }
  TEXT[start - 1] = TEXT[to] = Byte.LineFeed;
  return to;
}

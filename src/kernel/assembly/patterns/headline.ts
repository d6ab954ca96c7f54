// A record's headline is the one line that it goes by in a pattern. Mostly that is the first line of its message.
//   502 GET /pay/7   500 GET /cart: request errored: TypeError: x is null   charge failed: timeout

import { Level } from "../../abi/levels";
import { MessageLimit } from "../../abi/words";
import { Byte, Class } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { findBefore, WIDTH } from "../base/simd";
import { Range } from "../base/struct";
import {
  endsWith,
  findLineEnd,
  has,
  holdsText,
  isSameText,
  NO_MATCH,
  skip,
  skipBack,
  spells,
  startsWith,
} from "../base/text";
import { writeByte, writeString } from "../base/write";
import { LineFormat } from "../fields/body";
import { opened, openValue } from "../fields/decode";
import { Field, isScalar, NO_FIELD } from "../fields/field";
import { namesException } from "../records/crashes";
import { findMessage, message } from "../records/message";
import { record } from "../records/record-fields";
import { request, STATUS_LENGTH } from "../records/request";
import { exchange, findExchange } from "../records/route";
import { usualField } from "../records/usual-fields";
import { Usual } from "../vocabulary/usual-keys";

const PADDING = 4 * WIDTH;
const LONGEST_PATH = 256;
const LONGEST_METHOD = 16;
/** A headline that is put together from parts stands here. One byte more than is cut into words shows that it goes on. */
export const HEADLINE = i32(memory.data(MessageLimit.Bytes + LONGEST_PATH + 3 * PADDING)) + PADDING;
const HEADLINE_END = HEADLINE + MessageLimit.Bytes + 1;

export const headline = changetype<Range>(memory.data(offsetof<Range>(), 8));

/** Fills `headline`, `exchange` and `message`, once the record's usual fields have been found. */
export function findHeadline(level: Level): void {
  const isGrave = level >= Level.Warn;
  let to = findExchange() && isRequest(isGrave) ? writeRequest() : HEADLINE;
  // An access log's line has nothing more to say, and its header is not worth looking for.
  const isAccessLine = to > HEADLINE && request.close !== NO_MATCH;
  if (isAccessLine) message.start = message.end = request.close;
  const hasMessage = !isAccessLine && findMessage();
  let start = message.start;
  while (start < message.end && has(start, Class.Break)) start++;
  const end = min(findLineEnd(start), message.end);
  const mayHaveError = isGrave && record.innerFormat !== LineFormat.Text;
  headline.start = start;
  headline.end = end;
  if (to === HEADLINE && !mayHaveError) return;
  if (to > HEADLINE && hasMessage) to = appendRemark(to, start, end, isGrave);
  else if (hasMessage && !startsWith(start, "Traceback (")) to = append(to, start, end);
  if (mayHaveError) to = appendError(to, hasMessage ? start : message.end);
  if (to === HEADLINE) return;
  writeByte(to, Byte.LineFeed);
  headline.start = HEADLINE;
  headline.end = to;
}

/** A warning that only cites a request goes by its own words. So does eventlet's line, which labels its numbers. */
function isRequest(isGrave: bool): bool {
  const hasMethod = exchange.methodStart !== NO_MATCH && exchange.methodEnd - exchange.methodStart <= LONGEST_METHOD;
  if (!hasMethod || exchange.status === NO_MATCH || endsWith(exchange.status, "status: ")) return false;
  if (!isGrave || request.status === NO_MATCH || record.levelStart === NO_MATCH) return true;
  findMessage();
  return message.start >= request.methodStart - 1 || !has(message.start, Class.Letter);
}

function writeRequest(): i32 {
  let to = writeByte(copy(HEADLINE, exchange.status, STATUS_LENGTH), Byte.Space);
  to = writeByte(copy(to, exchange.methodStart, exchange.methodEnd - exchange.methodStart), Byte.Space);
  const pathEnd = min(exchange.pathEnd, exchange.pathStart + LONGEST_PATH);
  return copy(
    to,
    exchange.pathStart,
    min(findLineEnd(exchange.pathStart), findBefore(exchange.pathStart, pathEnd, Byte.Space)) - exchange.pathStart,
  );
}

/** What a request's record says beside the request, unless that is only `request completed` or the request again. */
function appendRemark(to: i32, start: i32, end: i32, isGrave: bool): i32 {
  if (request.status !== NO_MATCH) {
    const rest = skip(request.status + STATUS_LENGTH, Class.Blank);
    const isProse = isGrave && record.levelStart !== NO_MATCH && request.status > request.targetEnd;
    return isProse && holdsWord(rest, end) ? append(to, rest, end) : to;
  }
  const firstPair = record.innerFormat === LineFormat.Text ? record.root.child.keyStart : NO_MATCH;
  if (firstPair >= start && firstPair < end) end = skipBack(firstPair, Class.Blank);
  const isRoutine = !isGrave && (holdsText(start, end, "request") || findBefore(start, end, Byte.Space) === end);
  return isRoutine || (findBefore(start, end, Byte.Slash) < end && (!isGrave || opensWithMethod(start)))
    ? to
    : append(to, start, end);
}

function opensWithMethod(start: i32): bool {
  return has(start, Class.Upper) && has(start + 1, Class.Upper) && has(start + 2, Class.Upper);
}

/** A unit such as `ms` is too short for one. */
function holdsWord(at: i32, end: i32): bool {
  for (; at < end; at++) if (skip(at, Class.Letter) - at > 2) return true;
  return false;
}

/** The exception's line from the message or a stack, or else the text of an error field. */
function appendError(to: i32, messageStart: i32): i32 {
  if (findException(messageStart, message.end)) return appendNew(to, opened.start, opened.end);
  const error = usualField(Usual.Error);
  const stack = usualField(Usual.Stack) !== NO_FIELD ? usualField(Usual.Stack) : findMember(error, "stack");
  if (stack !== NO_FIELD) {
    openValue(stack);
    if (findException(opened.start, opened.end)) return appendNew(to, opened.start, opened.end);
  }
  const text = error === NO_FIELD || isScalar(error) ? error : findMember(error, "message");
  if (text === NO_FIELD || spells(text.start, text.end, "null") || spells(text.start, text.end, "true")) return to;
  openValue(text);
  findException(opened.start, opened.end);
  return appendNew(to, opened.start, min(findLineEnd(opened.start), opened.end));
}

function findMember(parent: Field, key: string): Field {
  if (parent === NO_FIELD || isScalar(parent)) return NO_FIELD;
  for (let field = parent.child; field !== NO_FIELD; field = field.next)
    if (isScalar(field) && spells(field.keyStart, field.keyEnd, key)) return field;
  return NO_FIELD;
}

/** Sets `opened` to the first line that names an exception. Python names it below the frames. */
function findException(at: i32, end: i32): bool {
  let isInTraceback: bool = false;
  while (at < end) {
    const stop = min(findLineEnd(at), end);
    if (namesException(at) || (isInTraceback && has(at, Class.Letter))) {
      opened.start = at;
      opened.end = stop;
      return true;
    }
    isInTraceback = isInTraceback || startsWith(at, "Traceback (");
    at = stop + 1;
  }
  return false;
}

/** Loggers often repeat the error as the message, with or without its type. The fuller one is kept. */
function appendNew(to: i32, start: i32, end: i32): i32 {
  const length = end - start;
  if (length <= to - HEADLINE && isSameText(to - length, start, length, false)) return to;
  const isFuller = to - HEADLINE < length && isSameText(HEADLINE, end - (to - HEADLINE), to - HEADLINE, false);
  return append(isFuller ? HEADLINE : to, start, end);
}

function append(to: i32, start: i32, end: i32): i32 {
  if (start >= end || to + 2 >= HEADLINE_END) return to;
  if (to > HEADLINE) to = writeString(to, TEXT[to - 1] === Byte.Colon ? " " : ": ");
  return copy(to, start, min(end - start, HEADLINE_END - to));
}

// What a request asked for and got, whether a line of text or its fields say so. A route is a path with its ids masked.

import { Byte, Class } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { clearStruct } from "../base/struct";
import { has, isDigit, NO_MATCH, skip, skipBack, startsWith } from "../base/text";
import { writeByte, writeString } from "../base/write";
import { opened, openValue } from "../fields/decode";
import { NO_FIELD } from "../fields/field";
import { Usual } from "../vocabulary/usual-keys";
import { request } from "./request";
import { usualField } from "./usual-fields";

const MIN_DIGITS = 3;
const SHORTEST_HEX = 8;
const SHORTEST_TOKEN = 20;

/** A part that it lacks is at 0. */
@unmanaged
class Exchange {
  methodStart: i32 = 0;
  methodEnd: i32 = 0;
  /** The path may lie where the next value is decoded. */
  pathStart: i32 = 0;
  pathEnd: i32 = 0;
  status: i32 = 0;
}

export const exchange = changetype<Exchange>(memory.data(offsetof<Exchange>(), 8));

/** Fills `exchange`, once `request` and the usual fields have been found. Returns whether it has a path. */
export function findExchange(): bool {
  clearStruct(exchange);
  const method = usualField(Usual.Method);
  const target = usualField(Usual.Target);
  const status = usualField(Usual.Status);
  exchange.status = request.status || (status === NO_FIELD ? NO_MATCH : status.start);
  if (request.targetStart !== NO_MATCH) {
    exchange.methodStart = request.methodStart;
    exchange.methodEnd = request.methodEnd;
    return setPath(request.targetStart, request.targetEnd);
  }
  if (target === NO_FIELD) return false;
  openValue(target);
  const wordEnd = skip(opened.start, Class.Upper);
  const isRequestLine = wordEnd > opened.start && wordEnd < opened.end && TEXT[wordEnd] === Byte.Space;
  if (isRequestLine || method !== NO_FIELD) {
    exchange.methodStart = isRequestLine ? opened.start : method.start;
    exchange.methodEnd = isRequestLine ? wordEnd : method.end;
  }
  if (!isRequestLine) return setPath(opened.start, opened.end);
  return setPath(wordEnd + 1, findBefore(wordEnd + 1, opened.end, Byte.Space));
}

function setPath(start: i32, end: i32): bool {
  const pathEnd = findBefore(start, end, Byte.Question);
  const pathStart = findPathStart(start, pathEnd);
  if (pathStart >= pathEnd || TEXT[pathStart] !== Byte.Slash) return false;
  exchange.pathStart = pathStart;
  exchange.pathEnd = pathEnd;
  return true;
}

/** A proxy logs the whole URL. */
export function findPathStart(start: i32, pathEnd: i32): i32 {
  const scheme = start < pathEnd ? skip(start, Class.Letter) : start;
  const slash = scheme > start && startsWith(scheme, "://") ? findBefore(scheme + 3, pathEnd, Byte.Slash) : start;
  return slash < pathEnd ? slash : start;
}

/** Writes that of `exchange`, which is at most twice as long as the path, and returns where it ends. */
export function writeRoute(to: i32): i32 {
  for (let slash = exchange.pathStart; slash < exchange.pathEnd; ) {
    const end = findBefore(slash + 1, exchange.pathEnd, Byte.Slash);
    to = writeByte(to, Byte.Slash);
    to = isId(slash + 1, end) ? writeString(to, "<*>") : copy(to, slash + 1, end - slash - 1);
    slash = end;
  }
  return to;
}

/** `7`, `7.jpg`, `user-7`, `w28115`, a UUID, a token or a mail address. `v2`, `oauth2` and `2fa` are names. */
export function isId(start: i32, end: i32): bool {
  let digits = 0;
  for (let at = start; at < end; at++) {
    if (TEXT[at] === Byte.At && at > start) return true;
    digits += i32(isDigit(at));
  }
  if (digits === 0) return false;
  const isHex = skip(start, Class.Hex) >= end && end - start >= SHORTEST_HEX;
  const isToken = end - start >= SHORTEST_TOKEN && skip(start, Class.Word) >= end;
  const opensWithNumber = isDigit(start) && (end - start === 1 || !has(start + 1, Class.Letter));
  const number = skipBack(end, Class.Digit);
  const endsWithNumber = number < end && (TEXT[number - 1] === Byte.Minus || TEXT[number - 1] === Byte.Underscore);
  return digits >= MIN_DIGITS || isHex || isToken || opensWithNumber || endsWithNumber;
}

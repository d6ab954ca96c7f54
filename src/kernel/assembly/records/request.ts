// Finds the request in a line of text:
//   "GET /a HTTP/1.1"   [04/Mar/2025:10:00:00 +0100] "\x16\x03" 400   GET /a   GET      "/a"

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { bitsOfByte, findBefore, WIDTH } from "../base/simd";
import { findDoubleQuote } from "../base/strings";
import { clearStruct } from "../base/struct";
import {
  byteOf,
  endsWith,
  has,
  isOneOf,
  NO_MATCH,
  skip,
  skipBack,
  skipDigits,
  skipSet,
  skipSetBack,
  startsWith,
} from "../base/text";

export const STATUS_LENGTH = 3;
const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const LAST_LETTERS = "THEDS";
const METHOD_BYTES = byteSet(/[A-Z_-]/);
const VERSION_BYTES = byteSet(/[\d.]/);
const TARGET_BYTES = byteSet(/[^\0\r\n \t"]/);

/** A part that it lacks starts and ends at 0. */
@unmanaged
class Request {
  /** Its quotes, where the whole of it has them. */
  open: i32 = 0;
  close: i32 = 0;
  methodStart: i32 = 0;
  methodEnd: i32 = 0;
  targetStart: i32 = 0;
  targetEnd: i32 = 0;
  /** Only request-fields.ts looks for it. */
  status: i32 = 0;
}

export const request = changetype<Request>(memory.data(offsetof<Request>(), 8));

/** Fills `request` from a string that ends with the protocol, or stands between a stamp and a status. */
export function findQuotedRequest(start: i32, end: i32): bool {
  clearStruct(request);
  for (let open = findBefore(start, end, Byte.DoubleQuote); open < end; ) {
    const close = findDoubleQuote(open + 1);
    if (close === NO_MATCH) return false;
    const version = skipSetBack(close, VERSION_BYTES);
    const hasProtocol = version < close && endsWith(version, " HTTP/");
    const isSetOff = open === start || has(open - 1, Class.Blank);
    if ((hasProtocol && isSetOff) || (endsWith(open, "] ") && isStatusAt(close + 2))) {
      readQuotedRequest(open, close, hasProtocol ? version - " HTTP/".length : close);
      return true;
    }
    open = findBefore(close + 1, end, Byte.DoubleQuote);
  }
  return false;
}

/** What a client sends need not be HTTP at all, and then has no method or target. */
function readQuotedRequest(open: i32, close: i32, targetEnd: i32): void {
  request.open = open;
  request.close = close;
  const methodEnd = skipSet(open + 1, METHOD_BYTES);
  if (!has(open + 1, Class.Upper) || TEXT[methodEnd] !== Byte.Space || methodEnd >= targetEnd) return;
  request.methodStart = open + 1;
  request.methodEnd = methodEnd;
  request.targetStart = methodEnd + 1;
  request.targetEnd = targetEnd;
}

/** Three digits from 100 to 599, between blanks. */
export function isStatusAt(at: i32): bool {
  if (TEXT[at - 1] !== Byte.Space || TEXT[at] < Byte.One || TEXT[at] > Byte.Zero + 5) return false;
  return skipDigits(at) === at + STATUS_LENGTH && has(at + STATUS_LENGTH, Class.Blank | Class.Break);
}

/** Fills `request` from a well-known method that is followed by a path or a URL. */
export function findBareRequest(start: i32, end: i32): bool {
  if (findBefore(start, end, Byte.Slash) === end) return false;
  clearStruct(request);
  for (let at = start; at < end; at += WIDTH) {
    let bits = 0;
    for (let i = 0; i < LAST_LETTERS.length; i++) bits |= bitsOfByte(at, byteOf(LAST_LETTERS, i));
    for (bits &= bitsOfByte(at + 1, Byte.Space); bits !== 0; bits &= bits - 1) {
      const methodEnd = at + ctz(bits) + 1;
      if (methodEnd < end && readBareRequest(methodEnd)) return true;
    }
  }
  return false;
}

function readBareRequest(methodEnd: i32): bool {
  let target = skip(methodEnd, Class.Blank);
  target += i32(TEXT[target] === Byte.DoubleQuote);
  if (TEXT[target] !== Byte.Slash && !startsWith(target, "http")) return false;
  const methodStart = skipBack(methodEnd, Class.Word);
  if (!isOneOf(methodStart, methodEnd, METHODS)) return false;
  request.methodStart = methodStart;
  request.methodEnd = methodEnd;
  request.targetStart = target;
  request.targetEnd = skipSet(target, TARGET_BYTES);
  return true;
}

// The HTTP status of an access log's line, which gives it a level if it states none:
//   "GET /a HTTP/1.1" 502   GET /a 502   (HTTP/1.1 502)   502 502 0 57 "GET …   GET /a … 502 0 0 15   10:00:00 | 502 |
//   0/0/1/2/3 502 150   TCP_MISS/502 150   502 - GET https host

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findQuote } from "../base/strings";
import {
  endsWith,
  followsWord,
  has,
  isDigit,
  isOneOf,
  NO_MATCH,
  readInteger,
  skip,
  skipBack,
  skipDigits,
  skipSet,
  startsWith,
} from "../base/text";
import { statusLevel } from "../vocabulary/level-words";
import { line, offerLevel } from "./line";

const ADDRESS_BYTES = byteSet(/[^\0\r\n \t"\]]/);
const TIMER_BYTES = byteSet(/[\d/+-]/);
const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const MAX_FIELDS = 24;

/** Passes over a string, which may be a request. */
export function readQuoted(open: i32): i32 {
  const close =
    followsWord(open) || TEXT[open - 1] === Byte.Backslash ? NO_MATCH : findQuote(open + 1, Byte.DoubleQuote);
  if (close === NO_MATCH) return open + 1;
  // What was sent need not be HTTP at all.
  const isRequest = followsRequestLine(close + 2);
  if (isRequest || (endsWith(open, "] ") && TEXT[close + 1] === Byte.Space)) readStatus(close + 2);
  if (isRequest && isDigit(open - 2)) {
    let status = open;
    for (let fields = 0; fields < 4; fields++)
      status = TEXT[status - 2] === Byte.Minus ? status - 2 : skipBack(status - 1, Class.Digit);
    readStatus(status);
  }
  return close + 1;
}

/** A request that is not quoted, if the word is a method. */
export function readRequest(start: i32, end: i32): void {
  if (startsWith(end, " http") && endsWith(start, " - ") && isOneOf(start, end, METHODS)) readStatus(start - 6);
  if (!startsWith(end, " /") || !isOneOf(start, end, METHODS)) return;
  let at = skipField(end + 1);
  if (TEXT[at - 1] === Byte.Space) readStatus(at);
  for (
    let fields = 0;
    fields < MAX_FIELDS && TEXT[at - 1] === Byte.Space && line.evidence < Evidence.Status;
    fields++
  ) {
    const next = skipField(at);
    const followsProtocol = startsWith(at, "HTTP/") || startsWith(at, "(HTTP/");
    // IIS follows the status with two numbers of its own.
    if (followsProtocol || (isDigit(next + 4) && skipDigits(next + 4) - next <= 6 && isDigit(skipField(next + 4))))
      readStatus(next);
    at = next;
  }
}

export function readColumnStatus(stampEnd: i32): void {
  if (TEXT[stampEnd + 1] !== Byte.Bar) return;
  const start = skip(stampEnd + 2, Class.Blank);
  if (startsWith(start + 3, " |") && start === stampEnd + 3 && isDigit(skip(start + 5, Class.Blank))) readStatus(start);
}

/** Passes over the path or URL that the slash opens. Elsewhere a slash may part HAProxy's timers, or Squid's status. */
export function skipAddress(slash: i32): i32 {
  const before = TEXT[slash - 1];
  if (isDigit(slash - 1) || before === Byte.Minus) {
    const end = skipSet(slash, TIMER_BYTES);
    let slashes = 0;
    for (let at = slash; at < end; at++) slashes += i32(TEXT[at] === Byte.Slash);
    if (slashes === 4 && TEXT[end] === Byte.Space && isDigit(end + 5)) readStatus(end + 1);
    return slashes > 2 ? end : slash + 1;
  }
  if (has(slash - 1, Class.Upper) && has(slash - 2, Class.Upper) && isDigit(slash + 5)) readStatus(slash + 1);
  if (has(slash - 1, Class.Word) || (before === Byte.Colon && TEXT[slash + 1] !== Byte.Slash)) return slash + 1;
  const end = skipSet(slash, ADDRESS_BYTES);
  // A compiler's place in a file is followed by its level.
  return TEXT[end - 1] === Byte.Colon ? max(end - 1, slash + 1) : end;
}

function readStatus(start: i32): void {
  const isWhole = has(start + 3, Class.Blank | Class.Break) || TEXT[start + 3] === Byte.CloseParen;
  if (skipDigits(start) !== start + 3 || !isWhole) return;
  const level = statusLevel(readInteger(start, start + 3));
  if (level !== Level.None && line.statusStart === NO_MATCH) line.statusStart = start;
  offerLevel(level, Evidence.Status, NO_MATCH);
}

function skipField(start: i32): i32 {
  return skipSet(start, ADDRESS_BYTES) + 1;
}

export function followsRequestLine(start: i32): bool {
  if (!endsWith(start, '" ')) return false;
  const versionEnd = TEXT[start - 3] === Byte.Backslash ? start - 3 : start - 2;
  const major = TEXT[versionEnd - 2] === Byte.Dot ? versionEnd - 3 : versionEnd - 1;
  return isDigit(versionEnd - 1) && isDigit(major) && endsWith(major, "HTTP/");
}

// The logger and the thread that a line of text names in its header:
//   INFO [main] a.b.Cart: …   [pool-1] INFO Cart - …   INFO 12 --- [shop] [exec-1] a.b.Cart : …   - shop.cart - INFO - …

import { Implied } from "../../abi/implied";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { has, holdsText, isDigit, NO_MATCH, skip, skipBack, skipSet, spells } from "../base/text";
import { FieldKind } from "../fields/field";
import { LEVEL_WORDS } from "../vocabulary/level-words";
import { addImplied } from "./implied";
import { isLogger, skipBrackets } from "./message-start";
import { record } from "./record-fields";

/** More digits than this are an id or an address. */
const MAX_DIGITS = 8;
const NAME_BYTES = byteSet(/[\w$.-]/);
const FIELD_BYTES = byteSet(/[^\0\r\n \t|[]/);
const CLOSERS = byteSet(/[:>-]/);
const ZONE_BYTES = byteSet(/[A-Z]/);

/** The header ends at `end`. A name in brackets is the thread if it looks like one, or if a logger stands beside it. */
export function addHeaderNames(end: i32): void {
  let logger = NO_MATCH;
  let loggerEnd = NO_MATCH;
  let inBrackets = NO_MATCH;
  let bracketsEnd = NO_MATCH;
  // Without a stamp, what stands before the level is a place in a file, as a compiler writes it.
  let at = record.stampEnd > record.innerStart && record.stampEnd < end ? record.stampEnd : record.levelStart;
  if (at < record.innerStart || findBefore(at, end, Byte.DoubleQuote) < end) return;
  while (at < end) {
    const close = TEXT[at] === Byte.OpenBracket ? skipBrackets(at, end) : NO_MATCH;
    const start = close === NO_MATCH ? at : skip(at + 1, Class.Blank);
    const stop = close === NO_MATCH ? skipName(at) : skipBack(close - 1, Class.Blank);
    at = close || max(at + 1, skipSet(at, FIELD_BYTES));
    if (!isName(start, stop)) continue;
    const isBracketed = close !== NO_MATCH && !isLogger(start, stop);
    if (isBracketed && (inBrackets === NO_MATCH || !looksLikeThread(inBrackets, bracketsEnd))) {
      inBrackets = start;
      bracketsEnd = stop;
    } else if (isBracketed ? logger === NO_MATCH : logger === NO_MATCH || !isLogger(logger, loggerEnd)) {
      logger = start;
      loggerEnd = stop;
    }
  }
  const isThread = inBrackets !== NO_MATCH && (logger !== NO_MATCH || looksLikeThread(inBrackets, bracketsEnd));
  addImplied(Implied.Logger, logger, loggerEnd, FieldKind.Text);
  if (isThread || findBefore(inBrackets, bracketsEnd, Byte.Space) === bracketsEnd)
    addImplied(isThread ? Implied.Thread : Implied.Logger, inBrackets, bracketsEnd, FieldKind.Text);
}

/** A logger may have `::` in it. Its line's number and what closes it are left out. */
function skipName(start: i32): i32 {
  let end = skipSet(start, NAME_BYTES);
  while (TEXT[end] === Byte.Colon && TEXT[end + 1] === Byte.Colon) end = skipSet(end + 2, NAME_BYTES);
  while (end > start && CLOSERS[TEXT[end - 1]]) end--;
  return TEXT[end] === Byte.At || TEXT[end] === Byte.Equals || TEXT[end] === Byte.Slash ? start : end;
}

/** It is no level, zone, pair or request's id. */
function isName(start: i32, end: i32): bool {
  if (end - start < 2 || !has(start, Class.Word) || isDigit(start) || start === record.levelStart) return false;
  const isZone = start === record.stampEnd + 1 && skipSet(start, ZONE_BYTES) === end;
  if (isZone || LEVEL_WORDS.get(start, end) !== 0 || findBefore(start, end, Byte.Equals) < end) return false;
  let digits = 0;
  for (let at = start; at < end; at++) digits += i32(isDigit(at));
  return digits <= MAX_DIGITS || looksLikeThread(start, end);
}

function looksLikeThread(start: i32, end: i32): bool {
  const number = skipBack(end, Class.Digit);
  const isNumbered =
    number < end && end - number <= 5 && (TEXT[number - 1] === Byte.Minus || TEXT[number - 1] === Byte.Hash);
  return (
    isNumbered || spells(start, end, "main") || holdsText(start, end, "thread") || holdsText(start, end, "handler")
  );
}

// Where a line's header ends, and its message starts. It runs to the stamp and the level, and on over what shows itself to be a field:
//   [thread]   name[12]:   a.b.Logger:   CartService -   name|   NAME␣␣
// A host, a number or a bare word is part of it only if such a field comes soon after.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { endsWith, has, isDigit, isUpperCase, NO_MATCH, skip, skipDigits, skipSet, startsWith } from "../base/text";

const FIELD_BYTES = byteSet(/[^\0\r\n \t|]/);
const NAME_BYTES = byteSet(/[\w$]/);
const SMALL_LETTERS = byteSet(/[a-z]/);
/** What closes a stamp or a level, or stands between fields. */
const CLOSERS = byteSet(/[\])>:,;|]/);
const SEPARATORS = byteSet(/[:|>-]/);
const MESSAGE_ENDINGS = ["ed", "ing", "Error", "Exception"];
const MAX_FIELDS = 12;
const MAX_DOUBTFUL = 3;
const MAX_WORDS = 2;
const LONGEST_BRACKETS = 256;
const EPOCH_DIGITS = 10;

/** `stampEnd` and `levelStart` count if they lie in the line. Something is always left. */
export function skipHeader(start: i32, end: i32, stampEnd: i32, levelStart: i32): i32 {
  let at = stampEnd > start && stampEnd < end ? stampEnd : start;
  if (startsWith(at, " #") && TEXT[start + 1] === Byte.Comma) return skipRubyHeader(at, end) || start;
  // A level that is a field's value may stand anywhere.
  const hasLevel = levelStart >= start && levelStart < end && TEXT[levelStart - 1] !== Byte.Equals;
  const levelEnd = hasLevel ? skip(levelStart, Class.Word) : NO_MATCH;
  const isAfterLevel = levelEnd > at && !isInCode(levelStart, levelEnd) && skipGap(levelEnd) < end;
  // structlog pads its level inside the brackets.
  if (isAfterLevel)
    at = TEXT[skip(levelEnd, Class.Blank)] === Byte.CloseBracket ? skip(levelEnd, Class.Blank) : levelEnd;
  else at = skipToClock(at === start ? start : skipGap(at), end, at > start) || at;
  if (at === start || skipGap(at) >= end) return start;
  // Android's `D Tag:` and `D/Tag(12):`.
  const hasTag = isAfterLevel && levelEnd - levelStart === 1;
  const fields = skipGap(at + i32(hasTag && TEXT[at] === Byte.Slash));
  const loggerEnd = isAfterLevel && TEXT[at] === Byte.Space ? skipPlainLogger(fields) : NO_MATCH;
  return loggerEnd || skipFields(fields, end, hasTag);
}

/** What follows the stamp in `E, [2025-03-04T10:00:01.332913 #4] ERROR -- cart: `. */
function skipRubyHeader(at: i32, end: i32): i32 {
  const dashes = findBefore(at, end, Byte.Minus);
  let colon = findBefore(dashes, end, Byte.Colon);
  while (colon < end && TEXT[colon + 1] !== Byte.Space) colon = findBefore(colon + 1, end, Byte.Colon);
  return startsWith(dashes, "-- ") && colon + 2 < end ? colon + 2 : NO_MATCH;
}

/** The `Job: ` of `INFO Job: Running job 8`. `Port: 8080`, `Received: a b` and `TypeError: a b` are messages. */
function skipPlainLogger(start: i32): i32 {
  const end = skip(start, Class.Letter);
  if (end === start || !startsWith(end, ": ") || !has(end + 2, Class.Upper)) return NO_MATCH;
  for (let i = 0; i < MESSAGE_ENDINGS.length; i++) if (endsWith(end, MESSAGE_ENDINGS[i])) return NO_MATCH;
  return TEXT[skip(end + 2, Class.Letter)] === Byte.Space ? end + 2 : NO_MATCH;
}

/** The 3 of `%LINK-3-UPDOWN`, which names the message. */
function isInCode(start: i32, end: i32): bool {
  return TEXT[start - 1] === Byte.Minus && TEXT[end] === Byte.Minus;
}

/** Past a time that the reader of records has no use for: a second one, or one of an unknown form. */
function skipToClock(at: i32, end: i32, hasStamp: bool): i32 {
  const opensWithNumber = isDigit(has(at, Class.Word) ? at : skip(at + 1, Class.Blank));
  if (!hasStamp && !opensWithNumber) return NO_MATCH;
  for (let fields = 0, words = 0; fields < 6 && words <= 3 && at < end; fields++) {
    const stop = skipField(at);
    if (isClock(at + i32(TEXT[at] === Byte.OpenBracket), stop)) return stop;
    if (!hasStamp && fields > 0 && stop - at === EPOCH_DIGITS && skipDigits(at) === stop && TEXT[at] === Byte.One)
      return stop;
    // After a stamp, a word of prose opens the message.
    if (TEXT[stop - 1] === Byte.Colon || (hasStamp && fields === 0 && !isDigit(at))) break;
    words += i32(isLetters(at, stop));
    at = skipGap(stop);
  }
  return NO_MATCH;
}

function isClock(at: i32, end: i32): bool {
  if (!isDigit(at)) return false;
  for (; at < end; at++) {
    if (TEXT[at] !== Byte.Colon) continue;
    const second = skipDigits(at + 1);
    return second > at + 1 && second <= at + 3 && TEXT[second] === Byte.Colon && isDigit(second + 1);
  }
  return false;
}

function skipFields(at: i32, end: i32, hasTag: bool): i32 {
  // The header surely reaches this far. Since then there have been so many fields, and so many plain words among them.
  let sure = at;
  let doubtful = 0;
  let words = 0;
  // Where bars part the fields, what follows the last bar is the message.
  let hasBars = false;
  for (let fields = 0; fields < MAX_FIELDS && doubtful <= MAX_DOUBTFUL && words <= MAX_WORDS; fields++) {
    const close = words === 0 ? skipBrackets(at, end) : NO_MATCH;
    const stop = close || skipField(at);
    const next = skipGap(stop);
    const after = skip(stop, Class.Blank);
    const hasBar = TEXT[after] === Byte.Bar;
    if (next >= end || TEXT[at] === Byte.DoubleQuote || TEXT[at] === Byte.OpenBrace || (hasBars && !hasBar)) break;
    if (close === NO_MATCH && TEXT[stop - 1] === Byte.Colon) {
      const followsHost = doubtful === 1 && words === 0 && !isDigit(sure);
      const isTag = TEXT[stop - 2] === Byte.CloseBracket || followsHost || (hasTag && words <= 1);
      return isTag || (words === 0 && isLogger(at, stop - 1)) ? next : sure;
    }
    if (startsWith(after, "- ") || (after > stop && startsWith(after, ": "))) {
      const name = words === 0 && isLogger(at, stop) ? at : sure;
      if (close !== NO_MATCH ? fields > 0 : words === 0 && doubtful <= 1 && isSource(name, after)) return next;
    }
    const isColumn = hasBar || ((after > stop + 1 || TEXT[stop] === Byte.Tab) && isName(at, next));
    const hasId = TEXT[stop - 1] === Byte.CloseBracket && isDigit(stop - 2) && has(at, Class.Letter);
    if (close !== NO_MATCH || hasId || (doubtful === 0 && (isColumn || (opensGroup(next) && isLogger(at, stop))))) {
      sure = next;
      doubtful = words = 0;
      hasBars = hasBar;
    } else {
      doubtful++;
      words += i32(isLetters(at, stop));
    }
    at = next;
  }
  return sure;
}

/** What stands before a dash is a source if it is a logger, or a lone name such as `CartService` or `worker_3`. */
function isSource(start: i32, dash: i32): bool {
  const stop = skipField(start);
  if (isLogger(start, stop)) return true;
  const isWord = skipSet(start + 1, SMALL_LETTERS) === stop || isUpperCase(start, stop);
  return has(start, Class.Letter) && !isWord && skip(stop, Class.Blank) === dash;
}

function opensGroup(at: i32): bool {
  return TEXT[at] === Byte.OpenBracket;
}

/** A padded column has a name in it, where a message of one word may stand before its fields. */
function isName(at: i32, next: i32): bool {
  return has(at, Class.Letter) && TEXT[next] !== Byte.OpenBrace && TEXT[skip(next, Class.Word)] !== Byte.Equals;
}

/** `a.b.Name`, `a::b` or `file.go:12`, but no exception. */
export function isLogger(start: i32, end: i32): bool {
  if (!has(start, Class.Letter) || startsWith(end - 9, "Exception") || startsWith(end - 5, "Error")) return false;
  let at = skipSet(start, NAME_BYTES);
  const isJoined = at < end - 1 && (TEXT[at] === Byte.Dot || startsWith(at, "::"));
  while (at < end && (NAME_BYTES[TEXT[at]] || TEXT[at] === Byte.Dot || TEXT[at] === Byte.Colon)) at++;
  return isJoined && at === end;
}

/** Past `[…]`, or `(…)` before a colon. Brackets may nest. */
export function skipBrackets(start: i32, end: i32): i32 {
  const open = TEXT[start];
  if (open !== Byte.OpenBracket && open !== Byte.OpenParen) return NO_MATCH;
  const close = open === Byte.OpenBracket ? Byte.CloseBracket : Byte.CloseParen;
  end = min(end, start + LONGEST_BRACKETS);
  for (let at = start + 1, depth = 1; at < end; at++) {
    depth += i32(TEXT[at] === open) - i32(TEXT[at] === close);
    if (depth === 0) return open === Byte.OpenBracket || TEXT[at + 1] === Byte.Colon ? at + 1 : NO_MATCH;
  }
  return NO_MATCH;
}

function skipField(at: i32): i32 {
  return skipSet(at, FIELD_BYTES);
}

function isLetters(start: i32, end: i32): bool {
  return skip(start, Class.Letter) === end;
}

/** Passes over what closes a field, and over blanks and lone separators. */
function skipGap(at: i32): i32 {
  at = skip(skipSet(at, CLOSERS), Class.Blank);
  while (true) {
    const stop = skipSet(at, SEPARATORS);
    if (stop === at || (!has(stop, Class.Blank) && TEXT[at] !== Byte.Bar)) return at;
    at = skip(stop, Class.Blank);
  }
}

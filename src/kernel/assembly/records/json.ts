// The level and time of a JSON record, and the line inside one that is only an envelope:
//   {"log":"…\n","stream":"stderr","time":"…"}   {"MESSAGE":"…","PRIORITY":"3","_SYSTEMD_UNIT":"…"}

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findDoubleQuote, findQuote } from "../base/strings";
import { clearStruct } from "../base/struct";
import { has, isDigit, NO_MATCH, skip, skipDigits, skipSet, startsWith } from "../base/text";
import { Key, keyAt, mayHoldLevelKey } from "../vocabulary/keys";
import { syslogLevel } from "../vocabulary/level-words";
import { readLevelValue, readTimeValue } from "./field-values";
import { readHeader } from "./header";
import { addToSource, line, offerEnvelopeLevel, offerLevel } from "./line";
import { hasLineClock, lineStamp, offerStamp } from "./line-time";
import { readEscapedLine } from "./unescape";

const LITERAL_BYTES = byteSet(/[\w.+-]/);

/** Reads the object at `at` for as long as it is JSON. If it is not the whole line, it is no envelope and counts for less. */
export function readJson(at: i32, end: i32, isWholeLine: bool): void {
  let depth = 0;
  let key = Key.Other;
  // A level or a time may be an object with its parts inside.
  let parentKey = Key.Other;
  let message = NO_MATCH;
  let messageKey = Key.Other;
  let source = NO_MATCH;
  let severity = NO_MATCH;
  let severityKey = Key.Other;
  let hasTimeKey = hasLineClock();
  let hasLookedAhead = false;
  while (at < end) {
    const byte = TEXT[at];
    const isString = byte === Byte.DoubleQuote;
    if (!isString && !LITERAL_BYTES[byte]) {
      if (byte === Byte.OpenBrace && depth++ > 0)
        parentKey = depth <= 3 && (key === Key.Level || key >= Key.Time) ? key : Key.Other;
      else if (byte === Byte.CloseBrace) {
        parentKey = Key.Other;
        if (--depth === 0) break;
      }
      if (byte !== Byte.Colon && byte !== Byte.Space) key = Key.Other;
      at++;
      continue;
    }
    const start = isString ? at + 1 : at;
    const stop = isString ? findDoubleQuote(start) || end : skipSet(skipDigits(start), LITERAL_BYTES);
    at = isString ? skip(stop + 1, Class.Blank) : stop;
    if (isString && TEXT[at] === Byte.Colon) {
      key = keyAt(start, stop);
      // journald's keys are in upper case.
      if (key === Key.Message && startsWith(start, "MESSAGE")) key = Key.Line;
      else if (key === Key.Priority && depth === 1 && startsWith(start, "PRIORITY")) severityKey = key;
      at++;
      continue;
    }
    if (parentKey === Key.Time || parentKey === Key.MaybeTime) {
      if (!hasLineClock() && readTimeValue(start)) offerStamp();
    } else if (parentKey === Key.Level && !isDigit(start)) readLevelValue(parentKey, start, stop, Evidence.Hint);
    else if (key === Key.Other) continue;
    else if (key < Key.Time) {
      const isSeverity =
        depth === 1 && isDigit(start) && stop - start === 1 && (key === Key.Level || key === severityKey);
      if (isSeverity) severity = start;
      else readLevelValue(key, start, stop, depth === 1 ? Evidence.Stated : Evidence.Guess);
    } else if (depth > 1) continue;
    else if (key === Key.Time || key === Key.MaybeTime) {
      if (hasTimeKey || !readTimeValue(start)) continue;
      if (key === Key.Time && hasLineClock()) clearStruct(lineStamp);
      hasTimeKey = key === Key.Time;
      offerStamp();
    } else if (key === Key.Source) source = source || start;
    else if (isString && key > messageKey) {
      message = start;
      messageKey = key;
    }
    if (hasTimeKey && line.evidence === Evidence.Stated && messageKey !== Key.Line) return;
    // Only a level's word could outrank pino's number.
    if (hasTimeKey && line.evidence === Evidence.Hint && !hasLookedAhead) {
      if (!mayHoldLevelKey(at, end)) return;
      hasLookedAhead = true;
    }
  }
  const level = severity === NO_MATCH ? Level.None : syslogLevel(TEXT[severity] - Byte.Zero);
  if (messageKey === Key.Line && isWholeLine && line.evidence < Evidence.Hint) {
    if (severityKey === Key.Priority) offerEnvelopeLevel(level, severity);
    addToSource(source, source === NO_MATCH ? source : findQuote(source, Byte.DoubleQuote));
    readEscapedLine(message, findQuote(message, Byte.DoubleQuote) || end);
  } else if (messageKey === Key.ShortMessage || severityKey === Key.Priority)
    offerLevel(level, Evidence.Hint, severity);
  else if (messageKey === Key.Template) offerLevel(Level.Info, Evidence.Hint, NO_MATCH);
  else if (message !== NO_MATCH && line.evidence === Evidence.None && isWholeLine) readOpening(message);
}

/** In a record with no level of its own, the message may open with one. */
function readOpening(message: i32): void {
  const wordEnd = skip(message + i32(!has(message, Class.Word)), Class.Word);
  if (!isDigit(message) && !isDigit(message + 1)) readHeader(message, message, wordEnd);
  if (line.evidence < Evidence.Stated) line.evidence = Evidence.None;
  else line.evidence = Evidence.Hint;
  if (line.evidence === Evidence.None) line.level = Level.None;
}

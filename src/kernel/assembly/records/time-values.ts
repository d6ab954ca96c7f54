// What the value of a JSON or logfmt field says of its record's time.

import { StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { WIDTH } from "../base/simd";
import { findDoubleQuote } from "../base/strings";
import { clearStruct } from "../base/struct";
import { has, NO_MATCH, skipDigits, startsWith } from "../base/text";
import { decode } from "../fields/decode";
import { readClockValue, readCompactStamp, readSpreadStamp } from "../time/expected-stamps";
import { parsed } from "../time/parsed";
import { readEpoch } from "../time/stamp";
import { opensPair } from "../vocabulary/pair-grammar";
import { guessTimeKey, TimeGuess } from "../vocabulary/time-keys";
import { line } from "./line";
import {
  addParsedDate,
  envelopeStamp,
  hasDateAndClock,
  hasLineClock,
  keepDateAlone,
  lineStamp,
  offerStamp,
} from "./line-time";

const SHORTEST_STAMP = 10;
const LONGEST_ESCAPED_STAMP = 96;
const STAMP_STARTS = byteSet(/[\dA-Z[/\\]/);
/** A copy of a value without its escapes. The matchers look at the bytes round a stamp, so it has room on both sides. */
const UNESCAPED = i32(memory.data(LONGEST_ESCAPED_STAMP + 4 * WIDTH)) + 2 * WIDTH;

/** Whether the value is a time, which `parsed` then holds. */
export function readTimeValue(start: i32): bool {
  const end = readPlainTime(start);
  const stop = end === NO_MATCH ? skipDigits(start) : end;
  if (TEXT[stop] !== Byte.Backslash) return end !== NO_MATCH;
  return readEscapedTime(start) || readPlainTime(start) !== NO_MATCH;
}

function readPlainTime(start: i32): i32 {
  // .NET writes `/Date(1741082400000)/`.
  if (startsWith(start, "/Date(")) start += 6;
  if (TEXT[start] === Byte.OpenBracket) start++;
  // A time that was never set gives way to any other of its record's.
  if (startsWith(start, "0001-01-")) return NO_MATCH;
  return readEpoch(start) || readSpreadStamp(start) || readCompactStamp(start);
}

/** PHP escapes the slashes of a date, and .NET the plus of an offset: `2025\/03\/04`, `10:00:00\u002B01:00`. */
function readEscapedTime(start: i32): bool {
  const end = findDoubleQuote(start);
  if (end === NO_MATCH || end - start > LONGEST_ESCAPED_STAMP) return false;
  const copyEnd = decode(UNESCAPED, start, end);
  if (readPlainTime(UNESCAPED) === NO_MATCH) return false;
  // Only the `)/` of .NET's form may follow it.
  if (parsed.end !== copyEnd && !startsWith(parsed.end, ")/")) return false;
  parsed.start = start;
  parsed.end = end;
  // The host looks a zone's name up in the line, where it is escaped.
  if (parsed.flags & StampFlag.NamedZone) parsed.flags |= StampFlag.Unread;
  return true;
}

/** A whole time beats one under a key of a lower rank. A date and a clock under two keys are joined. */
export function offerTimeValue(start: i32, rank: i32, mayBeData: bool): void {
  const hasWhole = hasDateAndClock(lineStamp);
  if (hasWhole && rank <= line.timeRank) return;
  const awaitsClock = lineStamp.flags !== 0 && !hasLineClock();
  if (!readTimeValue(start) && !(awaitsClock && readClockValue(start) !== NO_MATCH)) return;
  if (mayBeData) parsed.flags |= StampFlag.MayBeData;
  const isGuess = (lineStamp.flags & StampFlag.MayBeData) !== 0;
  if (hasDateAndClock(parsed)) clearStruct(lineStamp);
  else if (isGuess && !mayBeData && parsed.flags & StampFlag.Clock) keepDateAlone();
  else if (hasWhole) return;
  if (hasLineClock() && !(parsed.flags & StampFlag.Clock)) addParsedDate();
  else offerStamp();
  line.timeRank = rank;
}

/** For a key that is in no table. All such guesses rank below the known keys, and nested ones below the others. */
export function offerGuessedTime(keyStart: i32, keyEnd: i32, start: i32, isNested: bool): void {
  // An envelope's time would beat any guess.
  if (envelopeStamp.flags !== 0 || !STAMP_STARTS[TEXT[start]]) return;
  if (hasLineClock() && (line.timeRank > 2 * TimeGuess.Event || !hasDateAndClock(lineStamp))) return;
  if (!readTimeValue(start) || !hasDateAndClock(parsed) || opensSentence(start)) return;
  const guess = guessTimeKey(keyStart, keyEnd);
  const isNumber = skipDigits(start) - start >= SHORTEST_STAMP;
  if (guess === TimeGuess.Never || (guess === TimeGuess.Unnamed && isNumber)) return;
  // A known key has given a date, whose clock may yet come.
  if (lineStamp.flags !== 0 && !hasLineClock() && (isNested || guess < TimeGuess.Event)) return;
  offerTimeValue(start, isNested ? guess : TimeGuess.Event + guess, true);
}

/** Whether the stamp that was read last is too short to trust, or has words after it. */
function opensSentence(start: i32): bool {
  const end = parsed.end;
  if (end - start < SHORTEST_STAMP) return true;
  return TEXT[end] === Byte.Space && has(end + 1, Class.Letter) && !opensPair(end + 1);
}

// What the value of a JSON or logfmt field says of its record's level. time-values.ts reads the times.

import { Level } from "../../abi/levels";
import { Evidence } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { isDigit, NO_MATCH, readInteger, skip, skipDigits, spells, startsWith } from "../base/text";
import { readEpoch } from "../time/stamp";
import { entryOfDottedKey, Key, mayGiveLevel, mayNameLevel, meaningOf, namesLevel, rankOf } from "../vocabulary/keys";
import { LEVEL_WORDS, shortLevel, statusLevel, WordFlag } from "../vocabulary/level-words";
import { findClosingQuote, findKeyStart, skipFirstItem } from "../vocabulary/pair-grammar";
import { hasUserLevels, userLevelOf } from "../vocabulary/user-levels";
import { line, offerHeld, offerLevel, Quoting, setLevel } from "./line";
import { hasLineClock, offerStamp } from "./line-time";
import { offerGuessedTime, offerTimeValue } from "./time-values";

export const MAX_LEVEL_DIGITS = 3;
/** A number under `level` gives way to a level's name, as Python writes both, but not to a data field such as `logLevel`. */
const RANK_OF_NUMBER = 10;

/** Reads the pair whose `=` is at `equals`, and returns where it ends. */
export function readPair(equals: i32, isInText: bool): i32 {
  const keyStart = findKeyStart(equals, line.bodyStart);
  const entry = keyStart === NO_MATCH ? 0 : entryOfDottedKey(keyStart, equals);
  const meaning = meaningOf(entry);
  const close = findClosingQuote(equals + 1);
  const start = close === NO_MATCH ? equals + 1 : equals + 2;
  const end = close || skipFirstItem(start);
  // A stamp in the header beats any pair.
  const mayGiveTime = !hasLineClock() || line.timeRank !== 0;
  if (mayGiveLevel(meaning)) readLevelValue(entry, start, end, Evidence.Stated);
  else if (meaning === Key.Time) {
    if (mayGiveTime) offerTimeValue(start, rankOf(entry), isInText);
  } else if (startsWith(start, "audit(")) {
    if (readEpoch(start + 6) !== NO_MATCH) offerStamp();
  } else if (meaning === Key.Message) {
    if (TEXT[equals + 1] === Byte.DoubleQuote && close !== NO_MATCH && !isInText)
      offerHeld(start, end, entry, Quoting.Escaped);
  } else if (keyStart !== NO_MATCH) {
    if (mayGiveTime) offerGuessedTime(keyStart, equals, start, false);
    if (!isInText) offerGuessedLevel(keyStart, equals, start, end);
  }
  return close === NO_MATCH ? end : close + 1;
}

/** For a key that is in no table, such as `msgLevel`. Its value has to be a level's word and nothing else. */
export function offerGuessedLevel(keyStart: i32, keyEnd: i32, start: i32, end: i32): void {
  if (line.evidence >= Evidence.Guess) return;
  const level = plainWordLevel(start, end);
  // CloudFront calls every 4xx an error.
  if (level === Level.None || !mayNameLevel(keyStart, keyEnd) || startsWith(keyStart, "x-edge-")) return;
  // A mild guess must not hide a graver one, or an HTTP status.
  offerLevel(level, level >= Level.Warn ? Evidence.Guess : Evidence.Word, start);
}

/** `surest` is lower for a field of a nested object. */
export function readLevelValue(entry: i32, start: i32, end: i32, surest: Evidence): void {
  const meaning = meaningOf(entry);
  const rank = rankOf(entry);
  // A logger that colours its levels may do so in JSON too.
  while (startsWith(start, "\\u001b[") && start < end) start = findBefore(start, end, Byte.LowerM) + 1;
  // The last part of a dotted key, such as `battery.level`, has no rank.
  const evidence = namesLevel(meaning) && rank > 0 ? surest : min(surest, Evidence.Hint);
  const ofUser = hasUserLevels() ? userLevelOf(start, end) : Level.None;
  if (ofUser !== Level.None) offerRankedLevel(ofUser, evidence, start, rank);
  else if (isDigit(start)) {
    const number = skipDigits(start) === end && end - start <= MAX_LEVEL_DIGITS ? readInteger(start, end) : -1;
    if (number < 0) return;
    if (meaning === Key.Status) offerLevel(statusLevel(number), Evidence.Status, NO_MATCH);
    else if (rank > 0) offerRankedLevel(numberLevel(meaning, number), evidence, start, min(rank, RANK_OF_NUMBER));
  } else if (namesLevel(meaning)) offerRankedLevel(wordLevel(start) || shortLevel(start, end), evidence, start, rank);
  else if (meaning === Key.Letter) offerLevel(shortLevel(start, end), evidence, start);
  // In a nested object, these speak of something else.
  else if (surest === Evidence.Stated && meaning <= Key.Priority) {
    const isOnlyForLevels = rank > 1 || meaning >= Key.InsightsLevel;
    offerLevel(isOnlyForLevels ? wordLevel(start) : plainWordLevel(start, end), evidence, start);
  }
}

/** Of two keys of one rank that disagree, the graver counts, so that no error is hidden. */
function offerRankedLevel(level: Level, evidence: Evidence, start: i32, rank: i32): void {
  if (level === Level.None || evidence < line.evidence) return;
  const isOfField = line.levelRank !== 0;
  const isBetter = rank > line.levelRank || (rank === line.levelRank && level > line.level);
  if (evidence === line.evidence && !(isOfField && isBetter)) return;
  setLevel(level, evidence, start);
  line.levelRank = rank;
}

function numberLevel(meaning: Key, number: i32): Level {
  if (meaning === Key.SeverityNumber) return number >= 1 && number <= 24 ? Level.Trace + (number - 1) / 4 : Level.None;
  if (meaning === Key.PythonLevel) return number > 0 ? min(Level.Trace + number / 10, Level.Fatal) : Level.None;
  if (meaning === Key.InsightsLevel) return number <= 4 ? Level.Debug + number : Level.None;
  if (!namesLevel(meaning)) return Level.None;
  if (number < 100) return min(number / 10, Level.Fatal);
  if (number % 50 !== 0) return Level.None;
  // Both count in hundreds from debug on, but Google Cloud has a hundred for notice too.
  const hundreds = number / 100 - i32(meaning === Key.Severity && number >= 300);
  return number <= (meaning === Key.Severity ? 800 : 600) ? min(Level.Trace + hundreds, Level.Fatal) : Level.None;
}

/** What follows the word is passed over, as in slog's `ERROR+4`. */
export function wordLevel(start: i32): Level {
  return LEVEL_WORDS.get(start, skip(start, Class.Word)) & WordFlag.LevelMask;
}

/** Under a key such as `type`, only a word that could mean nothing else counts. An `alert` is a kind of record. */
function plainWordLevel(start: i32, end: i32): Level {
  const entry = LEVEL_WORDS.get(start, end);
  return entry & WordFlag.Ordinary || spells(start, end, "alert") ? Level.None : entry & WordFlag.LevelMask;
}

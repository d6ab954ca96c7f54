// The level and time of a JSON record, and which of its strings may hold a line. It reads on for as long as the text is
// anything like JSON, so a record that is cut off or damaged still has a level.

import { Level } from "../../abi/levels";
import { Evidence, StampFlag } from "../../abi/lines";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { findDoubleQuote } from "../base/strings";
import { clearStruct } from "../base/struct";
import { holdsText, isDigit, NO_MATCH, readInteger, skip, skipDigits, skipSet, spells, startsWith } from "../base/text";
import { FRACTION_DIGITS } from "../time/read-clock";
import {
  entryOfDottedKey,
  Key,
  KeyFlag,
  mayGiveLevel,
  meaningOf,
  namesLevel,
  rankOf,
  TOP_RANK,
} from "../vocabulary/keys";
import { syslogLevel } from "../vocabulary/level-words";
import { TimeGuess } from "../vocabulary/time-keys";
import { mayBeLine } from "./crashes";
import { MAX_LEVEL_DIGITS, offerGuessedLevel, readLevelValue, wordLevel } from "./field-values";
import { isOfStream, line, offerEnvelopeLevel, offerHeld, offerLevel, Quoting, setLevel } from "./line";
import { hasLineClock, lineStamp } from "./line-time";
import { addToHash, addToSource } from "./source";
import { offerGuessedTime, offerTimeValue } from "./time-values";

/** Where the walk is, and what it has noted for the end. */
@unmanaged
class Walk {
  /** How many objects are open. `recordDepth` is that of the record's own keys, which a key such as `_source` adds to. */
  depth: i32 = 0;
  recordDepth: i32 = 0;
  /** The key whose value comes next, its entry, and how many keys have come before it. */
  keyStart: i32 = 0;
  keyEnd: i32 = 0;
  entry: i32 = 0;
  keyIndex: i32 = 0;
  /** A level or a time may be an object with its parts inside. This is then its key's entry, and the object's depth. */
  parentEntry: i32 = 0;
  parentDepth: i32 = 0;
  /** The innermost object stands under the key of the record's message. */
  isInMessage: bool = false;
  /** Where a level's single digit is, which means something only in GELF and under journald's `PRIORITY`. */
  digit: i32 = 0;
  isOfJournal: bool = false;
  /** The `KeyFlag`s of all its keys. */
  keyFlags: i32 = 0;
  /** Where the first value is that names a source. */
  sourceStart: i32 = 0;
  sourceEnd: i32 = 0;
  /** A hash of the values that name its writer. */
  writer: i32 = 0;
  /** The level inside Google Cloud's `jsonPayload`. */
  payloadLevel: Level = Level.None;
  payloadLevelStart: i32 = 0;
  hasLevelKey: bool = false;
  /** It opens with a level's number, as pino's records do and no collector's. */
  opensWithNumber: bool = false;
}

const walk = changetype<Walk>(memory.data(offsetof<Walk>(), 8));
const LITERAL_BYTES = byteSet(/[\w.+-]/);
/** A known key of a nested object ranks with the better guesses. */
const RANK_OF_NESTED_TIME = TimeGuess.Event + TimeGuess.AnyTime;

/** Reads the object at `at`. If it is only the end of a line of text, it is no envelope. */
export function readJson(at: i32, end: i32, isWholeLine: bool): void {
  clearStruct(walk);
  walk.recordDepth = 1;
  walk.keyStart = walk.keyEnd = at;
  // A stamp in the header beats any key.
  if (hasLineClock()) line.timeRank = TOP_RANK;
  do {
    if (TEXT[at] === Byte.DoubleQuote) at = readString(at + 1, end);
    else if (LITERAL_BYTES[TEXT[at]]) at = readLiteral(at);
    else at = readPunctuation(at);
  } while (at < end && walk.depth > 0 && !isSettled());
  if (walk.depth === 0) line.writer = walk.writer;
  applyDialect(isWholeLine);
}

/** An object that ends a line of text. Its times may be that line's data. */
export function readJsonInText(at: i32, end: i32): void {
  const hadStamp = lineStamp.flags !== 0;
  readJson(at, end, false);
  if (!hadStamp && lineStamp.flags !== 0 && line.levelRank === 0) lineStamp.flags |= StampFlag.MayBeData;
}

/** Whether nothing in the rest of the record could change what has been found. */
// @inline
function isSettled(): bool {
  if (line.timeRank !== TOP_RANK || line.evidence !== Evidence.Stated) return false;
  return walk.opensWithNumber || (line.levelRank === TOP_RANK && line.heldEntry !== 0);
}

// @inline
function readString(start: i32, lineEnd: i32): i32 {
  const end = findDoubleQuote(start) || lineEnd;
  const next = TEXT[end + 1] > Byte.Space ? end + 1 : skip(end + 1, Class.Blank);
  if (TEXT[next] !== Byte.Colon) {
    readValue(start, end, true);
    return next;
  }
  walk.keyStart = start;
  walk.keyEnd = end;
  walk.entry = entryOfDottedKey(start, end);
  walk.keyIndex++;
  return next + 1;
}

// @inline
function readLiteral(start: i32): i32 {
  const end = skipSet(skipDigits(start), LITERAL_BYTES);
  readValue(start, end, false);
  return end;
}

// @inline
function readPunctuation(at: i32): i32 {
  const byte = TEXT[at];
  if (byte === Byte.OpenBrace) openObject();
  else if (byte === Byte.CloseBrace) closeObject();
  else if (byte === Byte.OpenBracket && isJournalMessage() && isDigit(skip(at + 1, Class.Blank))) {
    const end = findAny(at, Byte.CloseBracket, Byte.LineFeed, Byte.CarriageReturn);
    offerHeld(at + 1, end, walk.entry | KeyFlag.HoldsLine, Quoting.Bytes);
    return end;
  }
  return at + 1;
}

function openObject(): void {
  const meaning = meaningOf(walk.entry);
  const isOwnKey = walk.depth === walk.recordDepth;
  walk.depth++;
  walk.isInMessage = isOwnKey && meaning === Key.Message;
  if (isOwnKey && walk.entry & KeyFlag.HoldsRecord) {
    walk.recordDepth = walk.depth;
    walk.keyFlags |= walk.entry & KeyFlag.IsPayload;
  } else if (isOwnKey && (namesLevel(meaning) || meaning === Key.Time)) {
    walk.parentEntry = walk.entry;
    walk.parentDepth = walk.depth;
  }
  walk.entry = 0;
}

function closeObject(): void {
  if (walk.depth === walk.parentDepth) walk.parentEntry = 0;
  if (walk.depth === walk.recordDepth) walk.recordDepth--;
  walk.depth--;
  walk.isInMessage = false;
  walk.entry = 0;
  walk.keyEnd = walk.keyStart;
}

function readValue(start: i32, end: i32, isString: bool): void {
  const entry = walk.entry;
  const meaning = meaningOf(entry);
  const isOwn = walk.depth === walk.recordDepth;
  if (walk.parentEntry !== 0) readPart(start, end);
  else if (meaning === Key.MaybeLevel && isString && isDigit(start) && end - start > MAX_LEVEL_DIGITS)
    offerGuessedTime(walk.keyStart, walk.keyEnd, start, !isOwn);
  else if (mayGiveLevel(meaning)) readLevel(start, end, isOwn);
  else if (meaning === Key.Time) readTime(start, isOwn);
  else if (meaning === Key.Message && isOwn) {
    walk.keyFlags |= entry;
    if (isString) offerHeld(start, end, isJournalMessage() ? entry | KeyFlag.HoldsLine : entry, Quoting.Escaped);
  } else if (entry & KeyFlag.NamesSource) {
    if (walk.sourceStart === NO_MATCH) walk.sourceStart = start;
    if (walk.sourceStart === start) walk.sourceEnd = end;
  } else if (entry & KeyFlag.NamesWriter) walk.writer = addToHash(walk.writer, start, end);
  else {
    offerGuessedTime(walk.keyStart, walk.keyEnd, start, !isOwn);
    if (isString && line.evidence < Evidence.Stated) readOtherString(start, end, isOwn);
  }
}

function readTime(start: i32, isOwn: bool): void {
  offerTimeValue(start, isOwn ? rankOfTimeKey() : RANK_OF_NESTED_TIME, !isOwn);
  // CloudWatch Logs Insights writes `2025-03-04 10:00:00.000`, in UTC.
  const isOfInsights = TEXT[walk.keyStart] === Byte.At && TEXT[start + 10] === Byte.Space && lineStamp.start === start;
  if (isOfInsights && lineStamp.end === start + 23 && lineStamp.fractionDigits === 3) lineStamp.flags |= StampFlag.Zone;
}

/** In a record that has stated no level so far, any string may hold one, or a whole line. */
function readOtherString(start: i32, end: i32, isOwn: bool): void {
  if (isOwn) offerGuessedLevel(walk.keyStart, walk.keyEnd, start, end);
  // `{"properties":{"log":"…"}}`, or `{"body":{"stringValue":"…"}}`.
  const isNestedMessage = meaningOf(walk.entry) === Key.Message || walk.isInMessage;
  const mayHoldLine = (isOwn || isNestedMessage) && line.heldEntry === 0;
  if (mayHoldLine && mayBeLine(start, end)) offerHeld(start, end, 0, Quoting.Escaped);
}

function readLevel(start: i32, end: i32, isOwn: bool): void {
  const entry = walk.entry;
  const isTopKey = isOwn && rankOf(entry) === TOP_RANK;
  // A second `level` is the data of the call that wrote the record.
  if (isTopKey && walk.hasLevelKey && line.evidence === Evidence.Stated) return;
  if (isTopKey) walk.hasLevelKey = true;
  if (walk.keyIndex === 1 && isTopKey && end - start === 2) walk.opensWithNumber = isDigit(start);
  const isPriority = meaningOf(entry) === Key.Priority && startsWith(walk.keyStart, "PRIORITY");
  if (isOwn && isDigit(start) && end - start === 1 && (isTopKey || isPriority)) {
    walk.digit = start;
    walk.isOfJournal = isPriority;
  }
  if (isOwn && walk.depth > 1 && walk.keyFlags & KeyFlag.IsPayload && meaningOf(entry) === Key.Level) {
    walk.payloadLevel = wordLevel(start);
    walk.payloadLevelStart = start;
  }
  // Under a key such as `fields`, a level may be data too.
  readLevelValue(entry, start, end, !isOwn ? Evidence.Guess : walk.depth > 1 ? Evidence.Hint : Evidence.Stated);
}

/** A value inside a level or a time: `{"name":"ERROR"}`, `{"$date":…}`, `{"seconds":…,"nanos":…}`. */
function readPart(start: i32, end: i32): void {
  if (meaningOf(walk.parentEntry) !== Key.Time) {
    if (!isDigit(start)) readLevelValue(walk.parentEntry, start, end, Evidence.Hint);
    return;
  }
  const followsEpoch = (lineStamp.flags & StampFlag.Epoch) !== 0 && line.timeRank === rankOf(walk.parentEntry);
  const isNanoseconds = end - start <= FRACTION_DIGITS && holdsText(walk.keyStart, walk.keyEnd, "nano");
  if (followsEpoch && isNanoseconds && skipDigits(start) === end) {
    lineStamp.nanoseconds = readInteger(start, end);
    lineStamp.fractionDigits = FRACTION_DIGITS;
  } else offerTimeValue(start, rankOf(walk.parentEntry), false);
}

/** A logger that opens its records with the time, or with a level's word and then `ts`, puts any data after that. */
function rankOfTimeKey(): i32 {
  const rank = rankOf(walk.entry);
  const followsWordLevel =
    walk.keyIndex === 2 && line.levelRank === TOP_RANK && spells(walk.keyStart, walk.keyEnd, "ts");
  const opensRecord = walk.keyIndex === 1 || followsWordLevel;
  if (walk.depth > 1) return rank - 1;
  return opensRecord && rank === TOP_RANK - 1 ? TOP_RANK : rank;
}

/** journald's keys are in upper case. */
function isJournalMessage(): bool {
  return meaningOf(walk.entry) === Key.Message && startsWith(walk.keyStart, "MESSAGE");
}

/** What a digit or a missing level means depends on the keys beside it. */
function applyDialect(isWholeLine: bool): void {
  const isEnvelope = isWholeLine && (line.heldEntry & KeyFlag.HoldsLine) !== 0;
  const digitLevel = walk.digit === NO_MATCH ? Level.None : syslogLevel(TEXT[walk.digit] - Byte.Zero);
  if (isEnvelope && walk.isOfJournal) offerEnvelopeLevel(digitLevel, walk.digit);
  else if (walk.isOfJournal || walk.keyFlags & KeyFlag.OfGelf) offerLevel(digitLevel, Evidence.Hint, walk.digit);
  else if (walk.keyFlags & KeyFlag.OfClef) offerLevel(Level.Info, Evidence.Hint, NO_MATCH);
  if (walk.payloadLevel !== Level.None && isOfStream(line))
    setLevel(walk.payloadLevel, Evidence.Stated, walk.payloadLevelStart);
  if (isWholeLine && walk.sourceStart !== NO_MATCH && line.heldStart !== NO_MATCH)
    addToSource(walk.sourceStart, walk.sourceEnd);
  // In a program's own record, a time that lies deep in its data is not the record's.
  const isOfProgram = line.evidence === Evidence.Stated && line.heldEntry !== 0;
  if (isOfProgram && line.timeRank <= TimeGuess.Event && line.timeRank > 0) clearStruct(lineStamp);
}

// The theme's built-in keywords as whole words, and levels in their other forms (see levels.ts).
// Months and weekdays share their table, so that a word is looked up once.

import { Group } from "../../../abi/groups";
import { Address } from "../../../abi/layout";
import { Limit } from "../../../abi/limits";
import { WordKind } from "../../../abi/scanning";
import { Byte, Class } from "../../base/bytes";
import { copy, KNOWN_WORD_SLOTS, KNOWN_WORDS, TEXT } from "../../base/memory";
import { has, NO_MATCH, spells, startsWith } from "../../base/text";
import { keyOf, LOWER_CASE, spread } from "../../base/word-table";
import { readRequest } from "../../records/access";
import { opensTicket } from "../../records/level-position";
import { line } from "../../records/line";
import { forgetLine } from "../../records/read-line";
import { matchMonthFirst, matchWeekdayFirst } from "../../time/dates";
import { findKeyEnd, isValueOf } from "../../vocabulary/key-of-value";
import { LEVEL_WORDS } from "../../vocabulary/level-words";
import { addPrefix } from "../candidates";
import { isOn, scan } from "../scan-state";
import { matchCrash } from "./crashes";
import { isLevelWord, markKeyword, matchLevelWord } from "./levels";
import { matchVerdict } from "./verdicts";

/** The fields of an entry in `KNOWN_WORDS`. */
enum Field {
  Hash,
  Kind,
  Style,
  Length,
  Spelling,
}

const METHOD_KEYS = ["verb", "request", "req", "http", "m", "allow"];
const AFTER_REVISION = byteSet(/[~^@]/);

function slotOfHash(hash: i32): i32 {
  return hash & (Limit.KnownWordSlots - 1);
}

/** Enters the word between `start` and `end` as entry `number`, from 1 on. Of two alike, the earlier is found. */
export function addKnownWord(number: i32, start: i32, end: i32, kind: WordKind, style: i32): void {
  const hash = spread(keyOf(start, end));
  let slot = slotOfHash(hash);
  while (KNOWN_WORD_SLOTS[slot] !== 0) slot = slotOfHash(slot + 1);
  KNOWN_WORD_SLOTS[slot] = number;
  const entry = number * Limit.KnownWordFields;
  KNOWN_WORDS[entry + Field.Hash] = hash;
  KNOWN_WORDS[entry + Field.Kind] = kind;
  KNOWN_WORDS[entry + Field.Style] = style;
  KNOWN_WORDS[entry + Field.Length] = end - start;
  copy(spellingOf(entry), start, end - start);
  addPrefix(start, end);
}

export function matchKnownWord(start: i32, end: i32): i32 {
  const key = keyOf(start, end);
  const hash = spread(key);
  for (let slot = slotOfHash(hash); KNOWN_WORD_SLOTS[slot] !== 0; slot = slotOfHash(slot + 1)) {
    const entry = KNOWN_WORD_SLOTS[slot] * Limit.KnownWordFields;
    if (KNOWN_WORDS[entry + Field.Hash] === hash && isSpelt(entry, start, end)) return matchEntry(entry, start, end);
  }
  const tokenEnd =
    (isOn(Group.Verdicts) ? matchVerdict(start, end) : NO_MATCH) || matchLevelWord(start, end, LEVEL_WORDS.at(key));
  return tokenEnd || (isOn(Group.Crashes) ? matchCrash(start, end) : NO_MATCH);
}

/** By its first eight bytes and its last eight: no known word is longer than that. */
function isSpelt(entry: i32, start: i32, end: i32): bool {
  const length = end - start;
  if (KNOWN_WORDS[entry + Field.Length] !== length) return false;
  const fold = select<u64>(LOWER_CASE, 0, KNOWN_WORDS[entry + Field.Kind] === WordKind.LevelInAnyCase);
  const difference = (load<u64>(start) | fold) ^ load<u64>(spellingOf(entry));
  if (length <= 8) return difference << u64(64 - 8 * length) === 0;
  return difference === 0 && (load<u64>(end - 8) | fold) === load<u64>(spellingOf(entry) + length - 8);
}

function spellingOf(entry: i32): i32 {
  return Address.KnownWords + 4 * (entry + Field.Spelling);
}

function matchEntry(entry: i32, start: i32, end: i32): i32 {
  const kind: WordKind = KNOWN_WORDS[entry + Field.Kind];
  if (kind === WordKind.Month) return isOn(Group.Dates) ? matchMonthFirst(start, end) : NO_MATCH;
  if (kind === WordKind.Weekday) return isOn(Group.Dates) ? matchWeekdayFirst(start, end) : NO_MATCH;
  if (kind >= WordKind.LevelInCapitals && scan.knowsLevels) return NO_MATCH;
  if (kind === WordKind.LevelInAnyCase && !isLevelWord(start, end))
    return isOn(Group.Crashes) ? matchCrash(start, end) : NO_MATCH;
  if (opensTicket(end) || (kind === WordKind.DoubtfulMethod && !mayBeMethod(start, end))) return NO_MATCH;
  if (scan.knowsLevels && scan.statusStart === NO_MATCH) scan.statusStart = findStatusAfter(start, end);
  return markKeyword(start, end, KNOWN_WORDS[entry + Field.Style]);
}

/** Not `origin/HEAD`, `HEAD~1`, or the value of a key such as `branch`. */
function mayBeMethod(start: i32, end: i32): bool {
  if (startsWith(end, " /") || startsWith(end, " http")) return true;
  if (TEXT[start - 1] === Byte.Slash || AFTER_REVISION[TEXT[end]] || startsWith(end, " ->")) return false;
  const keyEnd = findKeyEnd(start);
  if (keyEnd === NO_MATCH || (TEXT[keyEnd] === Byte.Colon && !has(keyEnd - 1, Class.Letter))) return true;
  return spells(keyEnd - 6, keyEnd, "method") || spells(keyEnd - 7, keyEnd, "methods") || isValueOf(start, METHOD_KEYS);
}

/** The reader stops at a stated level, and so has not seen the status of `INFO GET /a 503`. */
function findStatusAfter(start: i32, end: i32): i32 {
  forgetLine(start);
  readRequest(start, end);
  return line.statusStart;
}

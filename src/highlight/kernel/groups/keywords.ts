// The theme's built-in keywords as whole words, and levels in their other forms (see ../levels.ts).
// Months and weekdays share their table, so that a word is looked up once.
import { glogLevel, Level, standsAsLevel } from "../levels.js";
import { finish, markStyle, markToken, NO_STYLE } from "../marks.js";
import { KNOWN_WORD_SLOTS, KNOWN_WORDS, Limit, STYLE_OF_LEVEL, TEXT } from "../memory.js";
import { Role } from "../roles.js";
import { isOn } from "../scan-state.js";
import { NO_MATCH, toLowerCase } from "../text.js";
import { matchMonthFirst, matchWeekdayFirst } from "./dates.js";
import { Group } from "./registry.js";

export enum WordKind {
  Keyword,
  LevelInAnyCase,
  Month,
  Weekday,
}

/** The fields of an entry in `KNOWN_WORDS`. */
export enum Field {
  Hash,
  Kind,
  Style,
  Length,
  Spelling,
}

export function slotOfHash(hash: number): number {
  return hash & (Limit.KnownWordSlots - 1);
}

export function matchKnownWord(start: number, end: number, hash: number): number {
  for (let slot = slotOfHash(hash); KNOWN_WORD_SLOTS[slot] !== 0; slot = slotOfHash(slot + 1)) {
    const entry = KNOWN_WORD_SLOTS[slot] * Limit.KnownWordFields;
    if (KNOWN_WORDS[entry + Field.Hash] === hash && isSpelt(entry, start, end)) return matchEntry(entry, start, end);
  }
  return NO_MATCH;
}

export function markLevel(start: number, end: number, level: Level): number {
  return level === Level.None ? NO_MATCH : markKeyword(start, end, STYLE_OF_LEVEL[level]);
}

/** `E0501`: the level, then month and day. */
export function matchGlogHeader(start: number, end: number): number {
  const level = glogLevel(start, end);
  if (level === Level.None) return NO_MATCH;
  markLevel(start, start + 1, level);
  return isOn(Group.Dates) ? markToken(start + 1, end, Role.Date) : end;
}

function isSpelt(entry: number, start: number, end: number): boolean {
  if (KNOWN_WORDS[entry + Field.Length] !== end - start) return false;
  const foldsCase = KNOWN_WORDS[entry + Field.Kind] === WordKind.LevelInAnyCase;
  for (let i = 0; i < end - start; i++) {
    const byte = TEXT[start + i];
    if ((foldsCase ? toLowerCase(byte) : byte) !== KNOWN_WORDS[entry + Field.Spelling + i]) return false;
  }
  return true;
}

function matchEntry(entry: number, start: number, end: number): number {
  const kind: WordKind = KNOWN_WORDS[entry + Field.Kind];
  if (kind === WordKind.Month) return isOn(Group.Dates) ? matchMonthFirst(start, end) : NO_MATCH;
  if (kind === WordKind.Weekday) return isOn(Group.Dates) ? matchWeekdayFirst(start, end) : NO_MATCH;
  if (kind === WordKind.LevelInAnyCase && !standsAsLevel(start, end)) return NO_MATCH;
  return markKeyword(start, end, KNOWN_WORDS[entry + Field.Style]);
}

function markKeyword(start: number, end: number, style: number): number {
  if (style === NO_STYLE || !isOn(Group.Keywords)) return NO_MATCH;
  markStyle(start, style);
  return finish(end);
}

// The theme's built-in keywords as whole words, and levels in their other forms (see ../levels.ts).
import { glogLevel, LEVEL_NAMES, LEVEL_WORDS, Level, logcatLevel, numericLevel, standsAsLevel } from "../levels.js";
import { finish, markStyle, markToken, NO_STYLE } from "../marks.js";
import { Role } from "../roles.js";
import { isOn } from "../scan-state.js";
import { NO_MATCH, spells, startsWith } from "../text.js";
import { hashAscii, WordTable } from "../word-table.js";
import { MONTH_NAMES, matchMonthFirst, matchWeekdayFirst, WEEKDAY_NAMES } from "./dates.js";
import { Group } from "./registry.js";

enum Kind {
  Keyword,
  LevelInAnyCase,
  Month,
  Weekday,
}

interface KnownWord {
  spelling: string;
  kind: Kind;
  style: number;
}

/** Every word that means something by itself. Months and weekdays share the table, so a word is looked up once. */
export class KnownWords {
  private readonly table = new WordTable<KnownWord>();
  private readonly styleOfLevel: number[];

  constructor(keywordStyles: ReadonlyMap<string, number>) {
    const add = (spelling: string, kind: Kind, style: number = NO_STYLE): void =>
      this.table.add(hashAscii(spelling), { spelling, kind, style });
    for (const [word, style] of keywordStyles) add(word, Kind.Keyword, style);
    for (const word of Object.keys(LEVEL_WORDS)) add(word.toLowerCase(), Kind.LevelInAnyCase, keywordStyles.get(word));
    for (const name of MONTH_NAMES) add(name, Kind.Month);
    for (const name of WEEKDAY_NAMES) add(name, Kind.Weekday);
    this.styleOfLevel = [NO_STYLE, ...LEVEL_NAMES.map((name) => keywordStyles.get(name.toUpperCase()) ?? NO_STYLE)];
  }

  match(start: number, end: number, hash: number): number {
    const candidates = this.table.candidates(hash);
    return candidates === undefined ? NO_MATCH : matchCandidates(start, end, candidates);
  }

  matchNumericLevel(start: number, end: number): number {
    return this.markLevel(start, end, numericLevel(start, end));
  }

  matchLogcatLevel(start: number): number {
    return this.markLevel(start, start + 1, logcatLevel(start));
  }

  /** `E0501`: the level, then month and day. */
  matchGlogHeader(start: number, end: number): number {
    const level = glogLevel(start, end);
    if (level === Level.None) return NO_MATCH;
    this.markLevel(start, start + 1, level);
    return isOn(Group.Dates) ? markToken(start + 1, end, Role.Date) : end;
  }

  private markLevel(start: number, end: number, level: Level): number {
    return level === Level.None ? NO_MATCH : markKeyword(start, end, this.styleOfLevel[level]);
  }
}

function matchCandidates(start: number, end: number, candidates: KnownWord[]): number {
  for (const { spelling, kind, style } of candidates) {
    if (kind === Kind.LevelInAnyCase) {
      if (spells(start, end, spelling) && standsAsLevel(start, end)) return markKeyword(start, end, style);
    } else if (spelling.length === end - start && startsWith(start, spelling)) {
      if (kind === Kind.Keyword) return markKeyword(start, end, style);
      if (!isOn(Group.Dates)) return NO_MATCH;
      return kind === Kind.Month ? matchMonthFirst(start, end) : matchWeekdayFirst(start, end);
    }
  }
  return NO_MATCH;
}

function markKeyword(start: number, end: number, style: number): number {
  if (style === NO_STYLE || !isOn(Group.Keywords)) return NO_MATCH;
  markStyle(start, style);
  return finish(end);
}

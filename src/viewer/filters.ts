// Which lines are shown. It is plain data, so that it can be compared, and sent to the thread that scans.
import { type FilterSpec, isTimeCondition } from "../filter/spec.js";
import { Level } from "../kernel/index.js";

export interface Pattern {
  /** Regexes in Rust's syntax, of which any may match. */
  sources: string[];
  ignoresCase: boolean;
  /** As the user wrote it. */
  typed: string;
}

export interface TextFilter extends Pattern {
  drops: boolean;
  /**
   * What a match decides for. A `headed record` is one whose first line states a time or a level: text with neither is
   * all one record, of which nobody wants every line. An `input` matches by the name in its label.
   */
  scope: "line" | "record" | "headed record" | "input";
}

/** One of the log's patterns, as the list of them has it. */
export interface PatternFilter {
  text: string;
  level: Level;
  packed: string;
  drops: boolean;
}

/** A TIME of `--since`, with what it is counted from. */
export interface TimeBound {
  typed: string;
  now: number;
  lastTime: number | undefined;
}

export interface Filters {
  level: Level;
  /** A line has to pass each. */
  texts: TextFilter[];
  patterns?: PatternFilter[];
  /** Those of `--where`, all of which have to hold. */
  where?: { queries: string[]; ignoresCase: boolean };
  since?: TimeBound;
  until?: TimeBound;
  /** With it, `--` stands between groups of lines. */
  context?: { before: number; after: number };
}

export const NO_FILTERS: Filters = { level: Level.None, texts: [] };

const LEVEL_CAPTIONS: Partial<Record<Level, string>> = {
  [Level.Debug]: "debug and up",
  [Level.Info]: "info and up",
  [Level.Warn]: "warnings and up",
  [Level.Error]: "errors only",
  [Level.Fatal]: "fatal only",
};

/** A few words for each filter that can hide a line. */
export function describeFilters({ level, texts, patterns = [], where, since, until }: Filters): string[] {
  return [
    LEVEL_CAPTIONS[level],
    ...texts.map(({ drops, typed }) => `&${drops ? "!" : ""}${typed}`),
    ...(where?.queries ?? []).map((query) => `=${query}`),
    ...describePatterns(patterns),
    since && `since ${since.typed}`,
    until && `until ${until.typed}`,
  ].filter((words) => words !== undefined);
}

function describePatterns(patterns: PatternFilter[]): string[] {
  const hidden = patterns.filter(({ drops }) => drops).length;
  const kept = patterns.filter(({ drops }) => !drops).map(({ text }) => `only "${text}"`);
  return hidden === 0 ? kept : [...kept, `${hidden} pattern${hidden === 1 ? "" : "s"} hidden`];
}

export function hidesAny(filters: Filters): boolean {
  return describeFilters(filters).length > 0;
}

export function filtersFromFlags({ conditions, context }: FilterSpec): Filters {
  const filters: Filters = { level: Level.None, texts: [], context };
  for (const condition of conditions) {
    if (condition.kind === "level") filters.level = condition.level;
    else if (condition.kind === "query") filters.where = condition;
    else if (isTimeCondition(condition)) filters[condition.kind] = { lastTime: undefined, ...condition };
    else if (condition.kind === "text") {
      const sources = condition.sources.map(String);
      filters.texts.push({ ...condition, sources, typed: sources.join("|") });
    }
  }
  return filters;
}

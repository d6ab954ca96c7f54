import { at, choose } from "../config/choices.js";
import { LEVEL_NAMES, LEVEL_WORDS, Level } from "../kernel/index.js";
import { parseTimeSpan, type TimeSpan } from "../records/time-span.js";
import { createSearch, type TextPattern, type TextPatterns } from "./text-patterns.js";
import { FieldFilter } from "./where/field-filter.js";

export interface FilterOptions {
  level?: string;
  grep?: readonly TextPattern[];
  exclude?: readonly TextPattern[];
  where?: readonly string[];
  ignoreCase?: boolean;
  records?: boolean;
  since?: string;
  until?: string;
  context?: number;
  beforeContext?: number;
  afterContext?: number;
}

/** Which lines pass. All of the conditions have to hold. */
export interface FilterRules extends TextPatterns {
  /** `Level.None` keeps every record. */
  level: Level;
  where?: FieldFilter;
  /** The patterns keep or drop whole records. */
  matchesRecords: boolean;
  since: TimeSpan | undefined;
  until: TimeSpan | undefined;
  /** The last time in the inputs, where a span needs it. Without it, a time of day is today's. */
  lastTime?: number;
  /** Lines to show round those that pass, with `--` between groups. */
  context: { before: number; after: number } | undefined;
}

/** Nothing if every line passes. Messages put `prefix` before an option's name: the command's are flags. */
export function createFilterRules(options: FilterOptions, prefix = "--"): FilterRules | undefined {
  const rules = createRules(options, prefix);
  return rules.level !== Level.None || rules.wanted || rules.unwanted || rules.where || usesTimes(rules)
    ? rules
    : undefined;
}

/** Also where they let every line pass. */
export function createRules(options: FilterOptions, prefix = "--"): FilterRules {
  const { grep = [], exclude = [], where = [], ignoreCase = false, context, beforeContext, afterContext } = options;
  const span = (name: "since" | "until"): TimeSpan | undefined => {
    const text = options[name];
    return text === undefined ? undefined : at(prefix + name, () => parseTimeSpan(text));
  };
  const hasContext = (context ?? beforeContext ?? afterContext) !== undefined;
  return {
    level: parseLevel(options.level ?? "trace"),
    wanted: createSearch(`${prefix}grep`, grep, ignoreCase),
    unwanted: createSearch(`${prefix}exclude`, exclude, ignoreCase),
    where:
      where.length > 0 ? at(`${prefix}where`, () => new FieldFilter(`${prefix}where`, where, ignoreCase)) : undefined,
    matchesRecords: options.records === true,
    since: span("since"),
    until: span("until"),
    context: hasContext ? { before: beforeContext ?? context ?? 0, after: afterContext ?? context ?? 0 } : undefined,
  };
}

export function usesTimes(rules: FilterRules | undefined): boolean {
  return rules?.since !== undefined || rules?.until !== undefined;
}

/** The lowest level keeps everything, also what has none. */
function parseLevel(name: string): Level {
  const word = Object.hasOwn(LEVEL_WORDS, name.toUpperCase()) ? name : choose("level", name, LEVEL_NAMES);
  const level = LEVEL_WORDS[word.toUpperCase()];
  return level === Level.Trace ? Level.None : level;
}

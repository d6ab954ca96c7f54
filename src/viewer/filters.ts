// The viewer's filters are the conditions of a `FilterSpec`, each with a switch and the words that made it.
import type { Condition, ContextSize, FilterSpec } from "../filter/spec.js";
import { LEVEL_NAMES, Level } from "../kernel/index.js";
import { forDisplay } from "./typed-pattern.js";

export interface FilterEntry {
  condition: Condition;
  isOn: boolean;
  /** As the user wrote it, without the `!` of one that drops. Of one of the log's patterns, its text. */
  typed: string;
  /** Two of the log's patterns may differ in nothing else. */
  patternLevel?: Level;
}

/** It is never changed in place, so that an old one can be put back. */
export interface Filters {
  entries: FilterEntry[];
  context?: ContextSize;
}

export type Kind = Condition["kind"];

const LEVEL_CAPTIONS: Partial<Record<Level, string>> = {
  [Level.Debug]: "debug and up",
  [Level.Info]: "info and up",
  [Level.Warn]: "warnings and up",
  [Level.Error]: "errors only",
  [Level.Fatal]: "fatal only",
};

export function filtersFromSpec({ conditions, context }: FilterSpec): Filters {
  return { entries: conditions.map((condition) => toEntry(condition)), context };
}

/** The conditions that are switched on. */
export function toSpec({ entries, context }: Filters): FilterSpec {
  const conditions = entries.filter(({ isOn }) => isOn).map(({ condition }) => condition);
  return conditions.length > 0 ? { conditions, context } : { conditions };
}

export function hidesAny({ entries }: Filters): boolean {
  return entries.some(({ isOn }) => isOn);
}

export function toEntry(condition: Condition, typed = retype(condition)): FilterEntry {
  return { condition, isOn: true, typed };
}

export function withoutKinds(entries: FilterEntry[], ...kinds: Kind[]): FilterEntry[] {
  return entries.filter(({ condition }) => !kinds.includes(condition.kind));
}

export function isDropping({ condition }: FilterEntry): boolean {
  return "drops" in condition && condition.drops;
}

export function captionOf(entry: FilterEntry): string {
  const { condition, typed } = entry;
  switch (condition.kind) {
    case "level":
      return LEVEL_CAPTIONS[condition.level] ?? typed;
    case "text":
    case "input":
      return `&${isDropping(entry) ? "!" : ""}${forDisplay(typed)}`;
    case "query":
      return `=${typed}`;
    case "pattern":
      return `${isDropping(entry) ? "not" : "only"} "${typed}"`;
    case "until":
      return `${condition.isExclusive ? "before" : "until"} ${typed}`;
    case "since":
      return `since ${typed}`;
    case "baseline":
      return `not in ${condition.name}`;
  }
}

/** A few words for the filters that are on. The level comes first, and hidden patterns are only counted. */
export function describeFilters({ entries }: Filters): string[] {
  const active = entries.filter(({ isOn }) => isOn);
  const levels = active.filter(({ condition }) => condition.kind === "level");
  const hidden = active.filter((entry) => entry.condition.kind === "pattern" && isDropping(entry));
  const others = active.filter((entry) => !levels.includes(entry) && !hidden.includes(entry));
  const captions = [...levels, ...others].map(captionOf);
  if (hidden.length > 0) captions.push(`${hidden.length} ${hidden.length === 1 ? "pattern" : "patterns"} hidden`);
  return captions;
}

export function describeContext({ before, after }: ContextSize): string {
  return before === after ? `context ${before}` : `context ${before} before, ${after} after`;
}

/** What could have been typed for a condition that came from a flag. */
function retype(condition: Condition): string {
  switch (condition.kind) {
    case "level":
      return LEVEL_NAMES[condition.level - 1];
    case "text":
      return condition.sources.join("|");
    case "input":
      return condition.names.join("|");
    case "query":
      return condition.queries.length === 1 ? condition.queries[0] : `(${condition.queries.join(") and (")})`;
    case "since":
    case "until":
      return condition.typed;
    default:
      return "";
  }
}

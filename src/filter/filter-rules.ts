import { choose } from "../config/choices.js";
import { LEVEL_NAMES, LEVEL_WORDS, Level } from "../kernel/index.js";
import type { FilterRules } from "./line-filter.js";
import { TextPatterns } from "./text-patterns.js";

export interface FilterOptions {
  level?: string;
  grep?: readonly string[];
  exclude?: readonly string[];
  ignoreCase?: boolean;
}

export function createFilterRules({
  level,
  grep = [],
  exclude = [],
  ignoreCase = false,
}: FilterOptions): FilterRules | undefined {
  const patterns = grep.length + exclude.length > 0 ? new TextPatterns(grep, exclude, ignoreCase) : undefined;
  if (level === undefined) return patterns && { level: Level.None, patterns };
  const word = Object.hasOwn(LEVEL_WORDS, level.toUpperCase()) ? level : choose("level", level, LEVEL_NAMES);
  return { level: LEVEL_WORDS[word.toUpperCase()], patterns };
}

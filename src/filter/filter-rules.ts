import { choose } from "../config/choices.js";
import { LEVEL_NAMES, LEVEL_WORDS, Level } from "../kernel/index.js";
import type { FilterRules } from "./line-filter.js";
import { type TextPattern, TextPatterns } from "./text-patterns.js";

export interface FilterOptions {
  level?: string;
  grep?: readonly TextPattern[];
  exclude?: readonly TextPattern[];
  ignoreCase?: boolean;
}

/** Messages put `prefix` before an option's name: the command's are flags, and the library's are not. */
export function createFilterRules(
  { level, grep = [], exclude = [], ignoreCase = false }: FilterOptions,
  prefix = "--",
): FilterRules | undefined {
  const patterns = grep.length + exclude.length > 0 ? new TextPatterns(grep, exclude, ignoreCase, prefix) : undefined;
  if (level === undefined) return patterns && { level: Level.None, patterns };
  const word = Object.hasOwn(LEVEL_WORDS, level.toUpperCase()) ? level : choose("level", level, LEVEL_NAMES);
  return { level: LEVEL_WORDS[word.toUpperCase()], patterns };
}

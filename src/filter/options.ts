// The filter flags, which are the library's options too, as a spec.

import { LEVEL_NAMES, LEVEL_WORDS, Level } from "../kernel/index.js";
import { choose } from "../support/choices.js";
import type { Condition, ContextSize, FilterSpec } from "./spec.js";
import type { TextPattern } from "./text-patterns.js";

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

/** Messages put `prefix` before an option's name, since the command's options are flags. */
export function specFromOptions(options: FilterOptions, prefix = "--"): FilterSpec {
  const ignoresCase = options.ignoreCase ?? false;
  const conditions: Condition[] = [];
  const level = parseLevel(options.level ?? "trace");
  // The lowest level keeps everything, also the lines that have none.
  if (level > Level.Trace) conditions.push({ kind: "level", level });
  for (const name of ["grep", "exclude"] as const) {
    const sources = [...(options[name] ?? [])];
    const scope = options.records ? "record" : "line";
    if (sources.length > 0)
      conditions.push({ kind: "text", option: prefix + name, sources, ignoresCase, drops: name === "exclude", scope });
  }
  const queries = [...(options.where ?? [])];
  if (queries.length > 0) conditions.push({ kind: "query", option: `${prefix}where`, queries, ignoresCase });
  for (const kind of ["since", "until"] as const) {
    const typed = options[kind];
    if (typed !== undefined) conditions.push({ kind, option: prefix + kind, typed, now: Date.now() });
  }
  return { conditions, context: findContextSize(options) };
}

function findContextSize({ context, beforeContext, afterContext }: FilterOptions): ContextSize | undefined {
  if ((context ?? beforeContext ?? afterContext) === undefined) return undefined;
  return { before: beforeContext ?? context ?? 0, after: afterContext ?? context ?? 0 };
}

function parseLevel(name: string): Level {
  const word = Object.hasOwn(LEVEL_WORDS, name.toUpperCase()) ? name : choose("level", name, LEVEL_NAMES);
  return LEVEL_WORDS[word.toUpperCase()];
}

import { describeUnknown } from "../support/choices.js";

import { ConfigError, describeError } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { once } from "../support/once.js";
import { SCRIPT_EXTENSIONS } from "./escapes.js";
import type { Pattern } from "./pattern.js";
import { findRequiredTexts } from "./required-texts.js";
import { type Rewritten, rewritePattern } from "./rewrite.js";
import type { Dialect } from "./source.js";

export interface PatternOptions {
  dialect: Dialect;
  ignoresCase?: boolean;
  /** Whether the places of groups will be asked for, which slows each match. */
  usesGroups?: (groupCount: number) => boolean;
}

export interface CompiledPattern {
  pattern: Pattern;
  groupCount: number;
  groupNames: string[];
  /** Where a match keeps the group that the user calls by this number or name. */
  indexOf(group: string): number;
}

const LONGEST_QUOTE = 60;
/** V8's limits on size and depth are met by no pattern near this short. */
const LONGEST_UNTRIED = 500;

export function compilePattern(
  source: string,
  { dialect, ignoresCase = false, usesGroups }: PatternOptions,
): CompiledPattern {
  try {
    const rewritten = rewritePattern(source, dialect, ignoresCase);
    const { groups, groupCount, keepGroup } = rewritten;
    const hasIndices = keepGroup !== undefined || (usesGroups?.(groupCount) ?? false);
    const withAsciiClasses = translate(rewritten, true, hasIndices);
    const forAscii = withoutUnicodeMode(withAsciiClasses);
    const forUnicode = once(() => (dialect === "pcre" ? withAsciiClasses : translate(rewritten, false, hasIndices)));
    // The Unicode form can take milliseconds, so it waits for a line that needs it, unless it could fail then.
    if (rewritten.source.length > LONGEST_UNTRIED || hasClassOperators(rewritten)) tryOut(forAscii, forUnicode());
    return {
      pattern: { forAscii, forUnicode, requiredTexts: once(() => findRequiredTexts(forAscii)), keepGroup },
      groupCount,
      groupNames: [...groups.keys()].filter((name) => !/^\d+$/.test(name)),
      indexOf: (group) => {
        const index = groups.get(group);
        if (index === undefined) throw new ConfigError(describeUnknown("group", group, [...groups.keys()]));
        return index;
      },
    };
  } catch (error) {
    throw new ConfigError(
      `regex ${abbreviate(source)}: ${describeError(error).replace(/^Invalid regular expression: .*: /s, "")}`,
    );
  }
}

/** A copy of a caller's RegExp, whose `lastIndex` is left alone. A sticky one matches at the start of a line. */
export function adoptRegExp({ source, flags, sticky }: RegExp, ignoresCase: boolean): Pattern {
  const allFlags = new Set(`${flags.replace("y", "")}g${ignoresCase ? "i" : ""}`);
  const regex = new RegExp(sticky ? `(?<![\\s\\S])(?:${source})` : source, [...allFlags].join(""));
  if (source.length > LONGEST_UNTRIED) tryOut(regex, regex);
  return { forAscii: regex, forUnicode: () => regex, requiredTexts: once(() => findRequiredTexts(regex)) };
}

/** A pattern on one short line, for messages. */
export function abbreviate(source: string): string {
  const line = source.replace(/\s*\n\s*/g, " ").trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

/** V8 compiles a regex when it first runs, anew for text beyond Latin-1, and may only then find it too large. */
function tryOut(forAscii: RegExp, forUnicode: RegExp): void {
  "".search(forAscii);
  for (const text of ["", "…"]) text.search(forUnicode);
}

function hasClassOperators({ source }: Rewritten): boolean {
  return source.includes("]&&[");
}

function translate(rewritten: Rewritten, hasAsciiClasses: boolean, hasIndices: boolean): RegExp {
  const { toRegExpDetails, EmulatedRegExp } = lazy.oniguruma();
  const { pattern, flags, options } = toRegExpDetails(rewritten.source, {
    flags: (rewritten.ignoresCase ? "i" : "") + (hasAsciiClasses ? "DSW" : ""),
    global: true,
    hasIndices,
    rules: { asciiWordBoundaries: hasAsciiClasses },
    target: "ES2024",
    // Else it drops brackets that JavaScript needs round an operand.
    verbose: hasClassOperators(rewritten),
  });
  const exact = rewritten.ignoresCase ? negateByClass(pattern) : pattern;
  const source = exact.replaceAll(`{sc=${SCRIPT_EXTENSIONS}`, "{scx=");
  return options ? new EmulatedRegExp(source, flags, options) : new RegExp(source, flags);
}

/** Node 20 negates `\P{Upper}` before it adds the other cases, so that every letter matches. A class does it after. */
function negateByClass(pattern: string): string {
  return pattern.replace(/\\(?:P(\{[^}]*\})|.)/gs, (written, name?: string) => (name ? `[^\\p${name}]` : written));
}

/** Unicode mode makes `\b` several times slower where case is ignored. On ASCII text most patterns can do without it. */
function withoutUnicodeMode(regex: RegExp): RegExp {
  const isEmulated = regex.constructor !== RegExp;
  // Property escapes, wide code points, nested classes and set operations.
  const needsIt = /\\[pPuq]\{|[\ud800-\udfff]|\[(?:\\.|[^\\\]])*?(?:\[|&&|--)/.test(regex.source);
  // The long s and the kelvin sign fold to ASCII letters only in Unicode mode.
  const foldsToAscii = regex.ignoreCase && /[^\0-\x7f]|\\u/.test(regex.source);
  return isEmulated || needsIt || foldsToAscii ? regex : new RegExp(regex.source, regex.flags.replace("v", ""));
}

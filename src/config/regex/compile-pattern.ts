import type { Pattern } from "../../highlight/rules/rule.js";
import { ConfigError, describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { once } from "../../support/once.js";
import { describeUnknown } from "../choices.js";
import type { Dialect } from "./escapes.js";
import { findRequiredTexts } from "./required-texts.js";
import { type Rewritten, rewritePattern } from "./rewrite.js";

export interface PatternOptions {
  dialect: Dialect;
  ignoresCase?: boolean;
  /** Whether the places of groups will be asked for, which slows each match. */
  usesGroups?: (groupCount: number) => boolean;
}

export interface CompiledPattern {
  pattern: Pattern;
  groupCount: number;
  /** Where a match keeps the group that the user calls by this number or name. */
  indexOf(group: string): number;
}

const LONGEST_QUOTE = 60;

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
    return {
      pattern: {
        forAscii,
        forUnicode: once(() => (dialect === "pcre" ? withAsciiClasses : translate(rewritten, false, hasIndices))),
        requiredTexts: once(() => findRequiredTexts(forAscii)),
        keepGroup,
      },
      groupCount,
      indexOf: (group) => {
        const index = groups.get(group);
        if (index === undefined) throw new ConfigError(describeUnknown("group", group, [...groups.keys()]));
        return index;
      },
    };
  } catch (error) {
    throw new ConfigError(`regex ${abbreviate(source)}: ${describeError(error)}`);
  }
}

/** A copy of a caller's RegExp, whose `lastIndex` is left alone. A sticky one matches at the start of a line. */
export function adoptRegExp({ source, flags, sticky }: RegExp, ignoresCase: boolean): Pattern {
  const allFlags = new Set(`${flags.replace("y", "")}g${ignoresCase ? "i" : ""}`);
  const regex = new RegExp(sticky ? `(?<![\\s\\S])(?:${source})` : source, [...allFlags].join(""));
  return { forAscii: regex, forUnicode: () => regex, requiredTexts: once(() => findRequiredTexts(regex)) };
}

/** A pattern on one short line, for messages. */
export function abbreviate(source: string): string {
  const line = source.replace(/\s*\n\s*/g, " ").trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

function translate({ source, ignoresCase }: Rewritten, hasAsciiClasses: boolean, hasIndices: boolean): RegExp {
  return lazy.oniguruma().toRegExp(source, {
    flags: (ignoresCase ? "i" : "") + (hasAsciiClasses ? "DSW" : ""),
    global: true,
    hasIndices,
    rules: { asciiWordBoundaries: hasAsciiClasses },
    target: "ES2024",
  });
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

// What is typed after `/`, `?`, `&` or `+` may be a regex, or text that was copied from the log. Both are found.

import type { TextCondition } from "../filter/spec.js";
import { compilePattern } from "../regex/compile-pattern.js";

export interface TypedPattern {
  typed: string;
  /** Regexes in Rust's syntax, of which any may match. */
  sources: string[];
  ignoresCase: boolean;
  /** The same for a line on screen. */
  regexesFor(line: string): RegExp[];
  /** It cannot backtrack. */
  isLiteral: boolean;
}

const SPECIAL = /[\\^$.|?*+()[\]{}]/g;
const NOT_ASCII = /[^\0-~]/;
const ESCAPE = /\\[pPxuU]\{[^}]*\}|\\x..|\\./g;
/** An escape, or brackets with nothing but a word's characters in them. */
const ESCAPE_OR_BRACKETS = /\\.|\[([\p{L}\p{N}_][\p{L}\p{N}_ .:/#@=-]*)\]/gu;
const RANGES = /^(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)|a-z|A-Z|0-9/;

/** A capital makes case count. */
export function parsePattern(typed: string): TypedPattern {
  const literal = escapeText(typed);
  const regex = escapeBracketedWords(typed);
  if (regex === literal) return literalPattern(typed);
  const ignoresCase = !hasCapital(typed.replace(ESCAPE, ""));
  try {
    const { pattern } = compilePattern(regex, { dialect: "rust", ignoresCase });
    // A dot matches itself, so then the regex finds the text too.
    const needsLiteral = regex.replaceAll(".", "\\.") !== literal;
    const sources = needsLiteral ? [regex, literal] : [regex];
    const literals = needsLiteral ? [toRegex(literal, ignoresCase)] : [];
    // The Unicode form may take tens of milliseconds to compile.
    const regexesFor = (line: string): RegExp[] => [
      NOT_ASCII.test(line) ? pattern.forUnicode() : pattern.forAscii,
      ...literals,
    ];
    return { typed, sources, ignoresCase, regexesFor, isLiteral: false };
  } catch {
    return literalPattern(typed);
  }
}

/**
 * What to type to find a word of the log, and no longer one: `req-12` is not `req-123`. An id may follow an escape, as
 * in `%3Dab12cd34` or `\tab12cd34`, and is too long to be the end of another.
 */
export function patternForWord(word: string): string {
  const isId = word.length >= 8 && /\d/.test(word) && /[a-z]/i.test(word);
  const before = /^\w/.test(word) && !isId ? "\\b" : "";
  return before + escapeText(word) + (/\w$/.test(word) ? "\\b" : "");
}

/** A pattern that `patternForWord` made is shown as its word. */
export function forDisplay(typed: string): string {
  const word = typed.replace(/^\\b|\\b$/g, "").replace(/\\(.)/g, "$1");
  return patternForWord(word) === typed && typed.endsWith("\\b") ? word : typed;
}

/** `option` is what messages call it. */
export function toCondition({ sources, ignoresCase }: TypedPattern, option: string): TextCondition {
  return { kind: "text", option, sources, ignoresCase, drops: false, scope: "line" };
}

export function escapeText(text: string): string {
  return text.replace(SPECIAL, "\\$&");
}

function literalPattern(typed: string): TypedPattern {
  const source = escapeText(typed);
  const ignoresCase = !hasCapital(typed);
  const regexes = [toRegex(source, ignoresCase)];
  return { typed, sources: [source], ignoresCase, regexesFor: () => regexes, isLiteral: true };
}

/** As a class, `[ERROR]` or `[main]` would match nearly every line, which nobody means. `[Ee]rror` and `5[03]0` stay. */
function escapeBracketedWords(typed: string): string {
  return typed.replace(ESCAPE_OR_BRACKETS, (found, inside: string | undefined, at: number) => {
    if (inside === undefined || RANGES.test(inside)) return found;
    const before = typed.slice(0, at);
    const after = typed.slice(at + found.length);
    const isRepeated = /^[*+?{]/.test(after);
    const hasDouble = new Set(inside).size < [...inside].length;
    const standsApart = /(?:^|[\s\]|*])$/.test(before) && /^(?:$|[\s[:|]|\.\*)/.test(after);
    const isWord = standsApart && /\p{L}.{2}|.{2}\p{L}/u.test(inside);
    return !isRepeated && (hasDouble || isWord || found === typed.trim()) ? escapeText(found) : found;
  });
}

function toRegex(source: string, ignoresCase: boolean): RegExp {
  return new RegExp(source, ignoresCase ? "giu" : "gu");
}

function hasCapital(text: string): boolean {
  return text !== text.toLowerCase();
}

import { abbreviate, adoptRegExp, compilePattern } from "../regex/compile-pattern.js";
import { createStrictGuard, Usage } from "../regex/guard.js";
import { at } from "../support/choices.js";
import { LineSearch, type SearchedPattern } from "./line-search.js";

/** Text is a regex in Rust's syntax. A RegExp means what it does in JavaScript. */
export type TextPattern = string | RegExp;

/** These stand for themselves in both syntaxes, so such a pattern need not be translated. */
const PLAIN_TEXT = /^[\w !"#%&',/:;<=>@`~-]+$/;

/** `option` names the patterns in messages. */
export function createSearch(option: string, sources: readonly TextPattern[], ignoresCase: boolean): LineSearch {
  const compile = (source: TextPattern): SearchedPattern => {
    const isPlainText = typeof source === "string" && PLAIN_TEXT.test(source);
    const pattern =
      typeof source === "string" && !isPlainText
        ? at(option, () => compilePattern(source, { dialect: "rust", ignoresCase }).pattern)
        : adoptRegExp(isPlainText ? new RegExp(source, "u") : (source as RegExp), ignoresCase);
    return { pattern, isPlainText, usage: new Usage(`${option} ${abbreviate(String(source))}`) };
  };
  return new LineSearch(sources.map(compile), createStrictGuard(sources));
}

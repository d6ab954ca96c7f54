import { at } from "../config/choices.js";
import { abbreviate, adoptRegExp, compilePattern } from "../config/regex/compile-pattern.js";
import { RegexGuard, Usage } from "../highlight/rules/guard.js";
import type { LineText } from "../highlight/rules/line-text.js";
import type { Pattern } from "../highlight/rules/rule.js";
import { ConfigError } from "../support/errors.js";

/** Text is a regex in Rust's syntax. A RegExp means what it does in JavaScript. */
export type TextPattern = string | RegExp;

interface Test {
  pattern: Pattern;
  usage: Usage;
}

/** `--grep` and `--exclude`: a line passes if any of the first matches it, and none of the second. */
export class TextPatterns {
  /** Dropping a runaway filter would show the wrong lines, so it is an error. */
  readonly guard = new RegexGuard((usage) => {
    throw new ConfigError(`${usage.name}: this regex takes too long. Look for a repeat inside a repeat, as in (a+)+`);
  });
  private readonly wanted: Test[];
  private readonly unwanted: Test[];

  constructor(grep: readonly TextPattern[], exclude: readonly TextPattern[], ignoresCase: boolean, prefix: string) {
    const compile = (option: string, source: TextPattern): Test => ({
      pattern:
        typeof source === "string"
          ? at(option, () => compilePattern(source, { dialect: "rust", ignoresCase }).pattern)
          : adoptRegExp(source, ignoresCase),
      usage: new Usage(`${option} ${abbreviate(String(source))}`),
    });
    this.wanted = grep.map((source) => compile(`${prefix}grep`, source));
    this.unwanted = exclude.map((source) => compile(`${prefix}exclude`, source));
  }

  accepts(line: LineText): boolean {
    return (this.wanted.length === 0 || this.matchesAny(this.wanted, line)) && !this.matchesAny(this.unwanted, line);
  }

  private matchesAny(tests: Test[], line: LineText): boolean {
    for (const { pattern, usage } of tests)
      if (this.guard.exec(usage, line.regexFor(pattern), line.text, 0)) return true;
    return false;
  }
}

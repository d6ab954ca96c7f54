import { createContext, Script } from "node:vm";
import { compilePattern } from "../config/regex/compile-pattern.js";
import { once } from "../support/once.js";
import type { Pattern } from "./filters.js";
import type { ShownLine } from "./text/shown-line.js";

export interface Match {
  from: number;
  to: number;
}

const SPECIAL = /[\\^$.|?*+()[\]{}]/g;
const ESCAPE = /\\[pPxuU]\{[^}]*\}|\\x..|\\./g;
/** The second try tells a slow regex from a busy machine. */
const MARKING_LIMITS_MS = [20, 100];
const sandbox = once(() => ({ script: new Script("work()"), context: createContext({}) }));

/** What was typed after `/`, `?` or `&`: a regex if it is one, and else the text itself. A capital makes case count. */
export function parsePattern(typed: string): Pattern & { regex: () => RegExp; isLiteral: boolean } {
  const escaped = typed.replace(SPECIAL, "\\$&");
  const hasCapital = (text: string): boolean => text !== text.toLowerCase();
  try {
    if (escaped !== typed) {
      const ignoresCase = !hasCapital(typed.replace(ESCAPE, ""));
      const { pattern } = compilePattern(typed, { dialect: "rust", ignoresCase });
      return { typed, sources: [typed], ignoresCase, regex: pattern.forUnicode, isLiteral: false };
    }
  } catch {}
  const ignoresCase = !hasCapital(typed);
  const regex = once(() => new RegExp(escaped, ignoresCase ? "giu" : "gu"));
  return { typed, sources: [escaped], ignoresCase, regex, isLiteral: true };
}

/** A search, and where it matches in the lines on screen. Which lines are hits is for the scanner to say. */
export class Search {
  readonly pattern: Pattern;
  /** Esc takes the marks and the count away, until the search is repeated. */
  isShown = true;
  private readonly regex: () => RegExp;
  private readonly isLiteral: boolean;
  private readonly matches = new WeakMap<ShownLine, Match[]>();
  private isTooSlow = false;

  constructor(
    typed: string,
    public isBackward: boolean,
  ) {
    const { regex, isLiteral, ...pattern } = parsePattern(typed);
    [this.pattern, this.regex, this.isLiteral] = [pattern, regex, isLiteral];
  }

  /** For each line. A regex that would hold up the keys marks nothing. */
  findIn(lines: ShownLine[]): Match[][] {
    const fresh = this.isTooSlow ? [] : lines.filter((line) => !this.matches.has(line));
    const regex = this.regex();
    const work = (): void => {
      for (const line of fresh) if (!this.matches.has(line)) this.matches.set(line, findMatches(regex, line));
    };
    if (this.isLiteral) work();
    else if (fresh.length > 0) this.isTooSlow = !MARKING_LIMITS_MS.some((limit) => endsWithin(limit, work));
    return lines.map((line) => this.matches.get(line) ?? []);
  }
}

function findMatches(regex: RegExp, { text, textStart }: ShownLine): Match[] {
  const matches: Match[] = [];
  const own = text.slice(textStart);
  regex.lastIndex = 0;
  for (let found = regex.exec(own); found; found = regex.exec(own)) {
    const from = textStart + found.index;
    if (found[0] !== "") matches.push({ from, to: from + found[0].length });
    else regex.lastIndex += (own.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return matches;
}

function endsWithin(timeout: number, work: () => void): boolean {
  const { script, context } = sandbox();
  try {
    script.runInContext(Object.assign(context, { work }), { timeout });
    return true;
  } catch {
    return false;
  }
}

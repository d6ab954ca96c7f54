import { createContext, Script } from "node:vm";
import { once } from "../support/once.js";
import type { ShownLine } from "./text/shown-line.js";
import type { TypedPattern } from "./typed-pattern.js";

export interface Match {
  from: number;
  to: number;
}

export interface Search {
  matcher: ScreenMatcher;
  isBackward: boolean;
  /** Esc takes the marks and the count away, until the search is repeated. */
  isShown: boolean;
}

/** The second try tells a slow regex from a busy machine. */
const MARKING_LIMITS_MS = [20, 100];
const sandbox = once(() => ({ script: new Script("work()"), context: createContext({}) }));

/** Finds a pattern in the lines on screen. Which lines of the log match is for the scanner to say. */
export class ScreenMatcher {
  private readonly matches = new WeakMap<ShownLine, Match[]>();
  private isTooSlow = false;

  constructor(readonly pattern: TypedPattern) {}

  /** For each line, its matches in order. A regex that would hold up the keys marks nothing. */
  findIn(lines: ShownLine[]): Match[][] {
    const fresh = this.isTooSlow ? [] : lines.filter((line) => !this.matches.has(line));
    const work = (): void => {
      for (const line of fresh) {
        if (!this.matches.has(line))
          this.matches.set(
            line,
            layOver(this.pattern.regexesFor(line.text).map((regex) => findMatches(regex, line.text))),
          );
      }
    };
    if (this.pattern.isLiteral) work();
    else if (fresh.length > 0) this.isTooSlow = !MARKING_LIMITS_MS.some((limit) => endsWithin(limit, work));
    return lines.map((line) => this.matches.get(line) ?? []);
  }
}

/** One list, in order and apart, from several such. Where they overlap, the later list lies on top. */
export function layOver<Each extends Match>(layers: Each[][]): Each[] {
  return layers.reduce((below, above) => [...uncovered(below, above), ...above].sort((a, b) => a.from - b.from), []);
}

/** The parts of `below` that lie under none of `above`. */
function uncovered<Each extends Match>(below: Each[], above: Each[]): Each[] {
  const parts: Each[] = [];
  let first = 0;
  for (const match of below) {
    while (above[first]?.to <= match.from) first++;
    let { from } = match;
    for (let i = first; above[i]?.from < match.to; i++) {
      if (above[i].from > from) parts.push({ ...match, from, to: above[i].from });
      from = above[i].to;
    }
    if (from < match.to) parts.push({ ...match, from });
  }
  return parts;
}

function findMatches(regex: RegExp, text: string): Match[] {
  const matches: Match[] = [];
  regex.lastIndex = 0;
  for (let found = regex.exec(text); found; found = regex.exec(text)) {
    if (found[0] !== "") matches.push({ from: found.index, to: found.index + found[0].length });
    else regex.lastIndex += (text.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1;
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

import { type RegexGuard, Usage } from "../../regex/guard.js";
import type { LineText } from "../../regex/line-text.js";
import { bitOfRule } from "../../regex/literal-prefilter.js";
import { TripleList } from "../../support/triple-list.js";
import type { Palette } from "../styles/palette.js";
import { Claims } from "./claims.js";
import type { Overlap, Rule, RuleSet } from "./rule.js";

interface ReadyRule {
  rule: Rule;
  usage: Usage;
  /** Its bit in what the prefilter gives. */
  bit: number;
  /** The palette's number for the style of each of `rule.paints`. */
  styles: number[];
}

/** A rule is switched off, and timed, across all the painters that it is part of. */
const USAGES = new WeakMap<Rule, Usage>();

export function usageOf(rule: Rule): Usage {
  const usage = USAGES.get(rule) ?? new Usage(rule.name);
  USAGES.set(rule, usage);
  return usage;
}

/** Runs one set's rules over lines. Its spans may overlap; `settle` decides between them. */
export class SetMatcher {
  readonly overlap: Overlap;
  readonly spans = new TripleList();
  /** How much of `spans` belongs to finished lines. */
  finished = 0;
  private readonly rules: ReadyRule[];
  private readonly claims = new Claims();

  constructor(
    set: RuleSet,
    allRules: Rule[],
    palette: Palette,
    private readonly guard: RegexGuard,
  ) {
    this.overlap = set.overlap;
    this.rules = set.rules
      .toSorted((a, b) => Number(b.isExclusive ?? false) - Number(a.isExclusive ?? false))
      .map((rule) => ({
        rule,
        usage: usageOf(rule),
        bit: bitOfRule(allRules.indexOf(rule)),
        styles: rule.paints.map(({ style }) => palette.add(style)),
      }));
  }

  /** Runs the rules whose bit is in `candidates`. */
  matchLine(line: LineText, candidates: number): void {
    this.spans.length = this.finished;
    this.claims.clear();
    if (this.overlap === "leftmost") this.matchLeftmost(line, candidates);
    else this.matchEachRule(line, candidates);
  }

  private matchEachRule(line: LineText, candidates: number): void {
    let { text } = line;
    for (const ready of this.rules) {
      let match = ready.bit & candidates ? this.find(ready, line, text, 0) : null;
      if (match === null) continue;
      for (; match; match = this.find(ready, line, text, after(match))) this.paint(ready, match, line);
      if (this.claims.settle(text.length) && this.overlap === "latest-start") text = this.claims.mask(line.text);
    }
  }

  private matchLeftmost(line: LineText, candidates: number): void {
    const upcoming = this.rules.map((ready) => (ready.bit & candidates ? this.find(ready, line, line.text, 0) : null));
    for (let from = 0; ; ) {
      let best: RegExpExecArray | null = null;
      let winner = 0;
      for (let i = 0; i < upcoming.length; i++) {
        let match = upcoming[i];
        if (match && match.index < from) match = upcoming[i] = this.find(this.rules[i], line, line.text, from);
        if (match && (!best || match.index < best.index)) {
          best = match;
          winner = i;
        }
      }
      if (!best) return;
      this.paint(this.rules[winner], best, line);
      from = after(best);
    }
  }

  private find({ rule, usage }: ReadyRule, line: LineText, text: string, from: number): RegExpExecArray | null {
    return usage.isOff || from > text.length ? null : this.guard.exec(usage, line.regexFor(rule.pattern), text, from);
  }

  private paint({ rule, usage, styles }: ReadyRule, match: RegExpExecArray, line: LineText): void {
    usage.matches++;
    const { keepGroup } = rule.pattern;
    for (let i = 0; i < styles.length; i++) {
      const { group, orWholeMatch } = rule.paints[i];
      const range = group === 0 ? undefined : match.indices?.[group];
      if (!range && group !== 0 && !orWholeMatch) continue;
      const start = range?.[0] ?? (keepGroup ? match.indices?.[keepGroup]?.[0] : undefined) ?? match.index;
      const end = range?.[1] ?? match.index + match[0].length;
      if (start >= end || this.claims.touches(start, end)) continue;
      this.spans.push(line.positionOf(start), line.positionOf(end), styles[i]);
      if (rule.isExclusive) this.claims.add(start, end);
    }
  }
}

/** Where to look next: past the match, or one character on if it is empty. */
function after(match: RegExpExecArray): number {
  return match.index + (match[0].length || ((match.input.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1));
}

import type { BatchText } from "../../kernel/index.js";
import { RegexGuard } from "../../regex/guard.js";
import { LineText } from "../../regex/line-text.js";
import { ALL_RULES, LiteralPrefilter } from "../../regex/literal-prefilter.js";
import { isLineBreak } from "../../support/bytes.js";
import { takesShortcuts } from "../../support/shortcuts.js";
import type { Palette } from "../styles/palette.js";
import type { Rule, RuleSet } from "./rule.js";
import { SetMatcher } from "./set-matcher.js";
import { settle } from "./settle.js";

/** Trusted rules take too little time on this much text to be worth a guard, which would double a keystroke's cost. */
const SMALL_BATCH = 80 * 1024;
/** Making the prefilter costs about what it saves on this much text, so a short input goes without. */
export const BYTES_BEFORE_PREFILTER = 2 * 1024 * 1024;

export interface RuleHooks {
  onWarning(message: string): void;
  /** Time each rule, for `--benchmark`. */
  isTimed?: boolean;
}

/** Runs sets of regex rules, the first on top, and lays what they find over the marks. */
export class RuleRunner {
  private readonly matchers: SetMatcher[];
  private readonly guard: RegexGuard;
  private readonly isTrusted: boolean;
  private readonly rules: Rule[];
  private prefilter: LiteralPrefilter | undefined;
  private bytesSeen = 0;

  constructor(
    sets: RuleSet[],
    private readonly palette: Palette,
    hooks: RuleHooks,
  ) {
    const warn = (name: string): void => hooks.onWarning(`${name}: this rule takes too long, and is now switched off`);
    this.guard = new RegexGuard((usage) => warn(usage.name), hooks.isTimed);
    this.rules = sets.flatMap((set) => set.rules);
    this.matchers = sets.map((set) => new SetMatcher(set, this.rules, palette, this.guard)).reverse();
    this.isTrusted = sets.every((set) => set.isTrusted);
  }

  paint(text: BatchText): void {
    const { bytes } = text;
    const end = bytes.length;
    const prefilter = this.prefilterAfter(end);
    const line = new LineText(bytes);
    let start = 0;
    const resume = (): void => {
      while (start < end) {
        const lineEnd = text.findLineEnd(start);
        const candidates = prefilter?.rulesFor(bytes, start, lineEnd) ?? ALL_RULES;
        if (candidates !== 0) {
          line.select(start, lineEnd);
          for (const matcher of this.matchers) matcher.matchLine(line, candidates);
          for (const matcher of this.matchers) matcher.finished = matcher.spans.length;
        }
        for (start = lineEnd; start < end && isLineBreak(bytes[start]); ) start++;
      }
    };
    for (const matcher of this.matchers) matcher.finished = matcher.spans.length = 0;
    if (this.isTrusted && end < SMALL_BATCH) resume();
    else this.guard.run(resume);
    for (const { spans, overlap } of this.matchers) text.overlay(settle(spans, overlap, this.palette));
  }

  private prefilterAfter(bytes: number): LiteralPrefilter | undefined {
    const wasDue = this.bytesSeen >= BYTES_BEFORE_PREFILTER;
    this.bytesSeen += bytes;
    if (!wasDue && this.bytesSeen >= BYTES_BEFORE_PREFILTER && takesShortcuts())
      this.prefilter = LiteralPrefilter.for(this.rules.map((rule) => rule.pattern));
    return this.prefilter;
  }
}

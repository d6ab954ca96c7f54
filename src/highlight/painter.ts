import { kernel } from "./kernel/index.js";
import { SETTINGS, STYLE_OF_ROLE } from "./kernel/memory.js";
import type { Role } from "./kernel/roles.js";
import { storeKnownWords } from "./known-words.js";
import { overlay } from "./rules/overlay.js";
import type { Keywords, RuleSet } from "./rules/rule.js";
import { type RuleHooks, RuleRunner } from "./rules/rule-runner.js";
import { UserWords } from "./rules/user-words.js";
import { Palette } from "./styles/palette.js";
import type { ColorDepth, Style } from "./styles/style.js";

/** All that decides the colours. */
export interface Scheme {
  /** `Group` flags. */
  groups: number;
  quote: number;
  styles: ReadonlyMap<Role, Style>;
  builtinKeywords: ReadonlyMap<string, Style>;
  /** `--highlight`: above everything. */
  highlights: Keywords[];
  /** The theme's regexes, then its keywords, then `ruleSets` in order. */
  themeRules: RuleSet | undefined;
  themeKeywords: Keywords[];
  ruleSets: RuleSet[];
  ignoresCase: boolean;
  depth: ColorDepth;
}

/** Whose settings the kernel has. */
let loaded: Painter | undefined;

/** A scheme made ready to run. It keeps no state between batches, so any number of streams share one. */
export class Painter {
  readonly palette: Palette;
  scanMilliseconds = 0;
  private readonly settings: Uint8Array;
  private readonly userWords: UserWords;
  private readonly themeRules: RuleRunner | undefined;
  private readonly otherRules: RuleRunner | undefined;

  constructor(
    readonly scheme: Scheme,
    private readonly hooks: RuleHooks,
  ) {
    const palette = new Palette(scheme.depth);
    loaded = undefined;
    SETTINGS.fill(0);
    for (const [role, style] of scheme.styles) STYLE_OF_ROLE[role] = palette.add(style);
    storeKnownWords(new Map([...scheme.builtinKeywords].map(([word, style]) => [word, palette.add(style)])));
    this.userWords = new UserWords([scheme.themeKeywords, scheme.highlights], scheme.ignoresCase, palette);
    this.settings = SETTINGS.slice();
    this.palette = palette;
    this.themeRules = scheme.themeRules && new RuleRunner([scheme.themeRules], palette, hooks);
    this.otherRules = scheme.ruleSets.length > 0 ? new RuleRunner(scheme.ruleSets, palette, hooks) : undefined;
  }

  /** Fills `MARKS` for `TEXT` up to `end`, from the lowest layer up, and returns its used entries. */
  mark(end: number): number {
    const [themeKeywords, highlights] = this.userWords.layers;
    let count = this.scan(end);
    count = overlay(this.otherRules?.paint(count, end) ?? count, themeKeywords);
    return overlay(this.themeRules?.paint(count, end) ?? count, highlights);
  }

  private scan(end: number): number {
    const startedAt = this.hooks.isTimed ? performance.now() : 0;
    if (loaded !== this) SETTINGS.set(this.settings);
    loaded = this;
    const count = kernel.scanText(end, this.scheme.groups, this.scheme.quote, this.userWords.kinds);
    this.userWords.confirm(kernel.countCandidates());
    if (this.hooks.isTimed) this.scanMilliseconds += performance.now() - startedAt;
    return count;
  }
}

import { KnownWords } from "./groups/keywords.js";
import { Role } from "./roles.js";
import { overlay } from "./rules/overlay.js";
import type { Keywords, RuleSet } from "./rules/rule.js";
import { type RuleHooks, RuleRunner } from "./rules/rule-runner.js";
import { UserWords } from "./rules/user-words.js";
import { type ScanSettings, scanText } from "./scanner.js";
import { Palette } from "./styles/palette.js";
import type { ColorDepth, Style } from "./styles/style.js";

/** All that decides the colours. Without `ruleSets` it is plain data, which a worker thread can be sent. */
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

/** A scheme made ready to run. It keeps no state between batches, so any number of streams share one. */
export class Engine {
  readonly palette: Palette;
  scanMilliseconds = 0;
  private readonly settings: ScanSettings;
  private readonly themeRules: RuleRunner | undefined;
  private readonly otherRules: RuleRunner | undefined;

  constructor(
    readonly scheme: Scheme,
    private readonly hooks: RuleHooks,
  ) {
    const palette = new Palette(scheme.depth);
    const styleOfRole = new Int32Array(Role.Count);
    for (const [role, style] of scheme.styles) styleOfRole[role] = palette.add(style);
    const wordLayers = [scheme.themeKeywords, scheme.highlights];
    this.palette = palette;
    this.settings = {
      groups: scheme.groups,
      quote: scheme.quote,
      styleOfRole,
      knownWords: new KnownWords(
        new Map([...scheme.builtinKeywords].map(([word, style]) => [word, palette.add(style)])),
      ),
      userWords: wordLayers.flat().length > 0 ? new UserWords(wordLayers, scheme.ignoresCase, palette) : undefined,
    };
    this.themeRules = scheme.themeRules && new RuleRunner([scheme.themeRules], palette, hooks);
    this.otherRules = scheme.ruleSets.length > 0 ? new RuleRunner(scheme.ruleSets, palette, hooks) : undefined;
  }

  get hasRegexRules(): boolean {
    return this.themeRules !== undefined || this.otherRules !== undefined;
  }

  /** Fills `MARKS` for `TEXT` up to `end`, from the lowest layer up. */
  mark(end: number): void {
    const startedAt = this.hooks.isTimed ? performance.now() : 0;
    scanText(end, this.settings);
    if (this.hooks.isTimed) this.scanMilliseconds += performance.now() - startedAt;
    const [themeKeywords, highlights] = this.settings.userWords?.layers ?? [];
    this.otherRules?.paint(end);
    if (themeKeywords) overlay(themeKeywords);
    this.themeRules?.paint(end);
    if (highlights) overlay(highlights);
  }
}

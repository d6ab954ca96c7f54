import { type BatchText, type Role, ScanSettings } from "../kernel/index.js";
import type { ReadSettings } from "../records/read-settings.js";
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
  reading?: ReadSettings;
}

/** A scheme made ready to run. It keeps no state between batches, so any number of streams share one. */
export class Painter {
  readonly palette: Palette;
  scanMilliseconds = 0;
  private readonly settings: ScanSettings;
  private readonly userWords: UserWords;
  private readonly themeRules: RuleRunner | undefined;
  private readonly otherRules: RuleRunner | undefined;

  constructor(
    readonly scheme: Scheme,
    private readonly hooks: RuleHooks,
  ) {
    const palette = new Palette(scheme.depth);
    const numbered = <Key>(styles: ReadonlyMap<Key, Style>): Map<Key, number> =>
      new Map([...styles].map(([key, style]) => [key, palette.add(style)]));
    this.settings = new ScanSettings({
      groups: scheme.groups,
      quote: scheme.quote,
      rules: scheme.reading ?? {},
      roleStyles: numbered(scheme.styles),
      keywordStyles: numbered(scheme.builtinKeywords),
    });
    this.userWords = new UserWords(
      [scheme.themeKeywords, scheme.highlights],
      scheme.ignoresCase,
      palette,
      this.settings,
    );
    this.palette = palette;
    this.themeRules = scheme.themeRules && new RuleRunner([scheme.themeRules], palette, hooks);
    this.otherRules = scheme.ruleSets.length > 0 ? new RuleRunner(scheme.ruleSets, palette, hooks) : undefined;
  }

  /** From the lowest layer up. */
  mark(text: BatchText): void {
    const [themeKeywords, highlights] = this.userWords.layers;
    const startedAt = this.hooks.isTimed ? performance.now() : 0;
    this.userWords.confirm(text, text.scan(this.settings));
    if (this.hooks.isTimed) this.scanMilliseconds += performance.now() - startedAt;
    this.otherRules?.paint(text);
    text.overlay(themeKeywords);
    this.themeRules?.paint(text);
    text.overlay(highlights);
  }
}

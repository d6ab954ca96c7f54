import { type BatchText, Group, ID_COLORS, type LineLooks, Role, ScanSettings } from "../kernel/index.js";
import type { ReadSettings } from "../records/read-settings.js";
import type { Keywords, RuleSet } from "./rules/rule.js";
import { type RuleHooks, RuleRunner } from "./rules/rule-runner.js";
import { UserWords } from "./rules/user-words.js";
import { Palette } from "./styles/palette.js";
import { sgrParameters } from "./styles/sgr-parameters.js";
import type { ColorDepth, Style } from "./styles/style.js";

/** All that decides the colours. */
export interface Scheme {
  /** `Group` flags. */
  groups: number;
  /** Those that the user's theme styles. No part of the look covers them. */
  keptGroups: number;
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

const OF_LINES = Group.Errors | Group.Headers | Group.Frames | Group.Diffs;

/** A scheme made ready to run. It keeps no state between batches, so any number of streams share one. */
export class Painter {
  readonly palette: Palette;
  /** Whether it paints by what the reader knows of each line. */
  readonly readsLines: boolean;
  /** The sequence that sets the background of an error. */
  readonly tint: Buffer | undefined;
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
      keptGroups: scheme.keptGroups,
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
    this.readsLines = (scheme.groups & OF_LINES) !== 0;
    const tint = sgrParameters({ bg: scheme.styles.get(Role.Tint)?.bg }, scheme.depth);
    this.tint = scheme.groups & Group.Errors && tint ? Buffer.from(`\x1b[${tint}m`) : undefined;
    this.themeRules = scheme.themeRules && new RuleRunner([scheme.themeRules], palette, hooks);
    this.otherRules = scheme.ruleSets.length > 0 ? new RuleRunner(scheme.ruleSets, palette, hooks) : undefined;
  }

  /** What goes between `ESC [` and `m` for a part of the look, for whoever writes beside the log. Nothing without the look. */
  codeOf(role: Role): string | undefined {
    return this.readsLines ? sgrParameters(this.scheme.styles.get(role) ?? {}, this.scheme.depth) : undefined;
  }

  /** The same for labels, which have the colours of sources. */
  get labelCodes(): string[] | undefined {
    return this.readsLines
      ? Array.from({ length: ID_COLORS }, (_, nth) => this.codeOf(Role.Id + nth) ?? "")
      : undefined;
  }

  /** From the lowest layer up. */
  mark(text: BatchText, looks?: LineLooks): void {
    const [themeKeywords, highlights] = this.userWords.layers;
    const startedAt = this.hooks.isTimed ? performance.now() : 0;
    this.userWords.confirm(text, text.scan(this.settings, looks));
    if (this.hooks.isTimed) this.scanMilliseconds += performance.now() - startedAt;
    this.otherRules?.paint(text);
    text.overlay(themeKeywords);
    this.themeRules?.paint(text);
    text.overlay(highlights);
  }
}

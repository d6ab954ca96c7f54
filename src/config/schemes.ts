import type { Scheme } from "../highlight/painter.js";
import type { RuleSet } from "../highlight/rules/rule.js";
import type { Rgb } from "../highlight/styles/sgr-parameters.js";
import type { ColorDepth, Style } from "../highlight/styles/style.js";
import { Group } from "../kernel/index.js";
import { at, unlessBroken } from "../support/choices.js";
import { detectColorDepth } from "./color-depth.js";
import { DEFAULT_GROUPS, type GroupChoice, resolveGroups, WITH_LOOK } from "./groups.js";
import { isInFamilies } from "./older-tailspin.js";
import { readRuleFile } from "./rules/rule-file.js";
import { loadTheme, type ThemeChoice } from "./theme/load-theme.js";
import { parseColor } from "./theme/parse-style.js";
import { expectWords } from "./theme/parse-theme.js";

export interface SchemeOptions extends GroupChoice, Partial<ThemeChoice> {
  /** The text is a live terminal's, which has no crashes to mark. */
  isSession?: boolean;
  /** A colour and its words. For the same word, the later wins. */
  highlights?: (readonly [string, readonly string[]])[];
  rules?: readonly string[];
  /** Files that were found, not named. A broken one is only warned of. */
  optionalRules?: readonly string[];
  /** Families of built-in keywords to leave out, for older tailspin's flags. */
  withoutKeywords?: readonly string[];
  depth?: ColorDepth;
  onWarning(message: string): void;
}

/** What profiles add beneath the user's own rules. */
export interface ProfileLayer {
  ruleSets: RuleSet[];
  groups: number;
}

export type SchemeBuilder = (layer?: ProfileLayer, background?: Rgb) => Scheme;

/** Reads the theme and rule files once. The result makes a scheme for whichever profiles are in force. */
export function loadSchemes(options: SchemeOptions): SchemeBuilder {
  const { ignoresCase = false, onWarning } = options;
  const depth = options.depth ?? detectColorDepth();
  const { disabledGroups, hasLook, findStyles, ...theme } = loadTheme({ ...options, ignoresCase });
  const highlights = (options.highlights ?? []).map(([color, words]) =>
    at("highlight", () => ({ words: expectWords(words), style: { fg: parseColor(color) } })),
  );
  const ruleSets = (options.rules ?? []).map((path) => readRuleFile(path, { ignoresCase, onWarning }));
  for (const path of options.optionalRules ?? []) {
    unlessBroken(() => ruleSets.push(readRuleFile(path, { ignoresCase, onWarning })), onWarning);
  }
  const unnamed = (hasLook ? Group.SpacedAmounts : 0) | (options.isSession ? 0 : Group.Crashes);
  const isWanted = ([word]: [string, Style]): boolean => !isInFamilies(word, options.withoutKeywords ?? []);
  return (layer = { ruleSets: [], groups: DEFAULT_GROUPS }, background = undefined) => {
    const groups = resolveGroups(options, (layer.groups | (hasLook ? WITH_LOOK : 0)) & ~disabledGroups, hasLook);
    const { styles, builtinKeywords } = findStyles(groups, background, depth);
    return {
      ...theme,
      styles,
      builtinKeywords: new Map([...builtinKeywords].filter(isWanted)),
      groups: groups | unnamed,
      highlights,
      ruleSets: [...ruleSets, ...layer.ruleSets],
      ignoresCase,
      depth,
    };
  };
}

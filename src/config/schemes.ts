import type { Scheme } from "../highlight/painter.js";
import type { RuleSet } from "../highlight/rules/rule.js";
import type { ColorDepth } from "../highlight/styles/style.js";
import { at, unlessBroken } from "../support/choices.js";
import { detectColorDepth } from "./color-depth.js";
import { DEFAULT_GROUPS, type GroupChoice, resolveGroups } from "./groups.js";
import { isInFamilies } from "./older-tailspin.js";
import { readRuleFile } from "./rules/rule-file.js";
import { loadTheme } from "./theme/load-theme.js";
import { parseColor } from "./theme/parse-style.js";
import { expectWords } from "./theme/parse-theme.js";

export interface SchemeOptions extends GroupChoice {
  theme?: string;
  /** A colour and its words. For the same word, the later wins. */
  highlights?: (readonly [string, readonly string[]])[];
  rules?: readonly string[];
  /** Files that were found, not named. A broken one is only warned of. */
  optionalRules?: readonly string[];
  /** Families of built-in keywords to leave out, for older tailspin's flags. */
  withoutKeywords?: readonly string[];
  ignoresCase?: boolean;
  depth?: ColorDepth;
  onWarning(message: string): void;
}

/** What profiles add beneath the user's own rules. */
export interface ProfileLayer {
  ruleSets: RuleSet[];
  groups: number;
}

export type SchemeBuilder = (layer?: ProfileLayer) => Scheme;

/** Reads the theme and rule files once. The result makes a scheme for whichever profiles are in force. */
export function loadSchemes(options: SchemeOptions): SchemeBuilder {
  const { ignoresCase = false, onWarning } = options;
  const { disabledGroups, ...theme } = loadTheme(options.theme, ignoresCase);
  const highlights = (options.highlights ?? []).map(([color, words]) =>
    at("highlight", () => ({ words: expectWords(words), style: { fg: parseColor(color) } })),
  );
  const ruleSets = (options.rules ?? []).map((path) => readRuleFile(path, { ignoresCase, onWarning }));
  for (const path of options.optionalRules ?? []) {
    unlessBroken(() => ruleSets.push(readRuleFile(path, { ignoresCase, onWarning })), onWarning);
  }
  const builtinKeywords = new Map(
    [...theme.builtinKeywords].filter(([word]) => !isInFamilies(word, options.withoutKeywords ?? [])),
  );
  const depth = options.depth ?? detectColorDepth();
  return (layer = { ruleSets: [], groups: DEFAULT_GROUPS }) => ({
    ...theme,
    builtinKeywords,
    groups: resolveGroups(options, layer.groups & ~disabledGroups),
    highlights,
    ruleSets: [...ruleSets, ...layer.ruleSets],
    ignoresCase,
    depth,
  });
}

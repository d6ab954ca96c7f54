import { statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Scheme } from "../../highlight/painter.js";
import type { Keywords } from "../../highlight/rules/rule.js";
import type { Style } from "../../highlight/styles/style.js";
import { bundledNames, bundledPath } from "../../support/bundled.js";
import { Byte } from "../../support/bytes.js";
import { describeUnknown } from "../../support/choices.js";
import { attempt, ConfigError } from "../../support/errors.js";
import { DEFAULT_THEME } from "./default-theme.js";
import { parseTheme, readTheme } from "./parse-theme.js";

const DEFAULT = "default";

export type ThemeParts = Pick<
  Scheme,
  "styles" | "quote" | "builtinKeywords" | "themeKeywords" | "themeRules" | "reading"
>;

/** The default theme with `choice`, a path or a bundled theme's name, laid over it key by key. */
export function loadTheme(choice: string | undefined, ignoresCase: boolean): ThemeParts & { disabledGroups: number } {
  const defaults = parseTheme(DEFAULT, DEFAULT_THEME, false);
  const isBundled = choice === undefined || isBundledName(choice);
  const isDefault = choice === undefined || (isBundled && choice === DEFAULT);
  const theme = isDefault ? defaults : readTheme(isBundled ? bundledPath("themes", choice) : choice, ignoresCase);
  const styles = new Map([...defaults.styles, ...theme.styles]);
  for (const [role, style] of theme.forcedStyles) styles.set(role, style ?? {});
  return {
    styles,
    quote: theme.quote ?? defaults.quote ?? Byte.DoubleQuote,
    builtinKeywords: restyleBuiltins(defaults.keywords, theme.keywords),
    themeKeywords: isBundled ? [] : withoutCopiedDefaults(theme.keywords, defaults.keywords),
    themeRules: theme.regexes.length > 0 ? { overlap: "first-rule", rules: theme.regexes } : undefined,
    reading: theme.reading,
    disabledGroups: theme.disabledGroups,
  };
}

function isBundledName(choice: string): boolean {
  const existing = attempt(() => statSync(choice));
  if (/[./\\]/.test(choice) || (existing && !existing.isDirectory())) return false;
  if (choice === DEFAULT) return true;
  const names = bundledNames("themes");
  if (!names.includes(choice)) throw new ConfigError(describeUnknown("theme", choice, names));
  return true;
}

/** A theme's style for `ERROR` also serves `[error]` and `"level":50`. */
function restyleBuiltins(builtins: Keywords[], changes: Keywords[]): Map<string, Style> {
  const styles = new Map(builtins.flatMap(({ words, style }) => words.map((word) => [word, style] as const)));
  for (const { words, style } of changes) {
    for (const word of words) if (styles.has(word)) styles.set(word, { ...style, border: undefined });
  }
  return styles;
}

/** In a copy of the default theme, the built-in keywords must not become the user's, which outrank every group. */
function withoutCopiedDefaults(keywords: Keywords[], defaults: Keywords[]): Keywords[] {
  if (keywords.length <= defaults.length / 2) return keywords;
  const own = keywords.filter((entry) => !defaults.some((builtin) => isDeepStrictEqual(entry, builtin)));
  const isCopy = keywords.length - own.length > defaults.length / 2;
  return isCopy ? own : keywords;
}

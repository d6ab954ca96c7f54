import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Scheme } from "../../highlight/painter.js";
import type { Keywords } from "../../highlight/rules/rule.js";
import { createFitter, findTint } from "../../highlight/styles/contrast.js";
import type { Rgb } from "../../highlight/styles/sgr-parameters.js";
import type { ColorDepth, Style } from "../../highlight/styles/style.js";
import { GROUPS, Role } from "../../kernel/index.js";
import { bundledNames, bundledPath } from "../../support/bundled.js";
import { Byte } from "../../support/bytes.js";
import { at, describeUnknown } from "../../support/choices.js";
import { attempt, ConfigError } from "../../support/errors.js";
import { once } from "../../support/once.js";
import { LOOK_GROUPS } from "../groups.js";
import { AUTO_THEME } from "./auto-theme.js";
import { DEFAULT_THEME } from "./default-theme.js";
import { parseTheme, readTheme } from "./parse-theme.js";
import type { Theme } from "./theme.js";

const AUTO = "auto";
const OF_TAILSPIN = ["default", "tailspin"];
const PATH_SIGN = /[./\\]/;
const MAX_EXTENDS = 8;

export interface ThemeChoice {
  /** A path, or a bundled theme's name. */
  theme?: string;
  /** Whether the look is in force where no theme says otherwise. */
  isForTerminal?: boolean;
  ignoresCase: boolean;
}

export interface ThemeParts extends Pick<Scheme, "quote" | "themeKeywords" | "themeRules" | "reading" | "keptGroups"> {
  disabledGroups: number;
  hasLook: boolean;
  findStyles(
    groups: number,
    background: Rgb | undefined,
    depth: ColorDepth,
  ): Pick<Scheme, "styles" | "builtinKeywords">;
}

interface Layer extends Theme {
  isBundled: boolean;
}

/** The look or tailspin's colours, with the chosen theme and those that it extends laid over that key by key. */
export function loadTheme(choice: ThemeChoice): ThemeParts {
  const { hasLook, layers } = readLayers(choice);
  const tailspin = parseTheme("default", DEFAULT_THEME, false);
  const auto = once(() => parseTheme(AUTO, AUTO_THEME, false));
  // What a copy of the look's own file leaves as it is, is not the user's.
  const isCopied = ([role, style]: [Role, Style | null]): boolean =>
    hasLook && layers.length === 1 && isDeepStrictEqual(style, auto().styles.get(role));
  const stylesOf = ({ styles, forcedStyles }: Layer): [Role, Style][] =>
    [...styles, ...forcedStyles].filter((entry) => !isCopied(entry)).map(([role, style]) => [role, style ?? {}]);
  const keywordsOf = ({ keywords, isBundled }: Layer): Keywords[] =>
    isBundled ? keywords : withoutCopies(keywords, auto().keywords);
  const findStyles: ThemeParts["findStyles"] = (groups, background, depth) => {
    const fit = createFitter(background, depth);
    // With tailspin's colours, only a part of the look that was asked for takes a style from it.
    const taken = hasLook || groups & LOOK_GROUPS ? [...auto().styles] : [];
    const ofLook = taken.map(([role, style]): [Role, Style] => [role, fit(style)]);
    if (background && depth > 4) ofLook.push([Role.Tint, { bg: findTint(background, depth) }]);
    const builtins = hasLook
      ? auto().keywords.map(({ words, style }) => ({ words, style: fit(style) }))
      : tailspin.keywords;
    return {
      styles: new Map([
        ...ofLook,
        ...(hasLook ? [] : [...tailspin.styles, [Role.UrlSlashes, {}] as const]),
        ...layers.flatMap(stylesOf),
      ]),
      builtinKeywords: restyleBuiltins(builtins, layers.flatMap(keywordsOf)),
    };
  };
  const ofUser = layers.filter(({ isBundled }) => !isBundled);
  const readings = layers.flatMap(({ reading }) => reading ?? []);
  const regexes = layers.toReversed().flatMap((layer) => layer.regexes);
  return {
    hasLook,
    findStyles,
    keptGroups: ofUser.flatMap(stylesOf).reduce((groups, [role]) => groups | groupOf(role), 0),
    quote: layers.findLast(({ quote }) => quote !== undefined)?.quote ?? Byte.DoubleQuote,
    themeKeywords: ofUser.flatMap((layer) => withoutCopies(keywordsOf(layer), tailspin.keywords)),
    themeRules: regexes.length > 0 ? { overlap: "first-rule", rules: regexes } : undefined,
    reading: readings.length > 0 ? Object.assign({}, ...readings) : undefined,
    disabledGroups: layers.reduce((groups, { disabledGroups }) => groups | disabledGroups, 0),
  };
}

/** For `--generate-default-theme`. */
export function findThemeFile(choice = "default"): string {
  return isBundledName(choice) ? bundledPath("themes", OF_TAILSPIN.includes(choice) ? "default" : choice) : choice;
}

export function listThemeNames(): string[] {
  return [...bundledNames("themes"), "tailspin"];
}

/** The layers come lowest first. */
function readLayers({ theme, isForTerminal = false, ignoresCase }: ThemeChoice): { hasLook: boolean; layers: Layer[] } {
  const layers: Layer[] = [];
  let name = theme;
  let isBundled = name === undefined || isBundledName(name);
  while (name !== undefined && !(isBundled && (name === AUTO || OF_TAILSPIN.includes(name)))) {
    if (layers.length === MAX_EXTENDS)
      throw new ConfigError(`${theme}: extends: the themes extend each other in a circle`);
    const path = isBundled ? bundledPath("themes", name) : name;
    layers.unshift({ ...readTheme(path, ignoresCase), isBundled });
    const { base } = layers[0];
    isBundled = base === undefined || !PATH_SIGN.test(base);
    if (base !== undefined && isBundled) at(`${path}: extends`, () => checkName(base));
    name = base === undefined || isBundled ? base : resolve(dirname(path), base);
  }
  const hasLook = name === undefined ? isForTerminal : name === AUTO;
  const withLook = (layer: Layer): Layer[] =>
    hasLook && layer.withLook ? [layer, { ...layer.withLook, isBundled: layer.isBundled }] : [layer];
  return { hasLook, layers: layers.flatMap(withLook) };
}

function isBundledName(choice: string): boolean {
  const existing = attempt(() => statSync(choice));
  if (PATH_SIGN.test(choice) || (existing && !existing.isDirectory())) return false;
  checkName(choice);
  return true;
}

function checkName(name: string): void {
  if (name === AUTO || OF_TAILSPIN.includes(name)) return;
  const names = listThemeNames();
  if (!names.includes(name)) throw new ConfigError(describeUnknown("theme", name, names));
}

function groupOf(role: Role): number {
  return Object.values(GROUPS).find(({ keys }) => Object.values(keys).flat().includes(role))?.flag ?? 0;
}

/** A theme's style for `ERROR` also serves `[error]` and `"level":50`. */
function restyleBuiltins(builtins: Keywords[], changes: Keywords[]): Map<string, Style> {
  const styles = new Map(builtins.flatMap(({ words, style }) => words.map((word) => [word, style] as const)));
  for (const { words, style } of changes) {
    for (const word of words) if (styles.has(word)) styles.set(word, { ...style, border: undefined });
  }
  return styles;
}

/** In a copy of a bundled theme, the built-in keywords must not become the user's, which outrank every group. */
function withoutCopies(keywords: Keywords[], defaults: Keywords[]): Keywords[] {
  if (keywords.length <= defaults.length / 2) return keywords;
  const own = keywords.filter((entry) => !defaults.some((builtin) => isDeepStrictEqual(entry, builtin)));
  const isCopy = keywords.length - own.length > defaults.length / 2;
  return isCopy ? own : keywords;
}

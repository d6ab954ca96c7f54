// The `palette` and `rules` of ChromaTerm, which PrismTTY's files and profiles share.

import type { Rule } from "../../highlight/rules/rule.js";
import { ATTRIBUTE_CODES, type Attribute, COLOR_NAMES, type Color, type Style } from "../../highlight/styles/style.js";
import { abbreviate, compilePattern } from "../../regex/compile-pattern.js";
import { at, choose } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { expectTable, expectText, isTable, refuse, type Table } from "../values.js";
import { isBlank, readYamlBoolean, readYamlList } from "./yaml-file.js";

export interface ReadOptions {
  ignoresCase: boolean;
  onWarning(message: string): void;
}

type NamedColors = Map<string, Color>;

const HEX_COLOR = /^#[\da-f]{6}$/;
const ATTRIBUTES = Object.keys(ATTRIBUTE_CODES) as Attribute[];

/** A bad rule is named and left out. */
export function readChromaTermRules(path: string, document: Table, options: ReadOptions): Rule[] {
  const palette = at("palette", () => readPalette(document.palette));
  return at("rules", () => readYamlList(document.rules)).flatMap((entry, index) => {
    const label = isTable(entry) ? (entry.description ?? entry.regex) : undefined;
    const name = `${path}: rule ${index + 1}${typeof label === "string" && label ? ` (${abbreviate(label)})` : ""}`;
    try {
      return [readRule(name, expectTable(entry, "a regex and a color"), palette, options.ignoresCase)];
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      options.onWarning(`${name} is skipped: ${error.message}`);
      return [];
    }
  });
}

/** The terminal's own colours are there too, under the names that themes use. */
function readPalette(value: unknown): NamedColors {
  const palette: NamedColors = new Map(COLOR_NAMES.map((name) => [name, name]));
  for (const [name, color] of Object.entries(isBlank(value) ? {} : expectTable(value, "names and colours"))) {
    const hex = typeof color === "string" ? color.trim().toLowerCase() : "";
    if (!HEX_COLOR.test(hex)) at(name, () => refuse(color || undefined, "a colour in quotes, such as '#ff8800'"));
    palette.set(name.toLowerCase(), hex as Color);
  }
  return palette;
}

function readRule(name: string, entry: Table, palette: NamedColors, ignoresCase: boolean): Rule {
  const colors = Object.entries(isTable(entry.color) ? entry.color : { 0: entry.color });
  const { pattern, indexOf } = compilePattern(
    at("regex", () => expectText(entry.regex)),
    { dialect: "pcre", ignoresCase, usesGroups: () => colors.some(([group]) => group !== "0") },
  );
  const paints = at("color", () =>
    colors.map(([group, color]) => ({ group: indexOf(group), style: readColor(color, palette) })),
  );
  const isExclusive = at("exclusive", () => readYamlBoolean(entry.exclusive));
  return { name, pattern, paints: paints.sort((a, b) => a.group - b.group), isExclusive };
}

/** `f#ff8800 b.dark bold` */
function readColor(value: unknown, palette: NamedColors): Style {
  const style: Style = {};
  for (const token of expectText(value).trim().toLowerCase().split(/\s+/)) {
    const layer = /^f[#.]/.test(token) ? "fg" : /^b[#.]/.test(token) ? "bg" : undefined;
    if (layer === undefined) style[choose("style", token, ATTRIBUTES)] = true;
    else if (style[layer] !== undefined)
      throw new ConfigError(`"${token}" is a second ${layer === "fg" ? "foreground" : "background"}`);
    else if (token[1] === ".")
      style[layer] = palette.get(choose("palette colour", token.slice(2), [...palette.keys()]));
    else
      style[layer] = HEX_COLOR.test(token.slice(1)) ? (token.slice(1) as Color) : refuse(token, `${token[0]}#rrggbb`);
  }
  return style;
}

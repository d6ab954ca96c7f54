import { COLOR_NAMES, type Color, type Style } from "../../highlight/styles/style.js";
import { at, describeUnknown } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { expectBoolean, expectKeys, expectTable, refuse } from "../values.js";

const COLOR_KEYS = ["fg", "bg"] as const;
const FLAG_KEYS = ["bold", "faint", "italic", "underline"] as const;
const NAMES = [...COLOR_NAMES, "default"] as const;
const SYNONYMS = new Map([
  ["purple", "magenta"],
  ["", "default"],
]);

export function parseStyle(value: unknown, place: string): Style {
  const table = at(place, () => expectTable(value, 'a style such as { fg = "red" }'));
  at(place, () => expectKeys(table, [...COLOR_KEYS, ...FLAG_KEYS]));
  const style: Style = {};
  for (const key of COLOR_KEYS) if (key in table) style[key] = at(`${place}.${key}`, () => parseColor(table[key]));
  for (const key of FLAG_KEYS) if (key in table) style[key] = at(`${place}.${key}`, () => expectBoolean(table[key]));
  return style;
}

export function parseColor(value: unknown): Color {
  if (typeof value !== "string" && typeof value !== "number") refuse(value, "a colour");
  const text = String(value).toLowerCase();
  if (/^#[\da-f]{6}$/.test(text)) return text as Color;
  if (/^\d+$/.test(text) && Number(text) <= 255) return Number(text);
  if (/^[-#\d]/.test(text)) throw new ConfigError(`unknown colour "${value}". Use a name, 0 to 255, or "#rrggbb"`);
  const name = NAMES.find((known) => known === (SYNONYMS.get(text) ?? text.replace("-", "_")));
  if (name === undefined) throw new ConfigError(describeUnknown("colour", String(value), NAMES));
  return name;
}

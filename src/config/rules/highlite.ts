import { dirname, isAbsolute, join } from "node:path";
import type { Rule } from "../../highlight/rules/rule.js";
import type { Color } from "../../highlight/styles/style.js";
import { abbreviate, compilePattern } from "../../regex/compile-pattern.js";
import { literal } from "../../regex/escapes.js";
import { at } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { realPath } from "../../support/real-path.js";
import { parseColor } from "../theme/parse-style.js";
import { expectTable, expectText, refuse, type Table } from "../values.js";
import { readYamlBoolean, readYamlFile, readYamlList } from "./yaml-file.js";

const DEEPEST_INCLUDE = 16;

/** Included rules come first, depth first. A file that was read already is passed over. */
export function readHighliteRules(path: string, document: Table, ignoresCase: boolean): Rule[] {
  const seen = new Set([realPath(path)]);
  let isTooDeep = false;
  const read = (file: string, table: Table, depth: number): Rule[] => [
    ...at("include", () => readYamlList(table.include).map(expectText)).flatMap((name) => {
      const included = isAbsolute(name) ? name : join(dirname(file), name);
      const real = realPath(included);
      if (seen.has(real)) return [];
      seen.add(real);
      isTooDeep ||= depth === DEEPEST_INCLUDE;
      if (isTooDeep) return [];
      return at(included, () =>
        read(included, expectTable(readYamlFile(included) ?? {}, "rules or include"), depth + 1),
      );
    }),
    ...at("rules", () => readYamlList(table.rules)).map((entry, index) =>
      at(`rule ${index + 1}`, () =>
        readRule(`${file}: rule ${index + 1}`, expectTable(entry, "a keyword and a color"), ignoresCase),
      ),
    ),
  ];
  const rules = read(path, document, 0);
  if (isTooDeep) throw new ConfigError(`includes go deeper than ${DEEPEST_INCLUDE} files`);
  return rules;
}

function readRule(place: string, entry: Table, ignoresCase: boolean): Rule {
  const keyword = at("keyword", () => expectText(entry.keyword));
  const isRegex = at("is_regex", () => readYamlBoolean(entry.is_regex));
  const { pattern } = compilePattern(isRegex ? keyword : `(?:${[...keyword].map(quoteCharacter).join("")})`, {
    dialect: "rust",
    ignoresCase: at("ignore_case", () => readYamlBoolean(entry.ignore_case)) || ignoresCase,
  });
  const fg = at("color", () => readColor(expectTable(entry.color, "{ name: red } or { r: 255, g: 0, b: 0 }")));
  return { name: `${place} (${abbreviate(keyword)})`, pattern, paints: [{ group: 0, style: { fg } }] };
}

/** Rust reads `\<` and `\>` as word edges. */
function quoteCharacter(character: string): string {
  return "<>".includes(character) ? character : literal(character);
}

function readColor(color: Table): Color {
  const name = color.name ?? color.type;
  const hasChannels = "r" in color || "g" in color || "b" in color;
  if (!hasChannels || (typeof name === "string" && name.toLowerCase() !== "rgb")) {
    return parseColor(expectText(name).replace(/^yel$/i, "yellow"));
  }
  const channels = ["r", "g", "b"].map((key) =>
    at(key, () => {
      const value = color[key];
      return typeof value === "string" && /^\d+$/.test(value) && Number(value) <= 255
        ? Number(value)
        : refuse(value, "0 to 255");
    }),
  );
  return `#${Buffer.from(channels).toString("hex")}`;
}

import { parse, TomlError } from "smol-toml";
import { GROUPS, ID_COLORS, Role } from "../../kernel/index.js";
import { compilePattern } from "../../regex/compile-pattern.js";
import { at, describeUnknown } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { readConfigFile } from "../config-file.js";
import { disableGroups, flattenGroups, OLDER_KEYS, OLDER_NAMES, REFINING_TABLES } from "../older-tailspin.js";
import { expectBoolean, expectKeys, expectList, expectTable, expectText, refuse, type Table } from "../values.js";
import { parseFields } from "./parse-fields.js";
import { parseFormat, parseLevels } from "./parse-reading.js";
import { parseStyle } from "./parse-style.js";
import type { Setter, Theme } from "./theme.js";

const TABLES = new Map(Object.entries(GROUPS).map(([name, group]) => [group.table ?? name, group]));

export function readTheme(path: string, ignoresCase: boolean): Theme {
  return parseTheme(
    path,
    at(path, () => parseToml(readConfigFile(path))),
    ignoresCase,
  );
}

/** `path` is for messages. */
export function parseTheme(path: string, document: Table, ignoresCase: boolean): Theme {
  const theme: Theme = { styles: new Map(), forcedStyles: new Map(), keywords: [], regexes: [], disabledGroups: 0 };
  at(path, () => {
    const isRefining = ([name]: [string, unknown]): number => Number(REFINING_TABLES.includes(name));
    const tables = flattenGroups(document).sort((a, b) => isRefining(a) - isRefining(b));
    for (const [written, value] of tables) {
      const bare = written.replace(/^groups\./, "");
      const name = OLDER_NAMES.get(bare) ?? bare;
      if (name === "keywords") forEachEntry(written, value, (entry) => addKeywords(theme, entry));
      else if (name === "extends") theme.base = at(name, () => expectText(value));
      else if (name === "look")
        theme.withLook = parseTheme(
          "[look]",
          at(name, () => expectTable(value, "a table")),
          ignoresCase,
        );
      else if (name === "fields") theme.reading = { ...theme.reading, fieldKeys: parseFields(value) };
      else if (name === "levels") theme.reading = { ...theme.reading, levelWords: parseLevels(value) };
      else if (name === "formats")
        forEachEntry(written, value, (entry, place) => addFormat(theme, entry, `${path}: ${place}`));
      else if (name === "regexes") {
        forEachEntry(written, value, (entry, place) => addRegex(theme, entry, `${path}: ${place}`, ignoresCase));
      } else readTable(theme, written, name, value);
    }
  });
  return theme;
}

function addFormat(theme: Theme, entry: Table, option: string): void {
  theme.reading = { ...theme.reading, formats: [...(theme.reading?.formats ?? []), parseFormat(entry, option)] };
}

function parseToml(text: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    throw new ConfigError(`line ${error.line}, column ${error.column}: not valid TOML: ${reason}`);
  }
}

function readTable(theme: Theme, written: string, name: string, value: unknown): void {
  const olderKeys = [...OLDER_KEYS.keys()].filter((key) => key.startsWith(`${name}.`)).map((key) => key.split(".")[1]);
  if (!TABLES.has(name) && olderKeys.length === 0) {
    throw new ConfigError(describeUnknown("table", written, [...TABLES.keys(), "regexes", "fields"]));
  }
  for (const [key, setting] of Object.entries(at(`[${written}]`, () => expectTable(value, "a table")))) {
    const older = OLDER_KEYS.get(`${written}.${key}`) ?? OLDER_KEYS.get(`${name}.${key}`) ?? key;
    const setter = typeof older === "string" ? findSetter(name, older) : older;
    const place = `[${written}] ${key}`;
    if (setter === undefined) {
      const current = Object.keys(TABLES.get(name)?.keys ?? {}).concat(name === "quotes" ? ["quote_token"] : []);
      throw new ConfigError(`[${written}]: ${describeUnknown("key", key, current.length > 0 ? current : olderKeys)}`);
    }
    if (typeof setter === "function") at(place, () => setter(theme, setting));
    else for (const role of setter) theme.styles.set(role, parseStyle(setting, place));
  }
}

function findSetter(table: string, key: string): Setter | undefined {
  const group = TABLES.get(table);
  if (group === undefined) return undefined;
  if (table === "quotes" && key === "quote_token") return setQuote;
  if (table === "ids" && key === "styles") return setIdStyles;
  if (key === "disabled") return disableGroups(group.flag);
  return Object.hasOwn(group.keys, key) ? group.keys[key] : undefined;
}

/** A short list is repeated. */
function setIdStyles(theme: Theme, value: unknown): void {
  const styles = expectList(value, "a list of styles").map((style, nth) => parseStyle(style, `entry ${nth + 1}`));
  if (styles.length === 0 || styles.length > ID_COLORS) refuse(value, `1 to ${ID_COLORS} styles`);
  for (let nth = 0; nth < ID_COLORS; nth++) theme.styles.set(Role.Id + nth, styles[nth % styles.length]);
}

function setQuote(theme: Theme, value: unknown): void {
  if (typeof value !== "string" || !/^[!-/:-@[-^`{-~]$/.test(value)) refuse(value, "one ASCII punctuation character");
  theme.quote = value.charCodeAt(0);
}

function forEachEntry(name: string, value: unknown, read: (entry: Table, place: string) => void): void {
  for (const [index, entry] of at(`[${name}]`, () => expectList(value, `entries headed [[${name}]]`)).entries()) {
    const place = `[[${name}]] entry ${index + 1}`;
    at(place, () => read(expectTable(entry, "a table"), place));
  }
}

function addKeywords(theme: Theme, entry: Table): void {
  expectKeys(entry, ["words", "style", "border"]);
  const words = at("words", () => expectWords(entry.words));
  const style = parseStyle(entry.style, "style");
  if (at("border", () => expectBoolean(entry.border ?? false))) style.border = true;
  theme.keywords.push({ words, style });
}

/** An empty word is left out, as in tailspin. */
export function expectWords(value: unknown): string[] {
  return expectList(value, "a list of words")
    .filter((word) => word !== "")
    .map(expectWord);
}

function expectWord(value: unknown): string {
  const word = expectText(value);
  return /[\0\r\n]/.test(word) ? refuse(word, "text on one line") : word;
}

function addRegex(theme: Theme, written: Table, place: string, ignoresCase: boolean): void {
  const entry = Object.fromEntries(Object.entries(written).map(([key, value]) => [OLDER_NAMES.get(key) ?? key, value]));
  expectKeys(entry, ["regex", "style", "border"]);
  if (entry.regex === "") return;
  const source = at("regex", () => expectText(entry.regex));
  const { pattern, groupCount, indexOf } = compilePattern(source, {
    dialect: "rust",
    ignoresCase,
    usesGroups: (count) => count === 1,
  });
  const paint = {
    group: groupCount === 1 ? indexOf("1") : 0,
    style: parseStyle(entry.style, "style"),
    orWholeMatch: true,
  };
  theme.regexes.push({ name: `${place} (${source})`, pattern, paints: [paint] });
}

// The tables of a theme that say how logs are read: [levels] and [[formats]].
import { LEVEL_NAMES, Level, type LevelWords, LONGEST_FIELD_KEY, MAX_LEVEL_WORDS } from "../../kernel/index.js";
import { compileFormat } from "../../records/composers/formats.js";
import { FormatOrigin, type LineFormat } from "../../records/read-settings.js";
import { at } from "../../support/choices.js";
import { ConfigError } from "../../support/errors.js";
import { expectKeys, expectTable, expectText, refuse, type Table } from "../values.js";

/** For each level, a word or a number, or a list of them. */
export function parseLevels(value: unknown): LevelWords {
  const table = at("[levels]", () => expectTable(value, "a table"));
  at("[levels]", () => expectKeys(table, LEVEL_NAMES));
  const words = LEVEL_NAMES.flatMap((name, index) =>
    at(`[levels] ${name}`, () => [table[name] ?? []].flat().map(parseWord)).map(
      (word) => [Level.Trace + index, word] as const,
    ),
  );
  if (words.length > MAX_LEVEL_WORDS)
    throw new ConfigError(`[levels]: ${words.length} words are too many: the most is ${MAX_LEVEL_WORDS}`);
  const levels = new Map<string, Level>();
  for (const [level, word] of words) {
    if ((levels.get(word.toLowerCase()) ?? level) !== level)
      throw new ConfigError(`[levels]: "${word}" is under two levels`);
    levels.set(word.toLowerCase(), level);
  }
  return words;
}

/** `option` names the entry in messages. */
export function parseFormat(entry: Table, option: string): LineFormat {
  expectKeys(entry, ["regex", "name"]);
  const format = { source: at("regex", () => expectText(entry.regex)), option, origin: FormatOrigin.StandingTheme };
  compileFormat(format);
  return format;
}

function parseWord(value: unknown): string {
  const word = Number.isInteger(value) ? String(value) : expectText(value);
  return Buffer.byteLength(word) <= LONGEST_FIELD_KEY
    ? word
    : refuse(word, `a word of at most ${LONGEST_FIELD_KEY} bytes`);
}

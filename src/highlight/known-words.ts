import { MONTH_NAMES, WEEKDAY_NAMES } from "./kernel/groups/dates.js";
import { slotOfHash, WordKind } from "./kernel/groups/keywords.js";
import { LEVEL_NAMES, LEVEL_WORDS } from "./kernel/levels.js";
import { NO_STYLE } from "./kernel/marks.js";
import { KNOWN_WORD_SLOTS, KNOWN_WORDS, Limit, STYLE_OF_LEVEL } from "./kernel/memory.js";
import { extendHash } from "./kernel/text.js";

/** Fills the kernel's empty table of words that mean something by themselves. An exact spelling is found first. */
export function storeKnownWords(keywordStyles: ReadonlyMap<string, number>): void {
  let entries = 0;
  const add = (word: string, kind: WordKind, style = NO_STYLE): void => {
    const spelling = Array.from(word, (letter) => letter.charCodeAt(0));
    const hash = spelling.reduce(extendHash, 0);
    let slot = slotOfHash(hash);
    while (KNOWN_WORD_SLOTS[slot] !== 0) slot = slotOfHash(slot + 1);
    KNOWN_WORD_SLOTS[slot] = ++entries;
    // In the order of `Field`. A word that is too long for its entry throws.
    const entry = KNOWN_WORDS.subarray(entries * Limit.KnownWordFields, (entries + 1) * Limit.KnownWordFields);
    entry.set([hash, kind, style, spelling.length, ...spelling]);
  };
  for (const [word, style] of keywordStyles) add(word, WordKind.Keyword, style);
  for (const word of Object.keys(LEVEL_WORDS))
    add(word.toLowerCase(), WordKind.LevelInAnyCase, keywordStyles.get(word));
  for (const name of MONTH_NAMES) add(name, WordKind.Month);
  for (const name of WEEKDAY_NAMES) add(name, WordKind.Weekday);
  STYLE_OF_LEVEL.set([NO_STYLE, ...LEVEL_NAMES.map((name) => keywordStyles.get(name.toUpperCase()) ?? NO_STYLE)]);
}

import { TripleList } from "../../support/triple-list.js";
import { Byte, CLASSES, Class, characterLength } from "../kernel/bytes.js";
import { MONTH_NAMES } from "../kernel/groups/dates.js";
import { ZONE_WORDS } from "../kernel/groups/times.js";
import { CANDIDATES, Limit, USER_WORD_FILTER, USER_WORD_STARTS } from "../kernel/memory.js";
import { extendHash, followsWord, has, spells, startsWith } from "../kernel/text.js";
import { UserWordKinds } from "../kernel/user-word-search.js";
import type { Palette } from "../styles/palette.js";
import type { Keywords } from "./rule.js";

const NON_ASCII = /[^\0-\x7f]/;
/** A number or a word that a date may hold. */
const OPENS_LIKE_A_VALUE = new RegExp(`^(?:\\d|(?:${[...MONTH_NAMES, ...ZONE_WORDS].join("|")})\\b)`, "i");
const FIRST_THREE_BYTE_CHARACTER = 0x800;

interface Entry {
  /** As UTF-8, a character for each byte. */
  bytes: string;
  style: number;
  spans: TripleList;
  /** Chinese and Japanese put no space between words, so an edge in those scripts needs no boundary. */
  needsBoundaryBefore: boolean;
  needsBoundaryAfter: boolean;
}

/** Finds the user's words and phrases: leftmost, then longest, with no word character on either side. */
export class UserWords {
  /** The matches of the last scan, one list for each of the constructor's. */
  readonly layers: TripleList[];
  kinds = UserWordKinds.None;
  /** By the hash of their first word. */
  private readonly entries = new Map<number, Entry[]>();

  /** Also fills the kernel's empty filter. */
  constructor(
    layers: Keywords[][],
    private readonly ignoresCase: boolean,
    palette: Palette,
  ) {
    this.layers = layers.map((keywords) => this.addLayer(keywords, palette));
  }

  /** Fills `layers` from `count` entries of `CANDIDATES`. */
  confirm(count: number): void {
    for (const spans of this.layers) spans.length = 0;
    for (let i = 0; i < count; i += 2) {
      const candidates = this.entries.get(CANDIDATES[i + 1]);
      if (candidates !== undefined) this.match(CANDIDATES[i], candidates);
    }
  }

  private addLayer(keywords: Keywords[], palette: Palette): TripleList {
    const spans = new TripleList();
    for (const { words, style } of keywords) {
      const id = palette.add(style);
      for (const word of words) for (const spelling of this.spellings(word)) this.add(spelling, id, spans);
    }
    return spans;
  }

  /** Comparison folds ASCII only, so other letters are entered in their usual cases. */
  private spellings(word: string): Iterable<string> {
    if (!this.ignoresCase || !NON_ASCII.test(word)) return [word];
    const lower = word.toLowerCase();
    const capitalise = (pattern: RegExp): string => lower.replace(pattern, (letter) => letter.toUpperCase());
    return new Set([word, lower, word.toUpperCase(), capitalise(/^./u), capitalise(/(?<!\p{L})./gu)]);
  }

  private add(word: string, style: number, spans: TripleList): void {
    const exact = NON_ASCII.test(word) ? Buffer.from(word).toString("latin1") : word;
    const bytes = this.ignoresCase ? exact.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : exact;
    const first = bytes.charCodeAt(0);
    const opensWithWord = (CLASSES[first] & Class.Word) !== 0;
    let hash = 0;
    for (let i = 0; opensWithWord ? CLASSES[bytes.charCodeAt(i)] & Class.Word : i < characterLength(first); i++) {
      hash = extendHash(hash, bytes.charCodeAt(i));
    }
    const kind = !opensWithWord
      ? UserWordKinds.Any
      : OPENS_LIKE_A_VALUE.test(word)
        ? UserWordKinds.Words
        : UserWordKinds.Names;
    this.kinds = Math.max(this.kinds, kind);
    USER_WORD_STARTS[first] = 1;
    if (this.ignoresCase && CLASSES[first] & Class.Letter) USER_WORD_STARTS[first ^ Byte.LowerCaseBit] = 1;
    USER_WORD_FILTER[(hash & (Limit.UserWordBits - 1)) >> 5] |= 1 << hash;
    const alike = this.entries.get(hash) ?? [];
    this.entries.set(hash, alike);
    alike.push({
      bytes,
      style,
      spans,
      needsBoundaryBefore: first < Byte.FirstThreeByteLead,
      needsBoundaryAfter: word.charCodeAt(word.length - 1) < FIRST_THREE_BYTE_CHARACTER,
    });
  }

  private match(start: number, candidates: Entry[]): void {
    for (const entry of candidates) {
      const end = start + entry.bytes.length;
      if (!(this.ignoresCase ? spells(start, end, entry.bytes) : startsWith(start, entry.bytes))) continue;
      if ((entry.needsBoundaryBefore && followsWord(start)) || (entry.needsBoundaryAfter && has(end, Class.Word)))
        continue;
      const { spans } = entry;
      const last = spans.length - 3;
      // At the same start, a longer entry takes over, and so does a later one of the same length.
      if (last >= 0 && spans.items[last] === start && spans.items[last + 1] <= end) spans.length = last;
      else if (last >= 0 && spans.items[last + 1] > start) continue;
      spans.push(start, end, entry.style);
    }
  }
}

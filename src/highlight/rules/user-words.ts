import { type BatchText, MONTH_NAMES, type ScanSettings, USER_KEY_BITS, ZONE_WORDS } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { TripleList } from "../../support/triple-list.js";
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
  /** By the key that the scanner reports. */
  private readonly entries = new Map<number, Entry[]>();

  constructor(
    layers: Keywords[][],
    private readonly ignoresCase: boolean,
    palette: Palette,
    private readonly settings: ScanSettings,
  ) {
    this.layers = layers.map((keywords) => this.addLayer(keywords, palette));
  }

  /** Fills `layers` from the places that a scan has found. */
  confirm(text: BatchText, places: Readonly<Int32Array>): void {
    for (const spans of this.layers) spans.length = 0;
    for (let i = 0; i < places.length; i++) {
      const candidates = this.entries.get(places[i] & ((1 << USER_KEY_BITS) - 1));
      if (candidates !== undefined) this.match(text, places[i] >>> USER_KEY_BITS, candidates);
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
    const key = this.settings.addUserWord(bytes, this.ignoresCase, OPENS_LIKE_A_VALUE.test(word));
    const alike = this.entries.get(key) ?? [];
    this.entries.set(key, alike);
    alike.push({
      bytes,
      style,
      spans,
      needsBoundaryBefore: bytes.charCodeAt(0) < Byte.FirstThreeByteLead,
      needsBoundaryAfter: word.charCodeAt(word.length - 1) < FIRST_THREE_BYTE_CHARACTER,
    });
  }

  private match(text: BatchText, start: number, candidates: Entry[]): void {
    for (const entry of candidates) {
      const end = start + entry.bytes.length;
      if (!this.isSpelt(text.bytes, start, entry.bytes)) continue;
      if ((entry.needsBoundaryBefore && text.followsWord(start)) || (entry.needsBoundaryAfter && text.opensWord(end)))
        continue;
      const { spans } = entry;
      const last = spans.length - 3;
      // At the same start, a longer entry takes over, and so does a later one of the same length.
      if (last >= 0 && spans.items[last] === start && spans.items[last + 1] <= end) spans.length = last;
      else if (last >= 0 && spans.items[last + 1] > start) continue;
      spans.push(start, end, entry.style);
    }
  }

  private isSpelt(text: Readonly<Buffer>, start: number, bytes: string): boolean {
    for (let i = 0; i < bytes.length; i++) {
      const byte = text[start + i];
      const isFolded = this.ignoresCase && byte >= Byte.UpperA && byte <= Byte.UpperZ;
      if ((isFolded ? byte | Byte.LowerCaseBit : byte) !== bytes.charCodeAt(i)) return false;
    }
    return true;
  }
}

import { Byte, CLASSES, Class, characterLength, isContinuation } from "../kernel/bytes.js";
import { CANDIDATES, Limit, TEXT, USER_WORD_FILTER, USER_WORD_STARTS } from "../kernel/memory.js";
import { extendHash, followsWord, has, toLowerCase } from "../kernel/text.js";
import { UserWordKinds } from "../kernel/user-word-search.js";
import type { Palette } from "../styles/palette.js";
import { TripleList } from "../triple-list.js";
import type { Keywords } from "./rule.js";

interface Entry {
  bytes: Uint8Array;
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
      for (const word of words) for (const spelling of this.spellings(word)) this.add(Buffer.from(spelling), id, spans);
    }
    return spans;
  }

  /** Comparison folds ASCII only, so other letters are entered in their usual cases. */
  private spellings(word: string): Iterable<string> {
    if (!this.ignoresCase || Buffer.byteLength(word) === word.length) return [word];
    const lower = word.toLowerCase();
    const capitalise = (pattern: RegExp): string => lower.replace(pattern, (letter) => letter.toUpperCase());
    return new Set([word, lower, word.toUpperCase(), capitalise(/^./u), capitalise(/(?<!\p{L})./gu)]);
  }

  private add(bytes: Uint8Array, style: number, spans: TripleList): void {
    let keyEnd = 0;
    while (keyEnd < bytes.length && CLASSES[bytes[keyEnd]] & Class.Word) keyEnd++;
    this.kinds = Math.max(this.kinds, keyEnd === 0 ? UserWordKinds.Any : UserWordKinds.Words);
    USER_WORD_STARTS[bytes[0]] = 1;
    if (this.ignoresCase && CLASSES[bytes[0]] & Class.Letter) USER_WORD_STARTS[bytes[0] ^ Byte.LowerCaseBit] = 1;
    const hash = bytes.subarray(0, keyEnd || characterLength(bytes[0])).reduce(extendHash, 0);
    USER_WORD_FILTER[(hash & (Limit.UserWordBits - 1)) >> 5] |= 1 << hash;
    const lastLead = bytes.findLast((byte) => !isContinuation(byte)) ?? 0;
    const alike = this.entries.get(hash) ?? [];
    this.entries.set(hash, alike);
    alike.push({
      bytes: this.ignoresCase ? bytes.map(toLowerCase) : bytes,
      style,
      spans,
      needsBoundaryBefore: bytes[0] < Byte.FirstThreeByteLead,
      needsBoundaryAfter: lastLead < Byte.FirstThreeByteLead,
    });
  }

  private match(start: number, candidates: Entry[]): void {
    for (const entry of candidates) {
      const end = start + entry.bytes.length;
      if (!this.isAt(start, entry.bytes)) continue;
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

  private isAt(start: number, bytes: Uint8Array): boolean {
    for (let i = 0; i < bytes.length; i++) {
      if ((this.ignoresCase ? toLowerCase(TEXT[start + i]) : TEXT[start + i]) !== bytes[i]) return false;
    }
    return true;
  }
}

import { Byte, CLASSES, Class, characterLength, isContinuation } from "../bytes.js";
import type { Palette } from "../styles/palette.js";
import { followsWord, has, skip, TEXT, TEXT_START, toLowerCase } from "../text.js";
import { TripleList } from "../triple-list.js";
import { hashBytes, hashText, WordTable } from "../word-table.js";
import type { Keywords } from "./rule.js";

interface Entry {
  bytes: Uint8Array;
  style: number;
  spans: TripleList;
  /** Chinese and Japanese put no space between words, so an edge in those scripts needs no boundary. */
  needsBoundaryBefore: boolean;
  needsBoundaryAfter: boolean;
}

/**
 * Finds the user's words and phrases: leftmost, then longest, with no word character on either side.
 * An entry is filed under its first word, whose hash the scanner has at hand, so their number hardly matters.
 */
export class UserWords {
  /** The matches of the last scan, one list for each of the constructor's. */
  readonly layers: TripleList[];
  private readonly table = new WordTable<Entry>();
  private readonly firstBytes = new Uint8Array(256);
  /** The widest gap between two words in which no entry can start. */
  private emptyGap = 1;
  private searchedTo = 0;

  constructor(
    layers: Keywords[][],
    private readonly ignoresCase: boolean,
    palette: Palette,
  ) {
    this.layers = layers.map((keywords) => this.addLayer(keywords, palette));
  }

  begin(): void {
    this.searchedTo = TEXT_START;
    for (const spans of this.layers) spans.length = 0;
  }

  /** Looks at a word that the scanner has read, and at whatever it passed over since the last one. */
  visit(start: number, end: number, hash: number): void {
    if (start - this.searchedTo > this.emptyGap) this.searchUpTo(start);
    this.searchedTo = end;
    const candidates = this.table.candidates(hash);
    if (candidates !== undefined) this.match(start, candidates);
  }

  searchUpTo(end: number): void {
    const { firstBytes } = this;
    for (let at = this.searchedTo; at < end; at++) {
      if (firstBytes[TEXT[at]] === 0) continue;
      const isWord = has(at, Class.Word);
      const keyEnd = isWord ? skip(at, Class.Word) : at + characterLength(TEXT[at]);
      const candidates = this.table.candidates(hashText(at, keyEnd));
      if (candidates !== undefined) this.match(at, candidates);
      if (isWord) at = keyEnd - 1;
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
    if (keyEnd === 0) this.emptyGap = 0;
    this.firstBytes[bytes[0]] = 1;
    if (this.ignoresCase && CLASSES[bytes[0]] & Class.Letter) this.firstBytes[bytes[0] ^ Byte.LowerCaseBit] = 1;
    const lastLead = bytes.findLast((byte) => !isContinuation(byte)) ?? 0;
    this.table.add(hashBytes(bytes, 0, keyEnd || characterLength(bytes[0])), {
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

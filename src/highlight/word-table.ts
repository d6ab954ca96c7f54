import { Byte } from "./bytes.js";
import { TEXT } from "./text.js";

enum Filter {
  Bits = 1 << 17,
  Mask = Bits - 1,
  /** Keeps map keys within V8's small integers. */
  KeyMask = 0x3fffffff,
}

/** Adds a byte to a word's hash. ASCII letters hash alike in both cases. */
export function extendHash(hash: number, byte: number): number {
  return (Math.imul(hash, 33) + (byte | Byte.LowerCaseBit)) | 0;
}

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = extendHash(hash, bytes[at]);
  return hash;
}

export function hashText(start: number, end: number): number {
  return hashBytes(TEXT, start, end);
}

export function hashAscii(word: string): number {
  let hash = 0;
  for (let i = 0; i < word.length; i++) hash = extendHash(hash, word.charCodeAt(i));
  return hash;
}

/** Entries by the hash of a word. Most words are in no table, and a bit filter says so in one load. */
export class WordTable<Entry> {
  private readonly filter = new Int32Array(Filter.Bits / 32);
  private readonly entries = new Map<number, Entry[]>();

  add(hash: number, entry: Entry): void {
    this.filter[(hash & Filter.Mask) >> 5] |= 1 << hash;
    const bucket = this.entries.get(hash & Filter.KeyMask);
    if (bucket) bucket.push(entry);
    else this.entries.set(hash & Filter.KeyMask, [entry]);
  }

  /** The entries whose word may be the hashed one; the caller compares the spelling. */
  candidates(hash: number): Entry[] | undefined {
    if ((this.filter[(hash & Filter.Mask) >> 5] & (1 << hash)) === 0) return undefined;
    return this.entries.get(hash & Filter.KeyMask);
  }
}

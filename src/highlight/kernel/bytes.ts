export * from "../../support/bytes.js";

export enum Class {
  Digit = 1,
  Hex = 2,
  Letter = 4,
  Upper = 8,
  /**
   * Letters, digits, `_` and two-byte letters (é, ж). Wider characters separate words, because
   * Chinese and Japanese put no space around a number.
   */
  Word = 16,
  Blank = 32,
  /** Ends a line for the scanner: LF, CR, and NUL, which copytruncate leaves before a line. */
  Break = 64,
  /** Punctuation at which a matcher may apply. */
  Trigger = 128,
}

const EVERY_BYTE = String.fromCharCode(...Array(256).keys());

/** A 256-entry table with 1 for each byte in the character class `members`. */
export function byteSet(members: RegExp): Uint8Array {
  const set = new Uint8Array(256);
  for (const run of EVERY_BYTE.matchAll(new RegExp(`${members.source}+`, `${members.flags}g`))) {
    set.fill(1, run.index, run.index + run[0].length);
  }
  return set;
}

export const CLASSES = classify([
  [Class.Digit, /\d/],
  [Class.Hex, /[\da-fA-F]/],
  [Class.Letter, /[a-zA-Z]/],
  [Class.Upper, /[A-Z]/],
  [Class.Word, /[\w\x80-\xbf\xc3-\xdf]/],
  [Class.Blank, /[ \t]/],
  [Class.Break, /[\0\r\n]/],
  [Class.Trigger, /[\0\r\n/\\=@:[{\xc2\xe0-\xff]/],
]);

function classify(members: [Class, RegExp][]): Uint8Array {
  const classes = new Uint8Array(256);
  for (const [flag, pattern] of members) {
    const set = byteSet(pattern);
    for (let byte = 0; byte < 256; byte++) classes[byte] |= set[byte] * flag;
  }
  return classes;
}

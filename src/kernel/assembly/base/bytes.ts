import { Byte } from "../../../support/byte";

export { Byte };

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

/** For each byte, its `Class` flags: the bits are in the order of the regexes. */
const CLASS_TABLE = byteTable(
  /\d/,
  /[\da-fA-F]/,
  /[a-zA-Z]/,
  /[A-Z]/,
  /[\w\x80-\xbf\xc3-\xdf]/,
  /[ \t]/,
  /[\0\r\n]/,
  /[\0\r\n/\\=@:[{\xc2\xe0-\xff]/,
);

export function classesOf(byte: i32): i32 {
  return load<u8>(byte, CLASS_TABLE);
}

export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes the UTF-8 character that `lead` opens should have. */
export function characterLength(lead: i32): i32 {
  if (lead >= Byte.FirstFourByteLead) return 4;
  if (lead >= Byte.FirstThreeByteLead) return 3;
  return lead >= Byte.LatinSignLead ? 2 : 1;
}

export function hexValue(digit: i32): i32 {
  return ((digit & 0x0f) + 9 * (digit >> 6)) & 0x0f;
}

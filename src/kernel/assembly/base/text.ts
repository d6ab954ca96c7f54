import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class, classesOf, isContinuation } from "./bytes";
import { checks, IS_CHECKED } from "./checks";
import { Bytes, TEXT } from "./memory";
import { findAfterLast, findAny } from "./simd";

/** What a matcher returns in place of an end. No position in `TEXT` is 0, so matchers chain with `||`. */
export const NO_MATCH = 0;
const CAPITALS = byteSet(/[A-Z\d_]/);

/** Puts the padding round a text that ends at `end`, and returns `end`. */
export function sealText(end: i32): i32 {
  memory.fill(Address.First, u8(Byte.LineFeed), Limit.Padding);
  memory.fill(end, u8(Byte.LineFeed), Limit.Padding);
  if (IS_CHECKED) checks.textEnd = end + Limit.Padding;
  return end;
}

export function has(at: i32, classes: Class): bool {
  return (classesOf(TEXT[at]) & classes) !== 0;
}

export function isDigit(at: i32): bool {
  return u32(TEXT[at] - Byte.Zero) < 10;
}

/** The first position from `at` that has none of `classes`. */
export function skip(at: i32, classes: Class): i32 {
  while (classesOf(TEXT[at]) & classes) at++;
  return at;
}

export function findLineEnd(at: i32): i32 {
  return findAny(at, Byte.LineFeed, Byte.CarriageReturn, Byte.Nul);
}

export function findLineStart(at: i32): i32 {
  return findAfterLast(at, Byte.LineFeed, Byte.CarriageReturn, Byte.Nul);
}

/** Digits and underscores may stand among the capitals. */
export function isUpperCase(start: i32, end: i32): bool {
  return skipSet(start, CAPITALS) >= end;
}

/**
 * Eight bytes at a time, with no branch on how many are digits. A byte that is none ends up with its top bit set:
 *   byte       "0"  "9"  ":"  " "
 *   ^ 0x30      00   09   0a   10
 *   + 0x76      76   7f   80   86
 */
export function skipDigits(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skip(at, Class.Digit);
  const values = load<u64>(at) ^ 0x3030_3030_3030_3030;
  const others = (values | (values + 0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
  return others === 0 ? skip(at + 8, Class.Digit) : at + i32(ctz(others) >> 3);
}

export function skipSet(at: i32, set: Bytes): i32 {
  while (set[TEXT[at]]) at++;
  return at;
}

/** The start of the run of `classes` that ends at `end`. */
export function skipBack(end: i32, classes: Class): i32 {
  while (classesOf(TEXT[end - 1]) & classes) end--;
  return end;
}

export function skipSetBack(end: i32, set: Bytes): i32 {
  while (set[TEXT[end - 1]]) end--;
  return end;
}

/** The end of the character at `at`. */
export function skipCharacter(at: i32): i32 {
  if (TEXT[at++] >= Byte.LatinSignLead) while (isContinuation(TEXT[at])) at++;
  return at;
}

export function opensWord(at: i32): bool {
  return has(at, Class.Word);
}

/** Whether a word's character ends at `at`. The last byte of a wider character looks like one, but is not. */
export function followsWord(at: i32): bool {
  if (TEXT[at - 1] < Byte.FirstNonAscii) return has(at - 1, Class.Word);
  return TEXT[at - 2] >= Byte.FirstLetterLead && TEXT[at - 2] < Byte.FirstThreeByteLead;
}

/** Whether `separator` at `at` leads straight into another word. */
export function continuesWith(at: i32, separator: i32): bool {
  return TEXT[at] === separator && has(at + 1, Class.Word);
}

export function twoDigitsAt(at: i32): i32 {
  return 10 * TEXT[at] + TEXT[at + 1] - 11 * Byte.Zero;
}

export function readInteger(start: i32, end: i32): i32 {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + TEXT[at] - Byte.Zero;
  return value;
}

/** Joins neighbours three times:   1 2 3 4 5 6 7 8   12 34 56 78   1234 5678   12345678 */
export function readEightDigits(at: i32): i32 {
  const ones = load<u64>(at) & 0x0f0f_0f0f_0f0f_0f0f;
  const twos = (10 * ones + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
  const fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
  return i32(10_000 * fours + (fours >> 32));
}

/** A string's characters stand for bytes here. */
export function byteOf(text: string, index: i32): i32 {
  return load<u8>(changetype<usize>(text) + (index << 1));
}

export function startsWith(at: i32, ascii: string): bool {
  for (let i = 0; i < ascii.length; i++) if (TEXT[at + i] !== byteOf(ascii, i)) return false;
  return true;
}

export function endsWith(end: i32, ascii: string): bool {
  return startsWith(end - ascii.length, ascii);
}

/** Whether the range is `lowerCase`, in any case. */
export function spells(start: i32, end: i32, lowerCase: string): bool {
  if (end - start !== lowerCase.length) return false;
  for (let i = 0; i < lowerCase.length; i++) {
    if (toLowerCase(TEXT[start + i]) !== byteOf(lowerCase, i)) return false;
  }
  return true;
}

/** Which of `words` the range is, or -1. */
export function indexOfWord(start: i32, end: i32, words: string[]): i32 {
  for (let i = 0; i < words.length; i++) if (words[i].length === end - start && startsWith(start, words[i])) return i;
  return -1;
}

export function isOneOf(start: i32, end: i32, words: string[]): bool {
  return indexOfWord(start, end, words) >= 0;
}

/** Adds a byte to a word's hash. ASCII letters hash alike in both cases. */
export function extendHash(hash: i32, byte: i32): i32 {
  return hash * 33 + (byte | Byte.LowerCaseBit);
}

export function hashOf(start: i32, end: i32): i32 {
  let hash = 0;
  for (let at = start; at < end; at++) hash = extendHash(hash, TEXT[at]);
  return hash;
}

export function toLowerCase(byte: i32): i32 {
  return classesOf(byte) & Class.Upper ? byte | Byte.LowerCaseBit : byte;
}

export function isSameText(first: i32, second: i32, length: i32, ignoresCase: bool): bool {
  for (let i = 0; i < length; i++) {
    const one = TEXT[first + i];
    const other = TEXT[second + i];
    if (one !== other && !(ignoresCase && toLowerCase(one) === toLowerCase(other))) return false;
  }
  return true;
}

/** Past the first of `texts` that stands at `at`, or `NO_MATCH`. */
export function skipOneOf(at: i32, texts: string[]): i32 {
  for (let i = 0; i < texts.length; i++) if (startsWith(at, texts[i])) return at + texts[i].length;
  return NO_MATCH;
}

/** Whether `lowerCase` stands anywhere in the range, in any case. */
export function holdsText(start: i32, end: i32, lowerCase: string): bool {
  for (let at = start; at + lowerCase.length <= end; at++)
    if (spells(at, at + lowerCase.length, lowerCase)) return true;
  return false;
}

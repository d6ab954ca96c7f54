import { Byte, CLASSES, Class, isContinuation } from "./bytes.js";
import { Limit, TEXT } from "./memory.js";

/** What a matcher returns in place of an end. No position in `TEXT` is 0, so matchers chain with `||`. */
export const NO_MATCH = 0;
export const TEXT_START: number = Limit.Padding;

/** Copies `bytes` to `TEXT` and returns where they end. */
export function loadText(bytes: Uint8Array, at: number = TEXT_START): number {
  TEXT.set(bytes, at);
  return sealText(at + bytes.length);
}

export function sealText(end: number): number {
  TEXT.fill(Byte.LineFeed, 0, Limit.Padding);
  TEXT.fill(Byte.LineFeed, end, end + Limit.Padding);
  return end;
}

export function has(at: number, classes: Class): boolean {
  return (CLASSES[TEXT[at]] & classes) !== 0;
}

export function isDigit(at: number): boolean {
  return has(at, Class.Digit);
}

/** The first position from `at` that has none of `classes`. */
export function skip(at: number, classes: Class): number {
  while (CLASSES[TEXT[at]] & classes) at++;
  return at;
}

export function findLineEnd(at: number): number {
  while (!has(at, Class.Break)) at++;
  return at;
}

export function skipDigits(at: number): number {
  while (isDigit(at)) at++;
  return at;
}

export function skipSet(at: number, set: Uint8Array): number {
  while (set[TEXT[at]]) at++;
  return at;
}

/** The start of the run of `classes` that ends at `end`. */
export function skipBack(end: number, classes: Class): number {
  while (CLASSES[TEXT[end - 1]] & classes) end--;
  return end;
}

export function skipSetBack(end: number, set: Uint8Array): number {
  while (set[TEXT[end - 1]]) end--;
  return end;
}

/** The end of the character at `at`. */
export function skipCharacter(at: number): number {
  if (TEXT[at++] >= Byte.LatinSignLead) while (isContinuation(TEXT[at])) at++;
  return at;
}

/** Whether a word's character ends at `at`. The last byte of a wider character looks like one, but is not. */
export function followsWord(at: number): boolean {
  if (TEXT[at - 1] < Byte.FirstNonAscii) return has(at - 1, Class.Word);
  return TEXT[at - 2] >= Byte.FirstLetterLead && TEXT[at - 2] < Byte.FirstThreeByteLead;
}

/** Whether `separator` at `at` leads straight into another word. */
export function continuesWith(at: number, separator: number): boolean {
  return TEXT[at] === separator && has(at + 1, Class.Word);
}

export function readInteger(start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + TEXT[at] - Byte.Zero;
  return value;
}

export function startsWith(at: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (TEXT[at + i] !== ascii.charCodeAt(i)) return false;
  return true;
}

export function endsWith(end: number, ascii: string): boolean {
  return startsWith(end - ascii.length, ascii);
}

/** Whether the range is `lowerCase`, in any case. */
export function spells(start: number, end: number, lowerCase: string): boolean {
  if (end - start !== lowerCase.length) return false;
  for (let i = 0; i < lowerCase.length; i++) {
    if (toLowerCase(TEXT[start + i]) !== lowerCase.charCodeAt(i)) return false;
  }
  return true;
}

/** Whether the range is one of `words`. */
export function isOneOf(start: number, end: number, words: readonly string[]): boolean {
  for (const word of words) if (word.length === end - start && startsWith(start, word)) return true;
  return false;
}

/** Adds a byte to a word's hash. ASCII letters hash alike in both cases. */
export function extendHash(hash: number, byte: number): number {
  return (Math.imul(hash, 33) + (byte | Byte.LowerCaseBit)) | 0;
}

export function toLowerCase(byte: number): number {
  return CLASSES[byte] & Class.Upper ? byte | Byte.LowerCaseBit : byte;
}

// What a `key=value` pair in a text is. Colouring, the reader of levels and times, and the fields all go by this.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findQuote } from "../base/strings";
import { has, NO_MATCH } from "../base/text";

export enum PairByte {
  /** In a key: any, and one that is coloured, which leaves out what belongs to paths and addresses. */
  InKey = 1,
  InPlainKey = 2,
  /** Before a key: any, and one that is coloured, which takes in a query string's. */
  BeforeKey = 4,
  BeforePlainKey = 8,
  InValue = 16,
  /** It ends a bare value if a blank or another pair follows. */
  Separator = 32,
}

const PAIR_BYTES = byteTable(
  /[\w.@$#/\x80-\xff-]/,
  /[\w.\x80-\xff-]/,
  /[\0\r\n \t([{,;|:"']/,
  /[\0\r\n \t([{,;|"?&]/,
  /[^\0\r\n \t]/,
  /[,;|]/,
);

// @inline
export function isPairByte(at: i32, kinds: PairByte): bool {
  return (load<u8>(TEXT[at], PAIR_BYTES) & kinds) !== 0;
}

export function skipKey(at: i32): i32 {
  while (isPairByte(at, PairByte.InKey)) at++;
  return at;
}

/** Whether a key and its `=` stand at `at`. */
export function opensPair(at: i32): bool {
  return TEXT[skipKey(at)] === Byte.Equals && TEXT[at] !== Byte.Equals;
}

/** Where the key before that `=` starts, or `NO_MATCH` if this is no pair. No key starts before `first`. */
export function findKeyStart(equals: i32, first: i32): i32 {
  let start = equals;
  while (start > first && isPairByte(start - 1, PairByte.InKey)) start--;
  const isPair = start < equals && TEXT[equals + 1] !== Byte.Equals;
  return isPair && (start === first || isPairByte(start - 1, PairByte.BeforeKey)) ? start : NO_MATCH;
}

/** The quote that ends the value at `open`, or `NO_MATCH` if that is bare. An apostrophe in a word ends nothing. */
export function findClosingQuote(open: i32): i32 {
  const quote = TEXT[open];
  if (quote !== Byte.DoubleQuote && quote !== Byte.SingleQuote) return NO_MATCH;
  const close = findQuote(open + 1, quote);
  return quote === Byte.SingleQuote && has(close + 1, Class.Word) ? NO_MATCH : close;
}

/** A bare value ends before a blank, the next pair, or punctuation that is the sentence's. */
export function findBareValueEnd(at: i32): i32 {
  for (let depth = 0; isPairByte(at, PairByte.InValue); at++) {
    const byte = TEXT[at];
    if (byte === Byte.OpenParen || byte === Byte.OpenBracket || byte === Byte.OpenBrace) depth++;
    else if (byte === Byte.CloseParen || byte === Byte.CloseBracket || byte === Byte.CloseBrace) {
      if (--depth < 0) break;
    } else if (isPairByte(at, PairByte.Separator)) {
      if (!isPairByte(at + 1, PairByte.InValue) || (depth === 0 && opensPair(at + 1))) break;
    } else if (byte === Byte.Dot && has(at + 1, Class.Break)) break;
  }
  return at;
}

/** A bare value up to its first separator. No level or time has one, and what follows may be the header's next column. */
export function skipFirstItem(at: i32): i32 {
  while (isPairByte(at, PairByte.InValue) && !isPairByte(at, PairByte.Separator) && TEXT[at] !== Byte.CloseBracket)
    at++;
  return at;
}

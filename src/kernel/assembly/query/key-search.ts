// Finds a key's values in a line's text, without reading the line's fields. What it finds need not be a field: the key
// may lie at another depth, or end a longer one. But no value of the field is passed over unsaid.

import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { equals, WIDTH } from "../base/simd";
import { skipText } from "../base/strings";
import { Range } from "../base/struct";
import { has, isSameText, NO_MATCH, skip, skipDigits, skipSet } from "../base/text";
import { skipLiteral } from "../fields/json";

export enum Find {
  Nothing,
  /** It lies in `foundValue`, and is followed by what ended it. */
  Value,
  /** Only reading the fields can tell: there is an escape, an array, or a value whose end depends on the line's shape. */
  Doubt,
}

export const foundValue = changetype<Range>(memory.data(offsetof<Range>(), 8));

const PART_BYTES = byteSet(/[^.="\\]/);
const BARE_BYTES = byteSet(/[\w./:+-]/);

/** The part of a dotted key with which a field's own key ends, unless it has odd bytes or may be an element's number. */
export function findLastPart(start: i32, end: i32): i32 {
  let part = end;
  while (part > start && PART_BYTES[TEXT[part - 1]]) part--;
  return (part === start || TEXT[part - 1] === Byte.Dot) && skipDigits(part) < end ? part : NO_MATCH;
}

/** The next place from `at` on where the text at `key` is followed by a value. */
export function findValue(at: i32, end: i32, key: i32, length: i32): Find {
  if (!ASC_FEATURE_SIMD) return Find.Doubt;
  const firsts = v128.load8_splat(key);
  const lasts = v128.load8_splat(key + length - 1);
  for (; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const isLike = v128.and(i8x16.eq(bytes, firsts), i8x16.eq(v128.load(at + length - 1), lasts));
    for (let bits = i8x16.bitmask(v128.or(isLike, equals(bytes, Byte.Backslash))); bits !== 0; bits &= bits - 1) {
      const start = at + ctz(bits);
      if (start >= end) return Find.Nothing;
      if (TEXT[start] === Byte.Backslash) return Find.Doubt;
      const sign = TEXT[start + length];
      if ((sign !== Byte.Equals && sign !== Byte.DoubleQuote) || !isSameText(start, key, length, false)) continue;
      if (sign === Byte.Equals) return readBareValue(start + length + 1);
      // A key of logfmt may be quoted.
      if (TEXT[start + length + 1] === Byte.Equals) return Find.Doubt;
      const colon = skip(start + length + 1, Class.Blank);
      if (TEXT[colon] === Byte.Colon) return readJsonValue(skip(colon + 1, Class.Blank));
    }
  }
  return Find.Nothing;
}

function readBareValue(start: i32): Find {
  foundValue.start = start;
  foundValue.end = skipSet(start, BARE_BYTES);
  return has(foundValue.end, Class.Blank | Class.Break) && TEXT[foundValue.end - 1] !== Byte.Dot
    ? Find.Value
    : Find.Doubt;
}

function readJsonValue(start: i32): Find {
  const isText = TEXT[start] === Byte.DoubleQuote;
  foundValue.start = start + i32(isText);
  foundValue.end = isText ? skipText(foundValue.start) : skipLiteral(start);
  return foundValue.end !== NO_MATCH && (!isText || TEXT[foundValue.end] === Byte.DoubleQuote)
    ? Find.Value
    : Find.Doubt;
}

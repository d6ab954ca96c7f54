// Runs over the bytes of a string, sixteen at a time. A line feed always ends a run.
import { Byte, Class } from "./bytes";
import { TEXT } from "./memory";
import { equals, findBefore, WIDTH } from "./simd";
import { has, NO_MATCH, skip, skipSet } from "./text";

const PLAIN_BYTES = byteSet(/[!#-[\]-~]/);
const TEXT_BYTES = byteSet(/[^\0-\x1f"\\]/);
/** Each sixteen times, since V8 loads a vector more quickly than it builds one. */
const REPEATED = [Byte.DoubleQuote, Byte.Backslash, 1, Byte.Space - 1];
const VECTORS = memory.data(4 * WIDTH, WIDTH);
for (let i = 0; i < REPEATED.length; i++) memory.fill(VECTORS + i * WIDTH, u8(REPEATED[i]), WIDTH);

/** Over ASCII that shows, but a quote and a backslash. */
// @inline
export function skipPlain(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skipSet(at, PLAIN_BYTES);
  while (true) {
    // Adding one makes DEL and all above it negative or zero, and leaves a space and the controls below a quote.
    const bytes = v128.load(at);
    const quotes = v128.load(VECTORS);
    const isOdd = i8x16.lt_s(i8x16.add(bytes, v128.load(VECTORS, 32)), quotes);
    const isSign = v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, v128.load(VECTORS, 16)));
    const bits = i8x16.bitmask(v128.or(isOdd, isSign));
    if (bits !== 0) return at + ctz(bits);
    at += WIDTH;
  }
}

/** Over all but a quote, a backslash and what is below a space. */
// @inline
export function skipText(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skipSet(at, TEXT_BYTES);
  while (true) {
    const bytes = v128.load(at);
    const isSign = v128.or(i8x16.eq(bytes, v128.load(VECTORS)), i8x16.eq(bytes, v128.load(VECTORS, 16)));
    const bits = i8x16.bitmask(v128.or(isSign, i8x16.le_u(bytes, v128.load(VECTORS, 48))));
    if (bits !== 0) return at + ctz(bits);
    at += WIDTH;
  }
}

/** The next `quote` on the line that no backslash escapes. */
export function findQuote(at: i32, quote: i32): i32 {
  while (true) {
    if (ASC_FEATURE_SIMD) {
      const bytes = v128.load(at);
      const isFound = v128.or(equals(bytes, quote), equals(bytes, Byte.Backslash));
      const bits = i8x16.bitmask(v128.or(isFound, i8x16.le_u(bytes, i8x16.splat(i8(Byte.CarriageReturn)))));
      at += ctz(bits | (1 << WIDTH));
      if (bits === 0) continue;
    }
    if (TEXT[at] === quote) return at;
    if (has(at, Class.Break)) return NO_MATCH;
    at += TEXT[at] === Byte.Backslash && !has(at + 1, Class.Break) ? 2 : 1;
  }
}

export function findDoubleQuote(at: i32): i32 {
  return findQuote(at, Byte.DoubleQuote);
}

export function opensJsonObject(at: i32): bool {
  return TEXT[at] === Byte.OpenBrace && TEXT[skip(at + 1, Class.Blank)] === Byte.DoubleQuote;
}

/** Where the first JSON object in the range opens, or `NO_MATCH`. */
export function findJsonObject(start: i32, end: i32): i32 {
  for (let at = findBefore(start, end, Byte.OpenBrace); at < end; at = findBefore(at + 1, end, Byte.OpenBrace))
    if (opensJsonObject(at)) return at;
  return NO_MATCH;
}

// Runs over the bytes of a string, sixteen at a time. A line feed always ends a run.
import { Byte } from "./bytes";
import { skipSet } from "./text";
import { WIDTH } from "./vectors";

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

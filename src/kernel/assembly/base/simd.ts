// Tests of sixteen bytes at once, each giving a bit for every byte. Without SIMD they loop, and give the same.

import { Byte, Class, classesOf } from "./bytes";
import { TEXT } from "./memory";

export const WIDTH = 16;

export function bitsOfByte(at: i32, byte: i32): i32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(byte))));
  let bits = 0;
  for (let i = 0; i < WIDTH; i++) bits |= i32(TEXT[at + i] === byte) << i;
  return bits;
}

export function bitsOfDigits(at: i32): i32 {
  return ASC_FEATURE_SIMD
    ? i8x16.bitmask(within(v128.load(at), Byte.Zero, Byte.Zero + 9))
    : bitsOfClass(at, Class.Digit);
}

export function bitsOfLetters(at: i32): i32 {
  return ASC_FEATURE_SIMD ? bitsOfLettersTo(at, Byte.UpperZ) : bitsOfClass(at, Class.Letter);
}

export function bitsOfHexLetters(at: i32): i32 {
  return ASC_FEATURE_SIMD ? bitsOfLettersTo(at, Byte.UpperA + 5) : bitsOfClass(at, Class.Hex) & bitsOfLetters(at);
}

/** From `A` to `last`, in both cases. */
// @inline
function bitsOfLettersTo(at: i32, last: i32): i32 {
  return i8x16.bitmask(within(v128.andnot(v128.load(at), i8x16.splat(i8(Byte.LowerCaseBit))), Byte.UpperA, last));
}

function bitsOfClass(at: i32, classes: Class): i32 {
  let bits = 0;
  for (let i = 0; i < WIDTH; i++) bits |= i32((classesOf(TEXT[at + i]) & classes) !== 0) << i;
  return bits;
}

/** The first of three bytes from `at` on. One of them has to come: a line feed always does. */
export function findAny(at: i32, first: i32, second: i32, third: i32): i32 {
  if (!ASC_FEATURE_SIMD) {
    while (TEXT[at] !== first && TEXT[at] !== second && TEXT[at] !== third) at++;
    return at;
  }
  while (true) {
    const bytes = v128.load(at);
    const bits = i8x16.bitmask(v128.or(v128.or(equals(bytes, first), equals(bytes, second)), equals(bytes, third)));
    if (bits !== 0) return at + ctz(bits);
    at += WIDTH;
  }
}

/** The first `byte` from `at` on, or else `end`. */
// @inline
export function findBefore(at: i32, end: i32, byte: i32): i32 {
  for (; at < end; at += WIDTH) {
    const bits = bitsOfByte(at, byte);
    if (bits !== 0) return min(at + ctz(bits), end);
  }
  return end;
}

/** The place after the last of three bytes before `at`. As for `findAny`, one of them has to come. */
export function findAfterLast(at: i32, first: i32, second: i32, third: i32): i32 {
  while (true) {
    at -= WIDTH;
    const bits = bitsOfByte(at, first) | bitsOfByte(at, second) | bitsOfByte(at, third);
    if (bits !== 0) return at + 32 - clz(bits);
  }
}

export function equals(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

/** `low <= byte <= high`, for each byte. The addition moves `low` to -128, so that one signed comparison tests both ends. */
export function within(bytes: v128, low: i32, high: i32): v128 {
  return i8x16.gt_s(i8x16.splat(i8(high - low - 127)), i8x16.add(bytes, i8x16.splat(i8(128 - low))));
}

const SPLAT = memory.data(1);

/** For use before a loop. V8 would build a constant anew in each turn, but it keeps what was loaded in a register. */
export function heldSplat(byte: i32): v128 {
  store<u8>(SPLAT, byte);
  return v128.load8_splat(SPLAT);
}

/** The kinds of each byte, by the two halves of a `nibbleTable`. `nibbles` is sixteen times 0x0f. */
// @inline
export function lookUpNibbles(bytes: v128, byLowNibble: v128, byHighNibble: v128, nibbles: v128): v128 {
  const highNibbles = v128.and(i16x8.shr_u(bytes, 4), nibbles);
  return v128.and(i8x16.swizzle(byLowNibble, v128.and(bytes, nibbles)), i8x16.swizzle(byHighNibble, highNibbles));
}

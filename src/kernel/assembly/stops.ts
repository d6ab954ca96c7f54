// The scanner's first pass. Most of a log is plain words, and most of a scan's time would go into guessing wrongly
// where each ends. So vectors find the words, and the few places at which a matcher could apply:
//   punctuation that triggers one;  a word that opens with a digit, or like hex, `E0501`, `v1`, or a lone letter;
//   a word whose first three bytes are those of a known word or of one of the user's.
// A stop too many only costs time.
import { Address } from "../terms/layout";
import { Limit } from "../terms/limits";
import { Byte, Class } from "./bytes";
import { TEXT, WORD_PREFIXES } from "./memory";
import { skip } from "./text";
import { equals, WIDTH, within } from "./vectors";

const BLOCK = 64;
/** A load at any bit gives at least this many. */
const BITS_AT_ONCE = 56;
const PREFIX = 3;

/** Fills the bits for the text up to `end`. */
export function findStops(end: i32, quote: i32, stopsAtBreaks: bool): void {
  if (!ASC_FEATURE_SIMD) return;
  const quotes = i8x16.splat(i8(quote));
  const lowestPlain = i8x16.splat(stopsAtBreaks ? 0x0e : 0);
  // At the place of its low half, each trigger but `{` and the breaks.
  const triggers = i8x16(0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x3a, 0x5b, 0x5c, 0x3d, 0, 0x2f);
  let wordCarry: u64 = 0;
  let block: i32 = Address.First;
  for (; block < end; block += BLOCK) {
    let words: u64 = 0;
    let suspects: u64 = 0;
    let punctuation: u64 = 0;
    for (let lane = 0; lane < BLOCK; lane += WIDTH) {
      const bytes = v128.load(block + lane);
      const next = v128.load(block + lane, 1);
      const lower = v128.or(bytes, i8x16.splat(0x20));
      const digits = within(bytes, 0x30, 0x39);
      let isWord = v128.or(v128.or(digits, within(lower, 0x61, 0x7a)), equals(bytes, Byte.Underscore));
      let isTrigger = i8x16.eq(bytes, i8x16.swizzle(triggers, v128.and(bytes, i8x16.splat(0x0f))));
      isTrigger = v128.or(isTrigger, v128.or(equals(bytes, Byte.OpenBrace), i8x16.eq(bytes, quotes)));
      isTrigger = v128.or(isTrigger, i8x16.gt_s(lowestPlain, bytes));
      if (i8x16.bitmask(bytes) !== 0) {
        const isLetterPart = v128.or(within(bytes, 0x80, 0xbf), within(bytes, 0xc3, 0xdf));
        isWord = v128.or(isWord, isLetterPart);
      }
      const opensLikeHex = v128.and(within(lower, 0x61, 0x66), within(v128.or(next, i8x16.splat(0x20)), 0x61, 0x66));
      const isSuspect = v128.or(v128.or(digits, opensLikeHex), i8x16.gt_s(i8x16.splat(0x3b), next));
      words |= u64(i8x16.bitmask(isWord)) << lane;
      suspects |= u64(i8x16.bitmask(isSuspect)) << lane;
      punctuation |= u64(i8x16.bitmask(isTrigger)) << lane;
    }
    const starts = words & ~((words << 1) | wordCarry);
    wordCarry = words >> 63;
    let stops = (punctuation & ~words) | (starts & suspects);
    for (let rest = starts & ~suspects; rest !== 0; rest &= rest - 1) {
      const bit = ctz(rest);
      stops |= u64(WORD_PREFIXES[prefixHash(load<u32>(block + i32(bit)))]) << bit;
    }
    store<u64>(placeIn(Address.WordBits, block), words);
    store<u64>(placeIn(Address.StopBits, block), stops);
  }
  store<u64>(placeIn(Address.WordBits, block), 0);
  store<u64>(placeIn(Address.StopBits, block), u64.MAX_VALUE);
}

/** The first stop from `at` on. Without vectors, every place is one. */
export function nextStop(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return at;
  while (bitsAt(Address.StopBits, at) === 0) at += BITS_AT_ONCE;
  return at + i32(ctz(bitsAt(Address.StopBits, at)));
}

/** The end of the word at `at`, in a text whose stops have been found. */
export function skipWord(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skip(at, Class.Word);
  const length = i32(ctz(~bitsAt(Address.WordBits, at)));
  return length < BITS_AT_ONCE ? at + length : skip(at, Class.Word);
}

/** Makes the scanner stop at the word between `start` and `end`. A short one may be followed by anything. */
export function addPrefix(start: i32, end: i32): void {
  const length = min(end - start, PREFIX);
  let known = 0;
  for (let i = 0; i < length; i++) known |= TEXT[start + i] << (8 * i);
  for (let rest = 0; rest < 1 << (8 * (PREFIX - length)); rest++) {
    WORD_PREFIXES[prefixHash(known | (rest << (8 * length)))] = 1;
  }
}

function prefixHash(bytes: u32): i32 {
  return ((bytes & 0xdfdfdf) * 0x9e3779b1) >>> (32 - Limit.PrefixBits);
}

function bitsAt(bitmap: Address, at: i32): u64 {
  return load<u64>(placeIn(bitmap, at)) >> u64(at & 7);
}

function placeIn(bitmap: Address, at: i32): i32 {
  return (at >> 3) + (bitmap - (Address.First >> 3));
}

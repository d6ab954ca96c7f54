// The scanner's first pass. Most of a log is plain words, and most of a scan's time would go into guessing wrongly
// where each ends. So vectors find the words, and the few places at which a matcher could apply:
//   punctuation that triggers one;  a word that opens with a digit, or like hex, `E0501`, `v1`, or a lone letter;
//   a word whose first four bytes are those of a known word or of one of the user's.
// A stop too many only costs time.
import { Address } from "../abi/layout";
import { Limit } from "../abi/limits";
import { Byte, Class } from "./bytes";
import { TEXT, WORD_PREFIXES } from "./memory";
import { skip, skipBack } from "./text";
import { heldSplat, WIDTH, within } from "./vectors";

/** A load at any bit gives at least this many. */
const BITS_AT_ONCE = 56;
const PREFIX = 4;
/** By length, the bits of a prefix that count: not those of its case. */
const PREFIX_MASKS = memory.data<u32>([0, 0xdf, 0xdfdf, 0xdf_dfdf, 0xdfdf_dfdf]);

/** A byte is of the kinds whose bits both its halves have in the two tables. The first four make up words. */
enum Kind {
  Digit = 1,
  /** `A` to `O`, and `P` to `Z`, in both cases. */
  EarlyLetter = 2,
  LateLetter = 4,
  Underscore = 8,
  HexLetter = 16,
  /** `[` and `{`. */
  Bracket = 32,
  /** `@` and `\`. It takes in `L` and `P` too, but no stop is kept inside a word. */
  Sign = 64,
  Equals = 128,
}

const BY_LOW_HALF = memory.data<u8>([69, 23, 23, 23, 23, 23, 23, 7, 7, 7, 6, 34, 66, 130, 2, 10]);
const BY_HIGH_HALF = memory.data<u8>([0, 0, 0, 129, 82, 108, 18, 36, 0, 0, 0, 0, 0, 0, 0, 0]);

/** Fills the bits for the text up to `end`. Without `stopsAtAll`, a line's end and most colons are passed over. */
export function findStops(end: i32, quote: i32, stopsAtAll: bool): void {
  if (!ASC_FEATURE_SIMD) return;
  classifyBytes(end + Limit.Padding - WIDTH, quote, stopsAtAll);
  let wordCarry: u64 = 0;
  let place = 0;
  // Each turn settles 56 bits, and sees from the other eight how the last words go on.
  for (let block: i32 = Address.First; block < end; block += BITS_AT_ONCE, place += BITS_AT_ONCE / 8) {
    const words = load<u64>(place, Address.WordBits);
    const low = load<u64>(place, Address.LowBits);
    const hex = load<u64>(place, Address.HexBits);
    const starts = words & ~((words << 1) | wordCarry) & ((u64(1) << BITS_AT_ONCE) - 1);
    const ends = ~words;
    wordCarry = (words >> (BITS_AT_ONCE - 1)) & 1;
    const fitsHex = ends | low | hex;
    const opensLikeHex = hex & (hex >> 1) & ((ends >> 2) | ((fitsHex >> 2) & (fitsHex >> 3)));
    const suspects = low | ((low | ends) >> 1) | opensLikeHex;
    let stops = (load<u64>(place, Address.SignBits) & ends) | (starts & suspects);
    for (let rest = starts & ~suspects; rest !== 0; rest &= rest - 1) {
      const bit = ctz(rest);
      stops |= u64(isPrefix(block + i32(bit), i32(ctz((ends >> bit) | (1 << PREFIX))))) << bit;
    }
    store<u64>(place, stops, Address.StopBits);
  }
  store<u64>(place, u64.MAX_VALUE, Address.StopBits);
}

function classifyBytes(end: i32, quote: i32, stopsAtAll: bool): void {
  const byLowHalf = v128.load(BY_LOW_HALF);
  const byHighHalf = v128.load(BY_HIGH_HALF);
  const halves = heldSplat(0x0f);
  const toTopBit = heldSplat(0x80 - Kind.Bracket);
  const quotes = heldSplat(quote);
  const colons = heldSplat(Byte.Colon);
  const slashes = heldSplat(Byte.Slash);
  // Bytes beyond ASCII are negative.
  const lowestPlain = heldSplat(stopsAtAll ? Byte.CarriageReturn + 1 : 0);
  const isAnyColon = heldSplat(stopsAtAll ? -1 : 0);
  let all = heldSplat(0);
  for (let at: i32 = Address.First, place = 0; at < end; at += WIDTH, place += 2) {
    const bytes = v128.load(at);
    const next = v128.load(at, 1);
    const highHalves = v128.and(i16x8.shr_u(bytes, 4), halves);
    const kinds = v128.and(i8x16.swizzle(byLowHalf, v128.and(bytes, halves)), i8x16.swizzle(byHighHalf, highHalves));
    const leadsOn = v128.or(isAnyColon, v128.or(i8x16.eq(next, colons), i8x16.eq(next, slashes)));
    let isStop = v128.or(v128.and(i8x16.eq(bytes, colons), leadsOn), i8x16.add_sat_u(kinds, toTopBit));
    isStop = v128.or(isStop, v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, slashes)));
    store<u16>(place, i8x16.bitmask(v128.or(isStop, i8x16.gt_s(lowestPlain, bytes))), Address.SignBits);
    // Any bit of the low half carries into the one above it.
    store<u16>(place, i8x16.bitmask(i16x8.shl(i8x16.add(v128.and(kinds, halves), halves), 3)), Address.WordBits);
    store<u16>(place, i8x16.bitmask(i16x8.shl(kinds, 3)), Address.HexBits);
    store<u16>(place, i8x16.bitmask(i8x16.gt_s(bytes, colons)) ^ 0xffff, Address.LowBits);
    all = v128.or(all, bytes);
  }
  if (i8x16.bitmask(all) !== 0) addWideLetters(end);
}

function addWideLetters(end: i32): void {
  for (let at: i32 = Address.First, place = 0; at < end; at += WIDTH, place += 2) {
    const bytes = v128.load(at);
    if (i8x16.bitmask(bytes) === 0) continue;
    const letters = i8x16.bitmask(v128.or(within(bytes, 0x80, 0xbf), within(bytes, 0xc3, 0xdf)));
    store<u16>(place, load<u16>(place, Address.WordBits) | letters, Address.WordBits);
  }
}

/** The first stop from `at` on. Without vectors, every place is one. */
export function nextStop(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return at;
  while (true) {
    const bits = bitsAt(Address.StopBits, at);
    if (bits !== 0) return at + i32(ctz(bits));
    at += BITS_AT_ONCE;
  }
}

/** The end of the word at `at`, in a text whose stops have been found. */
export function skipWord(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skip(at, Class.Word);
  const length = i32(ctz(~bitsAt(Address.WordBits, at)));
  return length < BITS_AT_ONCE ? at + length : skip(at, Class.Word);
}

/** The start of the word that ends at `end`, or of its last part if it is long. */
export function skipWordBack(end: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skipBack(end, Class.Word);
  return end - i32(clz(~(bitsAt(Address.WordBits, end - BITS_AT_ONCE) << (64 - BITS_AT_ONCE))));
}

export function addStop(at: i32): void {
  TEXT[placeIn(Address.StopBits, at)] = TEXT[placeIn(Address.StopBits, at)] | (1 << (at & 7));
}

/** Makes the scanner stop at the word between `start` and `end`, in any case. */
export function addPrefix(start: i32, end: i32): void {
  WORD_PREFIXES[prefixHash(start, min(end - start, PREFIX))] = 1;
}

function isPrefix(start: i32, length: i32): i32 {
  return load<u8>(prefixHash(start, length), Address.WordPrefixes);
}

function prefixHash(start: i32, length: i32): i32 {
  const prefix = load<u32>(start) & load<u32>(length << 2, PREFIX_MASKS);
  return (prefix * 0x9e37_79b1) >>> (32 - Limit.PrefixBits);
}

function bitsAt(bitmap: Address, at: i32): u64 {
  return load<u64>(placeIn(bitmap, at)) >> u64(u32(at & 7));
}

function placeIn(bitmap: Address, at: i32): i32 {
  return (at >> 3) + (bitmap - (Address.First >> 3));
}

// The scanner's first pass. Most of a log is plain words, and most of a scan's time would go into guessing wrongly
// where each ends. So vectors find the words, and the few places at which a matcher could apply:
//   punctuation that triggers one;  a word that opens with a digit, or like hex, `E0501`, `v1`, or a lone letter;
//   a word whose first four bytes are those of a known word or of one of the user's.
// A stop too many only costs time.
import { Address } from "../terms/layout";
import { Limit } from "../terms/limits";
import { Byte, Class } from "./bytes";
import { TEXT, WORD_PREFIXES } from "./memory";
import { skip } from "./text";
import { heldSplat, WIDTH, within } from "./vectors";

const BLOCK = 64;
/** A load at any bit gives at least this many. */
const BITS_AT_ONCE = 56;
const PREFIX = 4;
/** By length, the bits of a prefix that count: not those of its case. */
const PREFIX_MASKS = memory.data<u32>([0, 0xdf, 0xdfdf, 0xdf_dfdf, 0xdfdf_dfdf]);

/** Fills the bits for the text up to `end`. Without `stopsAtAll`, a line's end and most colons are passed over. */
export function findStops(end: i32, quote: i32, stopsAtAll: bool): void {
  if (!ASC_FEATURE_SIMD) return;
  const last = (end + BLOCK - 1) & -BLOCK;
  findWords(last);
  store<u64>(placeIn(Address.WordBits, last), 0);
  findPunctuation(last, quote, stopsAtAll);
  let wordCarry: u64 = 0;
  for (let block: i32 = Address.First; block < last; block += BLOCK) {
    const words = bitsAt(Address.WordBits, block);
    const starts = words & ~((words << 1) | wordCarry);
    const ends = ~words;
    wordCarry = words >> 63;
    // The length of a word at the end of the block is not known here.
    const suspects = bitsAt(Address.SuspectBits, block) | (u64(7) << 61);
    let stops = (bitsAt(Address.StopBits, block) & ~words) | (starts & suspects);
    for (let rest = starts & ~suspects; rest !== 0; rest &= rest - 1) {
      const bit = ctz(rest);
      stops |= u64(WORD_PREFIXES[prefixHash(block + i32(bit), i32(ctz((ends >> bit) | (1 << PREFIX))))]) << bit;
    }
    store<u64>(placeIn(Address.StopBits, block), stops);
  }
  store<u64>(placeIn(Address.StopBits, last), u64.MAX_VALUE);
}

/** The two passes are apart so that the constants of each fit in registers. */
function findWords(end: i32): void {
  // Of letters, digits, `_` and hex letters, a byte is the kinds whose bits both its halves have in these tables.
  const byLowHalf = v128.load(memory.data<u8>([5, 23, 23, 23, 23, 23, 23, 7, 7, 7, 6, 2, 2, 2, 2, 10]));
  const byHighHalf = v128.load(memory.data<u8>([0, 0, 0, 1, 18, 12, 18, 4, 0, 0, 0, 0, 0, 0, 0, 0]));
  const halves = heldSplat(0x0f);
  const zeros = heldSplat(0);
  const afterColon = heldSplat(Byte.Colon + 1);
  for (let at: i32 = Address.First; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const highHalves = v128.and(i16x8.shr_u(bytes, 4), halves);
    const kinds = v128.and(i8x16.swizzle(byLowHalf, v128.and(bytes, halves)), i8x16.swizzle(byHighHalf, highHalves));
    let words = i8x16.bitmask(i8x16.gt_s(kinds, zeros));
    if (i8x16.bitmask(bytes) !== 0)
      words |= i8x16.bitmask(v128.or(within(bytes, 0x80, 0xbf), within(bytes, 0xc3, 0xdf)));
    const hexLetters = i8x16.bitmask(i16x8.shl(kinds, 3));
    const otherLetters = words & ~hexLetters & i8x16.bitmask(i8x16.gt_s(bytes, afterColon));
    // Of the bytes of words, only digits and those beyond ASCII are below a colon.
    const isOdd = v128.or(i8x16.gt_s(afterColon, bytes), i8x16.gt_s(afterColon, v128.load(at, 1)));
    store<u16>(placeIn(Address.WordBits, at), words);
    store<u16>(
      placeIn(Address.SuspectBits, at),
      i8x16.bitmask(isOdd) | (hexLetters & ((hexLetters >> 1) | 0x8000) & ~(otherLetters >> 2)),
    );
  }
}

function findPunctuation(end: i32, quote: i32, stopsAtAll: bool): void {
  // Each at the place of its low half: @ [ \ =
  const signs = v128.load(memory.data<u8>([0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x5b, 0x5c, 0x3d, 0, 0]));
  const halves = heldSplat(0x0f);
  const quotes = heldSplat(quote);
  const braces = heldSplat(Byte.OpenBrace);
  const colons = heldSplat(Byte.Colon);
  const slashes = heldSplat(Byte.Slash);
  // Bytes beyond ASCII are negative.
  const lowestPlain = heldSplat(stopsAtAll ? Byte.CarriageReturn + 1 : 0);
  const isAnyColon = heldSplat(stopsAtAll ? -1 : 0);
  for (let at: i32 = Address.First; at < end; at += WIDTH) {
    const bytes = v128.load(at);
    const next = v128.load(at, 1);
    const leadsOn = v128.or(isAnyColon, v128.or(i8x16.eq(next, colons), i8x16.eq(next, slashes)));
    let isStop = v128.and(i8x16.eq(bytes, colons), leadsOn);
    isStop = v128.or(isStop, i8x16.eq(bytes, i8x16.swizzle(signs, v128.and(bytes, halves))));
    isStop = v128.or(isStop, v128.or(i8x16.eq(bytes, braces), i8x16.eq(bytes, quotes)));
    isStop = v128.or(isStop, v128.or(i8x16.eq(bytes, slashes), i8x16.gt_s(lowestPlain, bytes)));
    store<u16>(placeIn(Address.StopBits, at), i8x16.bitmask(isStop));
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

export function addStop(at: i32): void {
  TEXT[placeIn(Address.StopBits, at)] = TEXT[placeIn(Address.StopBits, at)] | (1 << (at & 7));
}

/** Makes the scanner stop at the word between `start` and `end`, in any case. */
export function addPrefix(start: i32, end: i32): void {
  WORD_PREFIXES[prefixHash(start, min(end - start, PREFIX))] = 1;
}

function prefixHash(start: i32, length: i32): i32 {
  const prefix = load<u32>(start) & load<u32>(length << 2, PREFIX_MASKS);
  return (prefix * 0x9e37_79b1) >>> (32 - Limit.PrefixBits);
}

function bitsAt(bitmap: Address, at: i32): u64 {
  return load<u64>(placeIn(bitmap, at)) >> u64(at & 7);
}

function placeIn(bitmap: Address, at: i32): i32 {
  return (at >> 3) + (bitmap - (Address.First >> 3));
}

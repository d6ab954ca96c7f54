// The scanner's first pass. Most of a log is plain words, and a scan that went byte by byte would spend its time on
// mispredicted branches at their ends. So SIMD first fills bitmaps, which have one bit for each byte of the text.
// The last of them marks the candidates, which are the only places where a matcher could apply:
//   punctuation that may open a token
//   a word that opens with a digit, or like hex, `E0501` or `v1`, or that is a lone letter
//   a word whose first four bytes are those of a known word, or of one of the user's
// A candidate too many only costs time.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class } from "../base/bytes";
import { TEXT, WORD_PREFIXES } from "../base/memory";
import { heldSplat, lookUpNibbles, WIDTH, within } from "../base/simd";
import { skip, skipBack } from "../base/text";

/** A 64-bit load that is shifted to start at any bit still has this many good bits. */
const BITS_AT_ONCE = 64 - 8;
const PREFIX_BYTES = 4;
/** By a word's length, the bits of its prefix that count. 0xdf leaves out the bit of a letter's case. */
const PREFIX_MASKS = memory.data<u32>([0, 0xdf, 0xdfdf, 0xdf_dfdf, 0xdfdf_dfdf]);
/** 2³² divided by the golden ratio, which spreads similar prefixes over the table. */
const HASH_FACTOR = 0x9e37_79b1;

/** The bits of a byte's kinds, in the order of the regexes below. The low four are the kinds that make up words. */
enum ByteKind {
  HexLetter = 1 << 4,
  /** This and the kinds above it are punctuation. */
  FirstPunctuation = 1 << 5,
}

// A nibble table can only hold a rectangle of the ASCII chart. So letters are two kinds, and `@` and `\` bring `L` and
// `P` along, which does no harm: punctuation counts only outside words.
const KINDS = nibbleTable(/\d/, /[A-Oa-o]/, /[P-Zp-z]/, /_/, /[A-Fa-f]/, /[[{]/, /[@\\LP]/, /=/);

/** Fills the bitmaps for the text up to `end`. Line ends and lone colons are candidates only with `wantsAll`. */
export function findCandidates(end: i32, quote: i32, wantsAll: bool): void {
  if (!ASC_FEATURE_SIMD) return;
  classifyBytes(end + Limit.Padding - WIDTH, quote, wantsAll);
  let wordBefore: u64 = 0;
  let offset = 0;
  // Each turn settles 56 bits, and sees from the other eight how the last words go on. Bit 0 is the first byte:
  //   text       to 12 ab:
  //   words      11.11.11.
  //   starts     1..1..1..     a word's bit with no word's bit before it
  for (let block: i32 = Address.First; block < end; block += BITS_AT_ONCE, offset += BITS_AT_ONCE / 8) {
    const words = load<u64>(offset, Address.WordBits);
    const starts = words & ~((words << 1) | wordBefore) & ((u64(1) << BITS_AT_ONCE) - 1);
    wordBefore = (words >> (BITS_AT_ONCE - 1)) & 1;
    const oddStarts = starts & findOddOpenings(offset, ~words);
    const knownStarts = findKnownPrefixes(block, starts & ~oddStarts, ~words);
    const punctuation = load<u64>(offset, Address.SignBits) & ~words;
    store<u64>(offset, punctuation | oddStarts | knownStarts, Address.CandidateBits);
  }
  // This ends any search for the next candidate.
  store<u64>(offset, u64.MAX_VALUE, Address.CandidateBits);
}

/** The places at which a word would not be plain prose. `bits >> n` asks about the byte `n` places further on. */
// @inline
function findOddOpenings(offset: i32, gaps: u64): u64 {
  // Within a word, a low byte is a digit, or is beyond ASCII.
  const digits = load<u64>(offset, Address.LowBits);
  const hexLetters = load<u64>(offset, Address.HexBits);
  const hasEarlyDigit = digits | (digits >> 1);
  const isLoneLetter = gaps >> 1;
  const fitsHex = gaps | digits | hexLetters;
  const goesOnLikeHex = (gaps >> 2) | ((fitsHex >> 2) & (fitsHex >> 3));
  const opensLikeHex = hexLetters & (hexLetters >> 1) & goesOnLikeHex;
  return hasEarlyDigit | isLoneLetter | opensLikeHex;
}

/** Those of `starts` at which a known word may stand. */
// @inline
function findKnownPrefixes(block: i32, starts: u64, gaps: u64): u64 {
  let known: u64 = 0;
  // `rest & (rest - 1)` is `rest` without its lowest bit.
  for (let rest = starts; rest !== 0; rest &= rest - 1) {
    const bit = ctz(rest);
    const length = i32(ctz((gaps >> bit) | (1 << PREFIX_BYTES)));
    known |= u64(load<u8>(prefixHash(block + i32(bit), length), Address.WordPrefixes)) << bit;
  }
  return known;
}

/** `bitmask` gathers the top bit of each of sixteen bytes, so each test here moves its answer to that bit. */
function classifyBytes(end: i32, quote: i32, wantsAll: bool): void {
  const byLowNibble = v128.load(KINDS);
  const byHighNibble = v128.load(KINDS, WIDTH);
  const nibbles = heldSplat(0x0f);
  const punctuationToTop = heldSplat(0x80 - ByteKind.FirstPunctuation);
  const quotes = heldSplat(quote);
  const colons = heldSplat(Byte.Colon);
  const slashes = heldSplat(Byte.Slash);
  // Bytes are compared with their sign, so those beyond ASCII are below any of these.
  const lowestPlain = heldSplat(wantsAll ? Byte.CarriageReturn + 1 : 0);
  const wantsAnyColon = heldSplat(wantsAll ? -1 : 0);
  let allBytes = heldSplat(0);
  for (let at: i32 = Address.First, offset = 0; at < end; at += WIDTH, offset += WIDTH / 8) {
    const bytes = v128.load(at);
    const next = v128.load(at, 1);
    const kinds = lookUpNibbles(bytes, byLowNibble, byHighNibble, nibbles);

    const colonLeadsOn = v128.or(wantsAnyColon, v128.or(i8x16.eq(next, colons), i8x16.eq(next, slashes)));
    const isColon = v128.and(i8x16.eq(bytes, colons), colonLeadsOn);
    const isPunctuation = v128.or(isColon, i8x16.add_sat_u(kinds, punctuationToTop));
    const isQuoteOrSlash = v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, slashes));
    const isSign = v128.or(v128.or(isPunctuation, isQuoteOrSlash), i8x16.gt_s(lowestPlain, bytes));
    store<u16>(offset, i8x16.bitmask(isSign), Address.SignBits);

    // Adding 0x0f to the kinds of words carries into bit 4 if any of them is set.
    const wordInBitFour = i8x16.add(v128.and(kinds, nibbles), nibbles);
    store<u16>(offset, i8x16.bitmask(i16x8.shl(wordInBitFour, 7 - 4)), Address.WordBits);
    store<u16>(offset, i8x16.bitmask(i16x8.shl(kinds, 7 - ctz<i32>(ByteKind.HexLetter))), Address.HexBits);
    store<u16>(offset, i8x16.bitmask(i8x16.gt_s(bytes, colons)) ^ 0xffff, Address.LowBits);
    allBytes = v128.or(allBytes, bytes);
  }
  const isAscii = i8x16.bitmask(allBytes) === 0;
  if (!isAscii) addWideLetters(end);
}

/** The bytes of `é` and `ж` are part of words too, as `Class.Word` says. */
function addWideLetters(end: i32): void {
  for (let at: i32 = Address.First, offset = 0; at < end; at += WIDTH, offset += WIDTH / 8) {
    const bytes = v128.load(at);
    if (i8x16.bitmask(bytes) === 0) continue;
    const letters = i8x16.bitmask(v128.or(within(bytes, 0x80, 0xbf), within(bytes, 0xc3, 0xdf)));
    store<u16>(offset, load<u16>(offset, Address.WordBits) | letters, Address.WordBits);
  }
}

/** The first candidate from `at` on. Without SIMD, every place is one. */
export function nextCandidate(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return at;
  while (true) {
    const bits = bitsAt(Address.CandidateBits, at);
    if (bits !== 0) return at + i32(ctz(bits));
    at += BITS_AT_ONCE;
  }
}

/** The end of the word at `at`, in a text whose candidates have been found. */
export function skipWord(at: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skip(at, Class.Word);
  const length = i32(ctz(~bitsAt(Address.WordBits, at)));
  return length < BITS_AT_ONCE ? at + length : skip(at, Class.Word);
}

/** The start of the word that ends at `end`, or of its last part if it is long. */
export function skipWordBack(end: i32): i32 {
  if (!ASC_FEATURE_SIMD) return skipBack(end, Class.Word);
  const bitsBeforeEnd = bitsAt(Address.WordBits, end - BITS_AT_ONCE) << (64 - BITS_AT_ONCE);
  return end - i32(clz(~bitsBeforeEnd));
}

export function addCandidate(at: i32): void {
  const address = addressOfBit(Address.CandidateBits, at);
  TEXT[address] = TEXT[address] | (1 << (at & 7));
}

/** Makes the word between `start` and `end` a candidate wherever it stands, in any case. */
export function addPrefix(start: i32, end: i32): void {
  WORD_PREFIXES[prefixHash(start, min(end - start, PREFIX_BYTES))] = 1;
}

function prefixHash(start: i32, length: i32): i32 {
  const prefix = load<u32>(start) & load<u32>(length << 2, PREFIX_MASKS);
  return (prefix * HASH_FACTOR) >>> (32 - Limit.PrefixBits);
}

/** The bits from that of `at` on. */
function bitsAt(bitmap: Address, at: i32): u64 {
  return load<u64>(addressOfBit(bitmap, at)) >> u64(u32(at & 7));
}

function addressOfBit(bitmap: Address, at: i32): i32 {
  return (at >> 3) + (bitmap - (Address.First >> 3));
}

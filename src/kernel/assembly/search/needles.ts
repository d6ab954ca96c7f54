// Looks for a few texts in a whole batch, and only then for the lines that they are in.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte } from "../base/bytes";
import { FOUND, TEXT } from "../base/memory";
import { bitsOfByte, findAfterLast, findAny, heldSplat, WIDTH } from "../base/simd";
import { toLowerCase } from "../base/text";

/** A needle is its length, the places of its two rarest bytes, and from `Bytes` on its text in lower case. */
enum Needle {
  Length,
  Rare,
  OtherRare,
  Bytes = Limit.Needle,
  Size = 2 * Limit.Needle,
}

/** Where each needle is next found. */
const UPCOMING = memory.data(4 * Limit.Needles);

/**
 * Fills `FOUND` with the `start, end` offsets of the lines that hold one of `count` needles, in any case of their ASCII
 * letters. Returns the used entries.
 */
export function findLinesWithNeedles(end: i32, count: i32): i32 {
  let length = 0;
  memory.fill(UPCOMING, 0, 4 * count);
  for (let at: i32 = Address.Text; at < end; ) {
    let first = end;
    for (let i = 0; i < count; i++) {
      const upcoming = UPCOMING + 4 * i;
      if (load<i32>(upcoming) < at) store<i32>(upcoming, findNeedle(Address.Needles + i * Needle.Size, at, end));
      first = min(first, load<i32>(upcoming));
    }
    if (first === end) break;
    at = min(findAny(first, Byte.LineFeed, Byte.LineFeed, Byte.LineFeed) + 1, end);
    FOUND[length++] = findAfterLast(first, Byte.LineFeed, Byte.LineFeed, Byte.LineFeed) - Address.Text;
    FOUND[length++] = at - Address.Text;
  }
  return length;
}

export function countLineFeeds(end: i32): i32 {
  let count = 0;
  let at: i32 = Address.Text;
  for (; at + 4 * WIDTH <= end; at += 4 * WIDTH) {
    count += popcnt(bitsOfByte(at, Byte.LineFeed) | (bitsOfByte(at + WIDTH, Byte.LineFeed) << WIDTH));
    count += popcnt(bitsOfByte(at + 2 * WIDTH, Byte.LineFeed) | (bitsOfByte(at + 3 * WIDTH, Byte.LineFeed) << WIDTH));
  }
  for (; at < end; at++) count += i32(TEXT[at] === Byte.LineFeed);
  return count;
}

function findNeedle(needle: i32, at: i32, end: i32): i32 {
  if (!ASC_FEATURE_SIMD) {
    while (at < end && !isNeedleAt(needle, at)) at++;
    return at;
  }
  const rare = TEXT[needle + Needle.Rare];
  const otherRare = TEXT[needle + Needle.OtherRare];
  const rareBytes = heldSplat(TEXT[needle + Needle.Bytes + rare] | Byte.LowerCaseBit);
  const otherBytes = heldSplat(TEXT[needle + Needle.Bytes + otherRare] | Byte.LowerCaseBit);
  const fold = heldSplat(Byte.LowerCaseBit);
  for (; at < end; at += 2 * WIDTH) {
    const low = v128.and(
      i8x16.eq(v128.or(v128.load(at + rare), fold), rareBytes),
      i8x16.eq(v128.or(v128.load(at + otherRare), fold), otherBytes),
    );
    const high = v128.and(
      i8x16.eq(v128.or(v128.load(at + rare, WIDTH), fold), rareBytes),
      i8x16.eq(v128.or(v128.load(at + otherRare, WIDTH), fold), otherBytes),
    );
    if (!v128.any_true(v128.or(low, high))) continue;
    for (let bits = i8x16.bitmask(low) | (i8x16.bitmask(high) << WIDTH); bits !== 0; bits &= bits - 1) {
      if (isNeedleAt(needle, at + ctz(bits))) return min(at + ctz(bits), end);
    }
  }
  return end;
}

function isNeedleAt(needle: i32, at: i32): bool {
  const length = TEXT[needle + Needle.Length];
  for (let i = 0; i < length; i++) if (toLowerCase(TEXT[at + i]) !== TEXT[needle + Needle.Bytes + i]) return false;
  return true;
}

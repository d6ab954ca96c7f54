// Picks out the few lines that src/records/failure-signs.ts has to try its regexes on. Every sign has one of these cues:
//   fai(led)   err(or)   exi(t)   (not) ok   ***   (r)efe(rence), (d)efi(nition)   (a)bor(ted)   a mark such as ✕ or ×   pytest's E

import { TEXT } from "../base/memory";
import { lookUpNibbles, WIDTH } from "../base/simd";
import { startsWith } from "../base/text";

/** Each column is a cue, and has a bit of its own. */
const FIRST = nibbleTable(/[fF]/, /[eE]/, /[eE]/, /[ ]/, /\*/, /[eE]/, /[bB]/, /[\xc2\xc3\xe2\xe3]/);
const SECOND = nibbleTable(/[aA]/, /[rR]/, /[xX]/, /o/, /\*/, /[fF]/, /[oO]/, /[\x90-\xaf]/);
const THIRD = nibbleTable(/[iI]/, /[rR]/, /[iI]/, /k/, /\*/, /[eEiI]/, /[rR]/, /[ -/\x80-\xaf]/);

export function hasFailureCue(at: i32, end: i32): bool {
  if (startsWith(at, "E   ")) return true;
  if (!ASC_FEATURE_SIMD) {
    for (; at < end; at++) if (cuesAt(at, FIRST) & cuesAt(at + 1, SECOND) & cuesAt(at + 2, THIRD)) return true;
    return false;
  }
  for (; at < end; at += WIDTH) {
    const cues = v128.and(v128.and(cuesFrom(at, FIRST), cuesFrom(at + 1, SECOND)), cuesFrom(at + 2, THIRD));
    const bits = i8x16.bitmask(i8x16.ne(cues, i8x16.splat(0)));
    if (bits !== 0) return at + ctz(bits) < end;
  }
  return false;
}

function cuesAt(at: i32, table: usize): i32 {
  return load<u8>(table + (TEXT[at] & 0x0f)) & load<u8>(table + WIDTH + (TEXT[at] >> 4));
}

// @inline
function cuesFrom(at: i32, table: usize): v128 {
  return lookUpNibbles(v128.load(at), v128.load(table), v128.load(table, WIDTH), i8x16.splat(0x0f));
}

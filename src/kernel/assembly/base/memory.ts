// The regions of ../../abi/layout.ts as arrays. Only the checked build looks at their indexes.

import { Address } from "../../abi/layout";
import { checkInRegion, checkRead } from "./checks";

@unmanaged
export class Bytes {
  [key: number]: i32;

  @inline @operator("[]") get(index: i32): i32 {
    checkRead(changetype<i32>(this) + index);
    return load<u8>(changetype<usize>(this) + index);
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    // A writer that goes byte by byte has to pass its region's last byte before it can leave it.
    if (changetype<i32>(this) === 0) checkInRegion(index, index + 2);
    else checkInRegion(changetype<i32>(this), changetype<i32>(this) + index + 1);
    store<u8>(changetype<usize>(this) + index, value);
  }
}

/** Global, since the build names it wherever it fills in a `byteSet`. */
@global
@unmanaged
export class ByteSet extends Bytes {}

@unmanaged
export class Integers {
  [key: number]: i32;

  @inline @operator("[]") get(index: i32): i32 {
    checkInRegion(changetype<i32>(this), changetype<i32>(this) + 4 * (index + 1));
    return load<i32>(changetype<usize>(this) + (index << 2));
  }

  @inline @operator("[]=") set(index: i32, value: i32): void {
    checkInRegion(changetype<i32>(this), changetype<i32>(this) + 4 * (index + 1));
    store<i32>(changetype<usize>(this) + (index << 2), value);
  }
}

/** All of memory, since a position is an address. */
export const TEXT = changetype<Bytes>(0);
export const MARKS = changetype<Integers>(Address.Marks);
export const FOUND = changetype<Integers>(Address.Found);
export const EXTRACTED = changetype<Integers>(Address.Extracted);
export const STYLE_FEATURES = changetype<Integers>(Address.StyleFeatures);
export const STYLE_OF_ROLE = changetype<Integers>(Address.StyleOfRole);
export const STYLE_OF_LEVEL = changetype<Integers>(Address.StyleOfLevel);
export const KNOWN_WORD_SLOTS = changetype<Bytes>(Address.KnownWordSlots);
export const KNOWN_WORDS = changetype<Integers>(Address.KnownWords);
export const WORD_PREFIXES = changetype<Bytes>(Address.WordPrefixes);
export const USER_WORD_FILTER = changetype<Integers>(Address.UserWordFilter);
export const USER_WORD_STARTS = changetype<Bytes>(Address.UserWordStarts);

/** Copies in whole steps, which is quickest, and so up to 32 bytes too many. Returns the end of the copy. */
export function copy(to: i32, from: i32, length: i32): i32 {
  checkInRegion(to, to + length + 32);
  copySixteen(to, from);
  copySixteen(to + 16, from + 16);
  if (length > 32) copyRest(to, from, length);
  return to + length;
}

/** The same, for what is seldom longer than one step. */
export function copyShort(to: i32, from: i32, length: i32): i32 {
  checkInRegion(to, to + length + 32);
  copySixteen(to, from);
  if (length > 16) copyRest(to, from, length);
  return to + length;
}

function copyRest(to: i32, from: i32, length: i32): void {
  for (let done = 16; done < length; done += 32) {
    copySixteen(to + done, from + done);
    copySixteen(to + done + 16, from + done + 16);
  }
}

function copySixteen(to: i32, from: i32): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else memory.copy(to, from, 16);
}

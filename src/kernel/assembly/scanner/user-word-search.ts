// Notes where one of the user's words may start; src/highlight/rules/user-words.ts then compares the spelling.
// It goes by hashes, so the number of the user's words hardly matters.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { USER_KEY_BITS } from "../../abi/scanning";
import { Byte, Class, characterLength } from "../base/bytes";
import { FOUND, TEXT, USER_WORD_FILTER, USER_WORD_STARTS } from "../base/memory";
import { has, hashOf, skip } from "../base/text";
import { addPrefix } from "./candidates";

@unmanaged
class Search {
  /** Used entries of `FOUND`. */
  length: i32 = 0;
  isOn: bool = false;
  entersValues: bool = false;
}

export const search = changetype<Search>(memory.data(offsetof<Search>()));

const KEY_MASK = (1 << USER_KEY_BITS) - 1;

assert(Limit.Text < 1 << (32 - USER_KEY_BITS), "an offset and a key do not fit in one integer");

export function countUserWordPlaces(): i32 {
  return search.length;
}

/** Enters the phrase at `start`, and returns the key by which it will be reported. */
export function addUserWord(start: i32, ignoresCase: bool): i32 {
  const keyEnd = skipKey(start);
  const hash = hashOf(start, keyEnd);
  USER_WORD_STARTS[TEXT[start]] = 1;
  if (ignoresCase && has(start, Class.Letter)) USER_WORD_STARTS[TEXT[start] ^ Byte.LowerCaseBit] = 1;
  USER_WORD_FILTER[filterIndex(hash)] = USER_WORD_FILTER[filterIndex(hash)] | (1 << hash);
  addPrefix(start, keyEnd);
  return hash & KEY_MASK;
}

/** For text that the scanner does not read word by word, such as the inside of a path. */
export function searchRange(start: i32, end: i32): void {
  for (let at = start; at < end; at++) {
    if (USER_WORD_STARTS[TEXT[at]] === 0) continue;
    const keyEnd = skipKey(at);
    considerWord(at, keyEnd);
    if (has(at, Class.Word)) at = keyEnd - 1;
  }
}

export function considerWord(start: i32, end: i32): void {
  if (USER_WORD_STARTS[TEXT[start]] === 0) return;
  const hash = hashOf(start, end);
  if ((USER_WORD_FILTER[filterIndex(hash)] & (1 << hash)) === 0) return;
  FOUND[search.length++] = ((start - Address.Text) << USER_KEY_BITS) | (hash & KEY_MASK);
}

/** A phrase is known by its first word, or by its first character if that is a symbol. */
function skipKey(start: i32): i32 {
  return has(start, Class.Word) ? skip(start, Class.Word) : start + characterLength(TEXT[start]);
}

function filterIndex(hash: i32): i32 {
  return (hash & (Limit.UserWordBits - 1)) >> 5;
}

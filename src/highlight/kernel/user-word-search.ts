// Notes where one of the user's words may start; `../rules/user-words.ts` then compares the spelling.
// It goes by the hash that the scanner has at hand for each word, so the number of the user's words hardly matters.
import { Class, characterLength } from "./bytes.js";
import { CANDIDATES, Limit, TEXT, USER_WORD_FILTER, USER_WORD_STARTS } from "./memory.js";
import { extendHash, has, skip } from "./text.js";

export enum UserWordKinds {
  None,
  /** Like `Words`, and none could be part of a date or a number, so those are not searched. */
  Names,
  /** All open with a letter or digit, so they are looked for along with the scan. */
  Words,
  /** Some open with a symbol, so they take a pass of their own. */
  Any,
}

export const search = { isOn: false, entersValues: false, length: 0 };

/** Used entries of `CANDIDATES`, after a scan. */
export function countCandidates(): number {
  return search.length;
}

/** For text that the scanner does not read word by word, such as the inside of a path. */
export function searchRange(start: number, end: number): void {
  for (let at = start; at < end; at++) {
    if (USER_WORD_STARTS[TEXT[at]] === 0) continue;
    const isWord = has(at, Class.Word);
    const keyEnd = isWord ? skip(at, Class.Word) : at + characterLength(TEXT[at]);
    let hash = 0;
    for (let inKey = at; inKey < keyEnd; inKey++) hash = extendHash(hash, TEXT[inKey]);
    considerWord(at, hash);
    if (isWord) at = keyEnd - 1;
  }
}

export function considerWord(start: number, hash: number): void {
  if ((USER_WORD_FILTER[(hash & (Limit.UserWordBits - 1)) >> 5] & (1 << hash)) === 0) return;
  CANDIDATES[search.length] = start;
  CANDIDATES[search.length + 1] = hash;
  search.length += 2;
}

// Notes where one of the user's words may start; `../rules/user-words.ts` then compares the spelling.
// It goes by the hash that the scanner has at hand for each word, so the number of the user's words hardly matters.
import { Class, characterLength } from "./bytes.js";
import { CANDIDATES, Limit, TEXT, USER_WORD_FILTER, USER_WORD_STARTS } from "./memory.js";
import { extendHash, has, skip, TEXT_START } from "./text.js";

export enum UserWordKinds {
  None,
  /** All open with a letter or digit, so the one byte between two words can be passed over. */
  Words,
  Any,
}

export const search = { kinds: UserWordKinds.None, searchedTo: 0, length: 0 };

export function beginSearch(kinds: UserWordKinds): void {
  search.kinds = kinds;
  search.searchedTo = TEXT_START;
  search.length = 0;
}

/** Used entries of `CANDIDATES`, after a scan. */
export function countCandidates(): number {
  return search.length;
}

/** Looks at a word that the scanner has read, and at whatever it passed over since the last one. */
export function visitWord(start: number, end: number, hash: number): void {
  if (start - search.searchedTo > UserWordKinds.Any - search.kinds) searchUpTo(start);
  search.searchedTo = end;
  consider(start, hash);
}

export function searchUpTo(end: number): void {
  for (let at = search.searchedTo; at < end; at++) {
    if (USER_WORD_STARTS[TEXT[at]] === 0) continue;
    const isWord = has(at, Class.Word);
    const keyEnd = isWord ? skip(at, Class.Word) : at + characterLength(TEXT[at]);
    let hash = 0;
    for (let inKey = at; inKey < keyEnd; inKey++) hash = extendHash(hash, TEXT[inKey]);
    consider(at, hash);
    if (isWord) at = keyEnd - 1;
  }
}

function consider(start: number, hash: number): void {
  if ((USER_WORD_FILTER[(hash & (Limit.UserWordBits - 1)) >> 5] & (1 << hash)) === 0) return;
  CANDIDATES[search.length] = start;
  CANDIDATES[search.length + 1] = hash;
  search.length += 2;
}

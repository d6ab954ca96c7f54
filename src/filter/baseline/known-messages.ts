// The messages of a baseline. A message is known by its kind and its constant words, in order. A template is such a
// list in which some words may be any word, as the summary's patterns have it.
import type { Token } from "../../patterns/tokens.js";
import { type HashSet, hashWord } from "./hash-set.js";

export interface Message {
  /** What must be the same beside the words, such as the level. */
  kind: string;
  constants: Token[];
}

// No word is like these two.
const ANY_WORD = " any";
const END = " end";

export function addMessage(known: HashSet, { kind, constants }: Message): void {
  known.add(hashMessage(kind, constants));
}

/** Each of its starts is added too, so that the set is a trie that a look-up can walk. */
export function addTemplate(known: HashSet, { kind, constants }: Message, isVariable: (token: Token) => boolean): void {
  let hash = hashWord(0, kind);
  for (const token of constants) {
    hash = hashWord(hash, isVariable(token) ? ANY_WORD : token.text);
    known.add(hash);
  }
  known.add(hashWord(hash, END));
}

export function isKnown(known: HashSet, { kind, constants }: Message): boolean {
  const matchesFrom = (index: number, hash: number): boolean => {
    if (index === constants.length) return known.has(hashWord(hash, END));
    const goesOnWith = (word: string): boolean => {
      const longer = hashWord(hash, word);
      return known.has(longer) && matchesFrom(index + 1, longer);
    };
    const { text, isOutcome } = constants[index];
    return goesOnWith(text) || (!isOutcome && goesOnWith(ANY_WORD));
  };
  return known.has(hashMessage(kind, constants)) || matchesFrom(0, hashWord(0, kind));
}

function hashMessage(kind: string, constants: Token[]): number {
  const ofWords = constants.reduce((hash, { text }) => hashWord(hash, text), hashWord(0, kind));
  return hashWord(ofWords, END);
}

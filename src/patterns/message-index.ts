import { type Level, MessageLimit, type MessageWords } from "../kernel/index.js";
import type { MessageKey } from "./masked-message.js";
import { outcomeHashes } from "./outcomes.js";

/** Each set of wildcards costs a look-up for every message with those separators that is not known as it stands. */
const MAX_WILDCARD_SETS = 24;
/** Two odd numbers for each word's position. A key is two weighted sums, so leaving a word out is two subtractions. */
const WEIGHTS = new Int32Array(2 * MessageLimit.Words);
for (let i = 0, seed = 0x2545f491; i < WEIGHTS.length; i++) {
  seed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + 0x9e3779b9;
  WEIGHTS[i] = seed | 1;
}

/** A hash table that finds a masked message by the hashes of its words, with no string made. */
export class MessageIndex<T extends MessageKey> {
  readonly messages: T[] = [];
  /** Each has a message's number, from 1 on. They are small, since most of a look-up's time is a miss in the cache. */
  private readonly slots: Uint16Array;
  /** The two sums of each message, by its number. */
  private readonly keys: Int32Array;
  /** The two sums of the message that was last looked for or added. */
  private readonly sums = new Int32Array(2);
  private readonly shift: number;
  /** By the hash of the separators, the sets of wildcards that some message has. The smallest come first. */
  private readonly wildcardSets = new Map<number, number[][]>();
  private readonly outcomes = outcomeHashes();

  constructor(capacity: number) {
    this.shift = Math.clz32(4 * capacity + 3);
    this.slots = new Uint16Array(1 << (32 - this.shift));
    this.keys = new Int32Array(2 * capacity + 2);
  }

  /** A hash of the message that was last looked for. */
  get lastHash(): number {
    return this.sums[1];
  }

  find(words: MessageWords, level: Level): T | undefined {
    const { sums } = this;
    this.sumUp(words.frame, words.hashes, words.count, level);
    const number = this.slots[this.findSlot(sums[0], sums[1])];
    return number > 0 ? this.messages[number - 1] : this.findWithWildcards(words);
  }

  /** Makes messages with these wildcards findable. Returns false if there is no room for another set. */
  registerWildcards(separators: number, wildcards: number[]): boolean {
    const sets = this.wildcardSets.get(separators) ?? [];
    if (sets.some((set) => set.join() === wildcards.join())) return true;
    if (sets.length === MAX_WILDCARD_SETS) return false;
    sets.push(wildcards);
    sets.sort((a, b) => a.length - b.length);
    this.wildcardSets.set(separators, sets);
    return true;
  }

  /** If a message with the same key is there already, returns that instead. */
  add(message: T): T {
    const { sums, slots, messages } = this;
    const { separators, hashes, level, wildcards } = message;
    this.sumUp(separators, Int32Array.from(hashes), hashes.length, level);
    if (wildcards.length > 0) this.registerWildcards(separators, wildcards);
    const slot = this.findSlot(sums[0], sums[1]);
    if (slots[slot] === 0) {
      messages.push(message);
      slots[slot] = messages.length;
      this.keys.set(sums, 2 * messages.length);
    }
    return messages[slots[slot] - 1];
  }

  private findWithWildcards(words: MessageWords): T | undefined {
    if (this.wildcardSets.size === 0) return undefined;
    for (const wildcards of this.wildcardSets.get(words.frame) ?? []) {
      const message = this.findWithout(words.hashes, wildcards);
      if (message && message.wildcards.length >= wildcards.length) return message;
    }
    return undefined;
  }

  private findWithout(hashes: Int32Array, wildcards: number[]): T | undefined {
    let first = this.sums[0];
    let second = this.sums[1];
    for (const word of wildcards) {
      const hash = hashes[word];
      if (this.outcomes.has(hash)) return undefined;
      first = (first - firstTerm(hash, word)) | 0;
      second = (second - secondTerm(hash, word)) | 0;
    }
    const number = this.slots[this.findSlot(first, second)];
    return number > 0 ? this.messages[number - 1] : undefined;
  }

  /** The key's slot, or the free one that it would get. */
  private findSlot(first: number, second: number): number {
    const { slots, keys } = this;
    let slot = Math.imul(first ^ second, 0x9e3779b1) >>> this.shift;
    for (let number = slots[slot]; number !== 0; number = slots[slot]) {
      if (keys[2 * number] === first && keys[2 * number + 1] === second) break;
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private sumUp(separators: number, hashes: Int32Array, count: number, level: Level): void {
    let first = separators;
    let second = Math.imul(separators + level, 0x85ebca6b);
    for (let word = 0; word < count; word++) {
      const hash = hashes[word];
      first = (first + firstTerm(hash, word)) | 0;
      second = (second + secondTerm(hash, word)) | 0;
    }
    this.sums[0] = first;
    this.sums[1] = second;
  }
}

function firstTerm(hash: number, word: number): number {
  return Math.imul(hash, WEIGHTS[2 * word]);
}

function secondTerm(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15), WEIGHTS[2 * word + 1]);
}

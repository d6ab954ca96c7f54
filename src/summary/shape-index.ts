import type { Level, MessageWords } from "../kernel/index.js";

/** What tells one shape from another. It is plain data. */
export interface ShapeKey {
  level: Level;
  frame: number;
  hashes: number[];
  open: number[];
}

const MOST_WORDS = 64;
/** Each costs a look-up for every message of that frame that is not known as it stands. */
const MOST_OPENINGS = 24;
/** Two odd numbers for each word's place. A key is two sums, so leaving a word out of it is two subtractions. */
const WEIGHTS = new Int32Array(2 * MOST_WORDS);
for (let i = 0, seed = 0x2545f491; i < WEIGHTS.length; i++) {
  seed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + 0x9e3779b9;
  WEIGHTS[i] = seed | 1;
}

/** Finds a message's shape by its hashes alone, with no string made. */
export class ShapeIndex<T extends ShapeKey> {
  readonly shapes: T[] = [];
  /** Half of the key of the message that was last looked for. */
  lastKey = 0;
  /** Triples: the two sums, and the shape's number from 1 on. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  /** By frame, the lists of words that some shape has open. */
  private readonly openings = new Map<number, number[][]>();

  constructor(capacity: number) {
    this.shift = Math.clz32(4 * capacity + 1);
    this.slots = new Int32Array(3 << (32 - this.shift));
  }

  find(words: MessageWords, level: Level): T | undefined {
    const { frame, count } = words;
    let first = frame;
    let second = Math.imul(frame + level, 0x85ebca6b);
    for (let word = 0; word < count; word++) {
      const hash = words.hashOf(word);
      first = (first + Math.imul(hash, WEIGHTS[2 * word])) | 0;
      second = (second + Math.imul(hash ^ (hash >>> 15), WEIGHTS[2 * word + 1])) | 0;
    }
    this.lastKey = second;
    const number = this.slots[this.seek(first, second) + 2];
    return number > 0 ? this.shapes[number - 1] : this.findOpen(words, first, second);
  }

  /** Whether a shape with these open words could be found. If so, that is settled from now on. */
  allowOpening(frame: number, open: number[]): boolean {
    const known = this.openings.get(frame) ?? [];
    if (known.some((words) => words.join() === open.join())) return true;
    if (known.length === MOST_OPENINGS) return false;
    this.openings.set(
      frame,
      [...known, open].sort((a, b) => a.length - b.length),
    );
    return true;
  }

  /** If one with the same key is there already, returns that instead. */
  add(shape: T): T {
    let first = shape.frame;
    let second = Math.imul(shape.frame + shape.level, 0x85ebca6b);
    shape.hashes.forEach((hash, word) => {
      first = (first + Math.imul(hash, WEIGHTS[2 * word])) | 0;
      second = (second + Math.imul(hash ^ (hash >>> 15), WEIGHTS[2 * word + 1])) | 0;
    });
    if (shape.open.length > 0) this.allowOpening(shape.frame, shape.open);
    const slot = this.seek(first, second);
    if (this.slots[slot + 2] === 0) this.slots.set([first, second, this.shapes.push(shape)], slot);
    return this.shapes[this.slots[slot + 2] - 1];
  }

  private findOpen(words: MessageWords, wholeFirst: number, wholeSecond: number): T | undefined {
    const openings = this.openings.size > 0 ? this.openings.get(words.frame) : undefined;
    if (openings === undefined) return undefined;
    for (const open of openings) {
      let first = wholeFirst;
      let second = wholeSecond;
      for (const word of open) {
        const hash = words.hashOf(word);
        first = (first - Math.imul(hash, WEIGHTS[2 * word])) | 0;
        second = (second - Math.imul(hash ^ (hash >>> 15), WEIGHTS[2 * word + 1])) | 0;
      }
      const number = this.slots[this.seek(first, second) + 2];
      if (number > 0 && this.shapes[number - 1].open.length >= open.length) return this.shapes[number - 1];
    }
    return undefined;
  }

  /** The key's slot, or the free one that it would get. */
  private seek(first: number, second: number): number {
    const { slots } = this;
    let slot = 3 * (Math.imul(first ^ second, 0x9e3779b1) >>> this.shift);
    while (slots[slot + 2] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second))
      slot = slot + 3 === slots.length ? 0 : slot + 3;
    return slot;
  }
}

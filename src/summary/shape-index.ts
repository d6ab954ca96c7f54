import { type Level, MessageLimit, type MessageWords } from "../kernel/index.js";

/** What tells one shape from another. It is plain data. */
export interface ShapeKey {
  level: Level;
  frame: number;
  hashes: number[];
  open: number[];
}

/** Each costs a look-up for every message of that frame that is not known as it stands. */
const MAX_OPENINGS = 24;
/** Two odd numbers for each word's place. A key is two sums, so leaving a word out of it is two subtractions. */
const WEIGHTS = new Int32Array(2 * MessageLimit.Words);
for (let i = 0, seed = 0x2545f491; i < WEIGHTS.length; i++) {
  seed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) + 0x9e3779b9;
  WEIGHTS[i] = seed | 1;
}
/** The key at hand. */
const SUMS = new Int32Array(2);

/** Finds a message's shape by its hashes alone, with no string made. */
export class ShapeIndex<T extends ShapeKey> {
  readonly shapes: T[] = [];
  /** Each has a shape's number, from 1 on. They are small, since most of a look-up's time is a miss in the cache. */
  private readonly slots: Uint16Array;
  /** By a shape's number. */
  private readonly keys: Int32Array;
  private readonly shift: number;
  /** By frame, the lists of words that some shape has open. */
  private readonly openings = new Map<number, number[][]>();

  constructor(capacity: number) {
    this.shift = Math.clz32(4 * capacity + 3);
    this.slots = new Uint16Array(1 << (32 - this.shift));
    this.keys = new Int32Array(2 * capacity + 2);
  }

  /** Half of the key of the message that was last looked for. */
  get lastKey(): number {
    return SUMS[1];
  }

  find(words: MessageWords, level: Level): T | undefined {
    sumUp(words.frame, words.hashes, words.count, level);
    const number = this.slots[this.seek(SUMS[0], SUMS[1])];
    return number > 0 ? this.shapes[number - 1] : this.findOpen(words);
  }

  /** Whether a shape with these open words could be found. If so, that is settled from now on. */
  allowOpening(frame: number, open: number[]): boolean {
    const known = this.openings.get(frame) ?? [];
    if (known.some((words) => words.join() === open.join())) return true;
    if (known.length === MAX_OPENINGS) return false;
    known.push(open);
    this.openings.set(
      frame,
      known.sort((a, b) => a.length - b.length),
    );
    return true;
  }

  /** If one with the same key is there already, returns that instead. */
  add(shape: T): T {
    const { frame, hashes, level, open } = shape;
    sumUp(frame, Int32Array.from(hashes), hashes.length, level);
    if (open.length > 0) this.allowOpening(frame, open);
    const slot = this.seek(SUMS[0], SUMS[1]);
    if (this.slots[slot] === 0) {
      this.slots[slot] = this.shapes.push(shape);
      this.keys.set(SUMS, 2 * this.shapes.length);
    }
    return this.shapes[this.slots[slot] - 1];
  }

  private findOpen(words: MessageWords): T | undefined {
    const openings = this.openings.size > 0 ? this.openings.get(words.frame) : undefined;
    if (openings === undefined) return undefined;
    for (const open of openings) {
      let first = SUMS[0];
      let second = SUMS[1];
      for (const word of open) {
        const hash = words.hashes[word];
        first = (first - firstTerm(hash, word)) | 0;
        second = (second - secondTerm(hash, word)) | 0;
      }
      const number = this.slots[this.seek(first, second)];
      if (number > 0 && this.shapes[number - 1].open.length >= open.length) return this.shapes[number - 1];
    }
    return undefined;
  }

  /** The key's slot, or the free one that it would get. */
  private seek(first: number, second: number): number {
    const { slots, keys } = this;
    let slot = Math.imul(first ^ second, 0x9e3779b1) >>> this.shift;
    while (slots[slot] !== 0 && (keys[2 * slots[slot]] !== first || keys[2 * slots[slot] + 1] !== second))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}

function sumUp(frame: number, hashes: Int32Array, count: number, level: Level): void {
  let first = frame;
  let second = Math.imul(frame + level, 0x85ebca6b);
  for (let word = 0; word < count; word++) {
    const hash = hashes[word];
    first = (first + firstTerm(hash, word)) | 0;
    second = (second + secondTerm(hash, word)) | 0;
  }
  SUMS[0] = first;
  SUMS[1] = second;
}

function firstTerm(hash: number, word: number): number {
  return Math.imul(hash, WEIGHTS[2 * word]);
}

function secondTerm(hash: number, word: number): number {
  return Math.imul(hash ^ (hash >>> 15), WEIGHTS[2 * word + 1]);
}

// A masked message is a message with its sure variables, such as numbers and paths, blanked out. Records that have the
// same level and masked message are counted together. cluster.ts later joins masked messages into patterns.

import { Level } from "../kernel/index.js";
import { Histogram, LINE_SCALE, TIME_SCALE } from "./histogram.js";
import { isRequest } from "./tokens.js";

const HISTOGRAM_CELLS = 64;
/** An error's records are counted within a burst, which may be a small part of the log. */
const HISTOGRAM_CELLS_OF_ERROR = 512;
const BYTES_PER_CLUSTERED_WORD = 128;

/** Where a record stands. */
export interface Location {
  input: string;
  /** From 1 on, within its input. */
  line: number;
  /** Among the lines of all inputs, in the order in which they were read. */
  position: number;
  /** NaN if it has none. */
  time: number;
}

/** What tells one masked message from another. It is plain data. */
export interface MessageKey {
  level: Level;
  /** A hash of all that stands between the words. */
  separators: number;
  /** A hash for each word, which is 0 for a variable. */
  hashes: number[];
  /** The numbers of the words that were learnt to be variables, and now match any word. */
  wildcards: number[];
}

export class MaskedMessage implements MessageKey {
  readonly level: Level;
  readonly separators: number;
  readonly hashes: number[];
  wildcards: number[];
  count = 0;
  first: Location;
  readonly last: Location;
  /** Some of its records are crashes or fatal; its records are errors, by their level or their status. */
  isCrash: boolean;
  readonly isError: boolean;
  readonly byTime: Histogram;
  readonly byPosition: Histogram;
  /** One string takes much less memory than the list of its parts. */
  private joinedParts: string;

  /** `parts` are as `MessageWords.toParts` gives them. In them and in `example`, a character stands for a byte. */
  constructor(
    key: MessageKey,
    parts: string[],
    public example: string,
    location: Location,
  ) {
    this.level = key.level;
    this.separators = key.separators;
    this.hashes = key.hashes;
    this.wildcards = key.wildcards;
    this.joinedParts = parts.join("\n");
    this.isCrash = key.level === Level.Fatal;
    this.isError = key.level >= Level.Error || (isRequest(parts) && parts[1].startsWith("5"));
    const cells = this.isError ? HISTOGRAM_CELLS_OF_ERROR : HISTOGRAM_CELLS;
    this.byTime = new Histogram(TIME_SCALE, cells);
    this.byPosition = new Histogram(LINE_SCALE, cells);
    this.first = { ...location };
    this.last = { ...location };
  }

  get parts(): string[] {
    return this.joinedParts.split("\n");
  }

  /** The memory that it takes, roughly, in bytes. */
  get size(): number {
    return this.joinedParts.length + this.example.length + BYTES_PER_CLUSTERED_WORD * this.hashes.length;
  }

  add(location: Location): void {
    const { last } = this;
    this.count++;
    // A record whose trace was awaited is added late.
    if (location.position < this.first.position) this.first = { ...location };
    if (location.position > last.position) {
      last.input = location.input;
      last.line = location.line;
      last.position = location.position;
    }
    this.byPosition.add(location.position);
    if (!Number.isNaN(location.time)) this.byTime.add(location.time);
  }

  merge(other: MaskedMessage): void {
    this.count += other.count;
    this.isCrash ||= other.isCrash;
    if (other.first.position < this.first.position) {
      this.first = other.first;
      this.example = other.example;
    }
    if (other.last.position > this.last.position) Object.assign(this.last, other.last);
    if (other.wildcards.length > this.wildcards.length) this.wildcards = other.wildcards;
    this.byTime.addAll(other.byTime);
    this.byPosition.addAll(other.byPosition);
  }

  setWildcards(words: number[]): void {
    const { parts } = this;
    for (const word of words) {
      parts[2 * word + 1] = "";
      this.hashes[word] = 0;
    }
    this.joinedParts = parts.join("\n");
    this.wildcards = words;
  }
}

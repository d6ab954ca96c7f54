import type { Level } from "../kernel/index.js";
import { Histogram, LINE_SCALE, TIME_SCALE } from "./histogram.js";

const CELLS = 64;

/** Where a record stands. */
export interface Place {
  input: string;
  /** From 1 on, within its input. */
  line: number;
  /** Among the lines of all inputs, in the order in which they were read. */
  position: number;
  /** NaN if it has none. */
  time: number;
}

/** The records of one level whose messages are the same once the sure variables are masked. */
export class Shape {
  count = 0;
  first: Place;
  readonly last: Place;
  readonly byTime = new Histogram(TIME_SCALE, CELLS);
  readonly byPosition = new Histogram(LINE_SCALE, CELLS);
  /** The words that were learnt to be variables, and stand for any word. */
  open: number[] = [];
  /** `MessageWords.toParts`, joined by line feeds. */
  private text: string;

  /** In `parts` and `example`, a character stands for a byte. */
  constructor(
    readonly level: Level,
    readonly frame: number,
    readonly hashes: number[],
    parts: string[],
    public example: string,
    place: Place,
  ) {
    this.text = parts.join("\n");
    this.first = { ...place };
    this.last = { ...place };
  }

  get parts(): string[] {
    return this.text.split("\n");
  }

  /** Roughly, in bytes, with what its words take while they are clustered. */
  get size(): number {
    return this.text.length + this.example.length + 128 * this.hashes.length;
  }

  add(place: Place): void {
    const { last } = this;
    this.count++;
    last.input = place.input;
    last.line = place.line;
    last.position = place.position;
    this.byPosition.add(place.position);
    if (!Number.isNaN(place.time)) this.byTime.add(place.time);
  }

  absorb(other: Shape): void {
    this.count += other.count;
    if (other.first.position < this.first.position) [this.first, this.example] = [other.first, other.example];
    if (other.last.position > this.last.position) Object.assign(this.last, other.last);
    this.byTime.addAll(other.byTime);
    this.byPosition.addAll(other.byPosition);
  }

  openWords(words: number[]): void {
    const { parts } = this;
    for (const word of words) {
      parts[2 * word + 1] = "";
      this.hashes[word] = 0;
    }
    this.text = parts.join("\n");
    this.open = words;
  }
}

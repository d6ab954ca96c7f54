import { countLineFeeds } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import { type MayWait, PENDING } from "./pending.js";
import { countBelow } from "./sorted.js";
import type { Store } from "./store/store.js";

const SPACING = 256 * 1024;
const BUFFER = Buffer.allocUnsafeSlow(SPACING);

/** Line numbers, from checkpoints that are counted a few at a time. */
export class LineNumbers {
  /** The line feeds before each multiple of `SPACING`, from the log's origin. */
  private readonly checkpoints = [0];
  private readonly origin: number;
  /** Rows are numbered one after the other, so the last answer is the best place to count on from. */
  private last: { offset: number; lineFeeds: number };
  private end = { size: -1, lines: 0 };

  constructor(private readonly store: Store) {
    this.origin = store.extent.origin;
    this.last = { offset: this.origin, lineFeeds: 0 };
  }

  /** The share that has been counted, until that is all. */
  get progress(): number | undefined {
    const { origin, counted, store } = this;
    return this.uncounted < SPACING ? undefined : (counted - origin) / (store.size - origin);
  }

  /** In bytes. */
  get uncounted(): number {
    return this.store.size - this.counted;
  }

  /** The number of the last line. */
  get lastNumber(): number | undefined {
    const { store } = this;
    if (this.progress !== undefined) return undefined;
    if (this.end.size !== store.size) {
      const lines = this.countBefore(store.size) + Number(!store.opensLine(store.size));
      this.end = { size: store.size, lines };
    }
    return store.extent.firstNumber + this.end.lines - 1;
  }

  countFor(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    while (this.progress !== undefined && performance.now() < deadline) {
      const { checkpoints, counted } = this;
      checkpoints.push(checkpoints[checkpoints.length - 1] + this.count(counted, counted + SPACING));
    }
  }

  /** Of the line that `offset` is in, once the count has come that far. */
  numberAt(offset: number): number | undefined {
    return offset - this.counted < SPACING ? this.store.extent.firstNumber + this.countBefore(offset) : undefined;
  }

  /** Where the line starts. Past the last line, the end of the log. */
  offsetOf(number: number): MayWait<number> {
    const wanted = number - this.store.extent.firstNumber;
    const index = Math.max(0, countBelow(this.checkpoints, wanted) - 1);
    if (index === this.checkpoints.length - 1 && this.progress !== undefined) throw PENDING;
    const from = this.origin + index * SPACING;
    const bytes = this.store.read(from, from + SPACING, BUFFER);
    let at = 0;
    for (let passed = this.checkpoints[index]; passed < wanted && at < bytes.length; passed++)
      at = bytes.indexOf(Byte.LineFeed, at) + 1 || bytes.length;
    return from + at;
  }

  private get counted(): number {
    return this.origin + (this.checkpoints.length - 1) * SPACING;
  }

  private countBefore(offset: number): number {
    const index = Math.max(0, Math.floor((offset - this.origin) / SPACING));
    const checkpoint = { offset: this.origin + index * SPACING, lineFeeds: this.checkpoints[index] };
    const known = this.last.offset <= offset && this.last.offset > checkpoint.offset ? this.last : checkpoint;
    this.last = { offset, lineFeeds: known.lineFeeds + this.count(known.offset, offset) };
    return this.last.lineFeeds;
  }

  private count(from: number, to: number): number {
    return countLineFeeds(this.store.read(from, to, BUFFER));
  }
}

import { Spill } from "../../support/spill.js";

/** So much of the texts stays in memory, and as much of the histograms. */
export const SPILL_BYTES = 8 * 1024 * 1024;
/** Below this, the texts of forreadBack values are left where they are. */
const MIN_BYTES_TO_COMPACT = 128 * 1024 * 1024;
const WINDOW_BYTES = 256 * 1024;

/** The texts of a table's values, by their indexes. They are only read to be shown, so they may lie in a temp file. */
export class TextStore {
  private spill = new Spill(SPILL_BYTES);
  private readBack = Buffer.alloc(0);
  private readonly offsets: Float64Array;
  private readonly lengths: Int32Array;

  constructor(capacity: number) {
    this.offsets = new Float64Array(capacity);
    this.lengths = new Int32Array(capacity);
  }

  set(index: number, text: Buffer): void {
    this.offsets[index] = this.spill.size;
    this.lengths[index] = text.length;
    this.spill.append(text);
  }

  /** The result is valid until the next call. */
  get(index: number): Buffer {
    const length = this.lengths[index];
    if (length > this.readBack.length) this.readBack = Buffer.allocUnsafe(2 * length);
    return this.spill.readInto(this.readBack.subarray(0, length), this.offsets[index]);
  }

  move(from: number, to: number): void {
    this.offsets[to] = this.offsets[from];
    this.lengths[to] = this.lengths[from];
  }

  /** Gives back the room of all but the first `count` texts, if that is worth it. Their offsets rise with their indexes. */
  compact(count: number): void {
    const { spill, offsets, lengths } = this;
    const used = lengths.subarray(0, count).reduce((sum, length) => sum + length, 0);
    if (spill.size < Math.max(MIN_BYTES_TO_COMPACT, 4 * used)) return;
    this.spill = new Spill(SPILL_BYTES);
    let window = Buffer.allocUnsafe(WINDOW_BYTES);
    let windowStart = Number.NEGATIVE_INFINITY;
    for (let index = 0; index < count; index++) {
      if (offsets[index] + lengths[index] > windowStart + window.length) {
        if (lengths[index] > window.length) window = Buffer.allocUnsafe(lengths[index]);
        windowStart = offsets[index];
        spill.readInto(window, windowStart);
      }
      const start = offsets[index] - windowStart;
      this.set(index, window.subarray(start, start + lengths[index]));
    }
    spill.clear();
  }

  /** Gives back the temp file. */
  close(): void {
    this.spill.clear();
  }
}

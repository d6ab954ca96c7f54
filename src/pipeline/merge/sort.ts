import type { Block } from "./backlog.js";
import type { MergeInput } from "./input.js";
import type { MergeLane } from "./lane.js";

/** A run ends at whichever of these it reaches first. */
const RUN_BYTES = 16 * 1024 * 1024;
const RUN_PIECES = 256 * 1024;
/** The most that is taken in, or handed on, at a time. */
const STEP_BYTES = 32 * 1024;

/**
 * `--sort`. It gathers the records of one log after another into runs that fit in memory. Each run is sorted and becomes
 * a lane of a merge, whose ties go to the earlier lane, so the whole sort is stable. A piece is a record or a part of
 * one: the parts have the same time and come in a row, so they stay together.
 */
export class Sorter {
  /** The run, and after it room to put its pieces in order. A short copy within one buffer is the quickest by far. */
  private readonly bytes = Buffer.allocUnsafeSlow(RUN_BYTES + STEP_BYTES);
  private readonly times = new Float64Array(RUN_PIECES);
  /** Each piece ends where the next starts. */
  private readonly starts = new Int32Array(RUN_PIECES + 1);
  private count = 0;
  /** That of the last record. */
  private time = Number.NEGATIVE_INFINITY;

  constructor(private readonly input: MergeInput) {}

  /** What comes before a log's first time, such as a table's header, stays at the top. */
  beginLog(): void {
    this.time = Number.NEGATIVE_INFINITY;
  }

  add({ bytes, times }: Block): void {
    for (let from = 0, pair = 0; from < bytes.length; from += STEP_BYTES) {
      const to = Math.min(from + STEP_BYTES, bytes.length);
      // A step has no more pieces than bytes.
      if (this.count + STEP_BYTES > RUN_PIECES || this.starts[this.count] + STEP_BYTES > RUN_BYTES) this.endRun();
      const shift = this.starts[this.count] - from;
      bytes.copy(this.bytes, from + shift, from, to);
      for (; pair < times.length && times[pair] < to; pair += 2) {
        if (times[pair + 1] !== this.time) this.endPiece(times[pair] + shift);
        this.time = times[pair + 1];
      }
      this.endPiece(to + shift);
    }
  }

  /** Hands what has been gathered to the merge. */
  endRun(): void {
    const { times, count } = this;
    if (count === 0) return;
    const order: number[] = [];
    for (let piece = 0; piece < count; piece++) order.push(piece);
    // `|| 0` is for two times that are both infinite.
    order.sort((a, b) => times[a] - times[b] || 0);
    this.handOver(order, this.input.addLane(true));
    this.count = 0;
  }

  private endPiece(end: number): void {
    if (end === this.starts[this.count]) return;
    this.times[this.count++] = this.time;
    this.starts[this.count] = end;
  }

  private handOver(order: number[], lane: MergeLane): void {
    const { bytes, starts } = this;
    for (let next = 0; next < order.length; ) {
      const times: number[] = [];
      let length = 0;
      for (; next < order.length; next++) {
        const piece = order[next];
        const size = starts[piece + 1] - starts[piece];
        if (length + size > STEP_BYTES) break;
        times.push(length, this.times[piece]);
        bytes.copyWithin(RUN_BYTES + length, starts[piece], starts[piece + 1]);
        length += size;
      }
      lane.defer({ bytes: bytes.subarray(RUN_BYTES, RUN_BYTES + length), times });
    }
  }
}

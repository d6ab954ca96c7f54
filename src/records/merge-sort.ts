import { ByteBuilder } from "../support/byte-builder.js";
import type { Block } from "./merge-backlog.js";
import type { MergeInput } from "./merge-input.js";

/** A run ends at whichever of these it reaches first. */
const RUN_BYTES = 16 * 1024 * 1024;
const RUN_PIECES = 256 * 1024;
const HANDED_BYTES = 64 * 1024;

/**
 * `--sort`. It gathers the records of one log after another into runs that fit in memory. Each run is sorted and becomes
 * a lane of a merge, whose ties go to the earlier lane, so the whole sort is stable. A piece is a record or a part of
 * one: the parts have the same time and come in a row, so they stay together.
 */
export class Sorter {
  private readonly bytes = Buffer.allocUnsafeSlow(RUN_BYTES);
  private readonly times = new Float64Array(RUN_PIECES);
  /** Each piece ends where the next starts. */
  private readonly starts = new Int32Array(RUN_PIECES + 1);
  private readonly sorted = new ByteBuilder();
  private count = 0;
  /** That of the last record. */
  private time = Number.NEGATIVE_INFINITY;

  constructor(private readonly input: MergeInput) {}

  /** What comes before a log's first time, such as a table's header, stays at the top. */
  beginLog(): void {
    this.time = Number.NEGATIVE_INFINITY;
  }

  add({ bytes, times }: Block): void {
    let start = 0;
    for (let i = 0; i < times.length; i += 2) {
      if (times[i + 1] === this.time) continue;
      this.addPiece(bytes, start, times[i]);
      start = times[i];
      this.time = times[i + 1];
    }
    this.addPiece(bytes, start, bytes.length);
  }

  /** Hands what has been gathered to the merge. */
  endRun(): void {
    const { bytes, times, starts, sorted, count } = this;
    if (count === 0) return;
    const lane = this.input.addLane(true);
    // `|| 0` is for two times that are both infinite.
    const order = Array.from({ length: count }, (_, piece) => piece).sort((a, b) => times[a] - times[b] || 0);
    let opened: number[] = [];
    for (const piece of order) {
      opened.push(sorted.length, times[piece]);
      sorted.append(bytes, starts[piece], starts[piece + 1]);
      if (sorted.length < HANDED_BYTES) continue;
      lane.defer({ bytes: sorted.take(), times: opened });
      opened = [];
    }
    lane.defer({ bytes: sorted.take(), times: opened });
    this.count = 0;
  }

  private addPiece(bytes: Buffer, from: number, to: number): void {
    for (let at = from; at < to; ) {
      if (this.count === RUN_PIECES || this.starts[this.count] === RUN_BYTES) this.endRun();
      const start = this.starts[this.count];
      const length = bytes.copy(this.bytes, start, at, to);
      this.times[this.count++] = this.time;
      this.starts[this.count] = start + length;
      at += length;
    }
  }
}

import type { Spill } from "../../support/spill.js";

/** Every lane of a merge has a block in memory, and there may be many thousands of lanes. */
const BLOCK_BYTES = 4096;
/** No more records than bytes open in a block, and each has two numbers. */
const NUMBERS = new Float64Array(2 * BLOCK_BYTES + BLOCK_BYTES / Float64Array.BYTES_PER_ELEMENT);
const BLOCK = Buffer.from(NUMBERS.buffer);

/** Some of a log's output. `times` has an `offset, time` pair for each record that opens in `bytes`. */
export interface Block {
  bytes: Buffer;
  times: ArrayLike<number>;
}

/** A queue of one lane's blocks, kept in a spill that all lanes share. A block is stored as its times, then its bytes. */
export class Backlog {
  /** For each block: its position in the spill, the length of its `times`, and that of its `bytes`. */
  private index: number[] = [];
  private next = 0;

  constructor(private readonly spill: Spill) {}

  get isEmpty(): boolean {
    return this.next === this.index.length;
  }

  push({ bytes, times }: Block): void {
    for (let start = 0, pair = 0; start < bytes.length; start += BLOCK_BYTES) {
      const end = Math.min(start + BLOCK_BYTES, bytes.length);
      let count = 0;
      for (; pair < times.length && times[pair] < end; pair += 2) {
        // A record with no bytes gives way to the next.
        if (times[pair + 2] === times[pair]) continue;
        NUMBERS[count++] = times[pair] - start;
        NUMBERS[count++] = times[pair + 1];
      }
      const timesEnd = count * NUMBERS.BYTES_PER_ELEMENT;
      this.index.push(this.spill.size, count, end - start);
      this.spill.append(BLOCK.subarray(0, timesEnd + bytes.copy(BLOCK, timesEnd, start, end)));
    }
  }

  /** The block is valid until any backlog is used again. */
  shift(): Block {
    const [position, count, length] = this.index.slice(this.next, this.next + 3);
    this.next += 3;
    if (this.isEmpty) [this.index, this.next] = [[], 0];
    const timesEnd = count * NUMBERS.BYTES_PER_ELEMENT;
    const block = this.spill.readInto(BLOCK.subarray(0, timesEnd + length), position);
    return { bytes: block.subarray(timesEnd), times: NUMBERS.subarray(0, count) };
  }
}

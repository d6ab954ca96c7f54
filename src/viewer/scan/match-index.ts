import { LruCache } from "../lru-cache.js";
import { type MayWait, PENDING } from "../pending.js";
import { countBelow } from "../sorted.js";
import { BLOCK, type BlockResult, blockOf, type Query, type Sweep } from "./query.js";

enum Block {
  Unknown,
  Empty,
  Filled,
}

const REMEMBERED_STARTS = 1024 * 1024;
/** New lines can change the verdict on those before them, by context or by record. */
const UNSETTLED_BYTES = BLOCK;
/** A count that is this close behind a growing log is not called unfinished again. */
const TOLERATED_BLOCKS = 64;
/** The thread that is at work on a shorter stretch ends it within one turn. */
const MIN_SHARED_BLOCKS = 32;

/**
 * The pieces that a query selects, as far as they are known. It holds a count for each block, and the offsets only for
 * blocks that were needed lately, so its memory does not grow with the matches. A look-up that it cannot answer leaves
 * a request for the scanner, and waits.
 */
export class MatchIndex {
  /** How much of the log it speaks of. This grows only by `extendTo`, so that a flood cannot outrun every answer. */
  size = 0;
  /** The block that a look-up is waiting for, and the direction in which it would go on from an empty one. */
  pendingRequest: { block: number; step: number } | undefined;
  /** Totals so far. */
  pieces = 0;
  lines = 0;
  private blocks = new Uint8Array(0);
  private readonly counts: { pieces: number; lines: number }[] = [];
  private readonly starts = new LruCache<number, Uint32Array>(REMEMBERED_STARTS, ({ length }) => length);
  private unknownBlocks = 0;
  private wasComplete = false;

  constructor(
    readonly query: Query,
    private readonly start: number,
    size: number,
  ) {
    this.extendTo(size);
  }

  /** The share that has been scanned, until that is all. */
  get progress(): number | undefined {
    this.wasComplete ||= this.unknownBlocks === 0;
    if (this.wasComplete && this.unknownBlocks <= TOLERATED_BLOCKS) return undefined;
    return 1 - this.unknownBlocks / (this.blocks.length - blockOf(this.start));
  }

  /** The first piece that starts after `location`. */
  after(location: number): MayWait<number | undefined> {
    const from = Math.max(0, Math.floor(location) + 1);
    for (let block = this.seek(blockOf(from), 1); block in this.blocks; block = this.seek(block + 1, 1)) {
      const starts = this.startsIn(block, 1);
      const index = countBelow(starts, from - block * BLOCK);
      if (index < starts.length) return block * BLOCK + starts[index];
    }
    return undefined;
  }

  before(location: number): MayWait<number | undefined> {
    const last = Math.min(blockOf(location), this.blocks.length - 1);
    for (let block = this.seek(last, -1); block in this.blocks; block = this.seek(block - 1, -1)) {
      const starts = this.startsIn(block, -1);
      const index = countBelow(starts, location - block * BLOCK);
      if (index > 0) return block * BLOCK + starts[index - 1];
    }
    return undefined;
  }

  hasAnyIn(block: number): MayWait<boolean> {
    return this.blocks[block] === Block.Filled || this.startsIn(block).length > 0;
  }

  /** The offsets in one block, counted from its start. */
  startsIn(block: number, step = 0): MayWait<Uint32Array> {
    const starts = this.blocks[block] === Block.Empty ? new Uint32Array(0) : this.starts.get(block);
    if (starts) return starts;
    this.pendingRequest = { block, step };
    throw PENDING;
  }

  /** Which piece the one at `start` is, from 1. Nothing until all before it have been counted, or if it is none. */
  rankOf(start: number): MayWait<number | undefined> {
    const block = blockOf(start);
    if (!(block in this.blocks) || this.blocks.subarray(0, block).includes(Block.Unknown)) return undefined;
    const starts = this.startsIn(block);
    const index = countBelow(starts, start - block * BLOCK);
    if (starts[index] !== start - block * BLOCK) return undefined;
    return this.counts.slice(0, block).reduce((sum, { pieces }) => sum + pieces, index + 1);
  }

  /** How many pieces start at `offset` or later, of those that have been counted. */
  countFrom(offset: number): MayWait<number> {
    const block = blockOf(offset);
    if (!(block in this.blocks)) return 0;
    const starts = this.startsIn(block);
    const inBlock = starts.length - countBelow(starts, offset - block * BLOCK);
    return this.counts.slice(block + 1).reduce((sum, { pieces }) => sum + pieces, inBlock);
  }

  extendTo(size: number): void {
    const blocks = new Uint8Array(Math.ceil(size / BLOCK));
    const settled = Math.max(0, blockOf(this.size - UNSETTLED_BYTES));
    blocks.set(this.blocks.subarray(0, settled));
    blocks.fill(Block.Empty, 0, blockOf(this.start));
    for (let block = settled; block < this.blocks.length; block++) this.starts.delete(block);
    this.unknownBlocks = blocks.reduce((sum, state) => sum + Number(state === Block.Unknown), 0);
    [this.blocks, this.size] = [blocks, size];
  }

  /** What would meet the pending request. */
  planRequest(): Sweep | undefined {
    return this.pendingRequest && this.plan(this.pendingRequest.block, this.pendingRequest.step, true);
  }

  /** What is left to count: from `focus` to the end, and then from the start. Reading forwards is the quicker way. */
  planCount(focus: number): Sweep | undefined {
    const below = this.blocks.indexOf(Block.Unknown, Math.max(0, blockOf(focus)));
    const first = below >= 0 ? below : this.blocks.indexOf(Block.Unknown);
    return first < 0 ? undefined : this.plan(first, 1, false);
  }

  /** For another thread: on from `next`, or else from `share` of the way into the longest stretch that is left. */
  planShare(next: number, share: number): Sweep | undefined {
    const { blocks } = this;
    if (blocks[next] === Block.Unknown) return this.plan(next, 1, false);
    let longest = { first: 0, length: 0 };
    for (let block = 0, first = 0; block < blocks.length; block++) {
      if (blocks[block] !== Block.Unknown) first = block + 1;
      else if (block - first >= longest.length) longest = { first, length: block + 1 - first };
    }
    if (longest.length < MIN_SHARED_BLOCKS) return undefined;
    return this.plan(longest.first + Math.floor(share * longest.length), 1, false);
  }

  /** `size` is what the log's was for the scan. Returns whether the pending request has been met. */
  learn(results: BlockResult[], size: number): boolean {
    for (const { block, pieces, lines, starts } of results) {
      if (size !== this.size && block >= blockOf(size - UNSETTLED_BYTES)) continue;
      this.pieces += pieces - (this.counts[block]?.pieces ?? 0);
      this.lines += lines - (this.counts[block]?.lines ?? 0);
      this.counts[block] = { pieces, lines };
      if (this.blocks[block] === Block.Unknown) this.unknownBlocks--;
      this.blocks[block] = pieces > 0 ? Block.Filled : Block.Empty;
      if (starts) this.starts.set(block, starts);
    }
    const request = this.pendingRequest;
    if (request === undefined) return false;
    if (request.step !== 0) request.block = this.seek(request.block, request.step);
    const isEmpty = (this.blocks[request.block] ?? Block.Empty) === Block.Empty;
    if (!isEmpty && !this.starts.get(request.block)) return false;
    this.pendingRequest = undefined;
    return true;
  }

  private seek(from: number, step: number): number {
    let block = from;
    while (this.blocks[block] === Block.Empty) block += step;
    return block;
  }

  private plan(first: number, step: number, wantsStarts: boolean): Sweep {
    let last = first;
    while (step !== 0 && this.blocks[last + step] === Block.Unknown) last += step;
    return { query: this.query, first, last, wantsStarts };
  }
}

// The outputs of `--merge` and `--sort`. Lines get their labels first, since they are mixed with others afterwards.

import type { Origin } from "../input/source.js";
import { LineMerger } from "../output/line-merger.js";
import { ByteBuilder } from "../support/byte-builder.js";
import type { Block } from "./merge/backlog.js";
import { Direction } from "./merge/direction.js";
import type { MergeInput, Reading } from "./merge/input.js";
import type { MergeLane } from "./merge/lane.js";
import type { Merge } from "./merge/merge.js";
import { Sorter } from "./merge/sort.js";
import type { SortKey } from "./merge/sort-key.js";
import { TopRecords } from "./merge/top-records.js";
import type { SourceOutput } from "./outputs.js";

const BLOCK = new ByteBuilder();

/** Makes blocks of what is written for one log. */
class BlockWriter {
  /** It goes with the record after it. */
  gap: Buffer | undefined;
  private readonly lines = new LineMerger({ write: (bytes) => BLOCK.append(bytes) });

  /** The block is valid until the next is made. */
  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times: number[]): Block {
    const { lines, gap } = this;
    lines.turnTo(origin);
    const gapStart = BLOCK.length;
    if (gap) lines.insertLine(gap);
    this.gap = undefined;
    const start = BLOCK.length;
    lines.write(origin, bytes, label, times);
    for (let i = 0; i < times.length; i += 2) times[i] = times[i] === 0 ? gapStart : start + times[i];
    return { bytes: BLOCK.take(), times };
  }

  endLine(): Block {
    this.lines.turnTo(undefined);
    return { bytes: BLOCK.take(), times: [] };
  }
}

interface Log {
  blocks: BlockWriter;
  lane: MergeLane;
  /** Until it has been judged. */
  direction: Direction | undefined;
}

/** Each source has one. */
export class MergedOutput implements SourceOutput {
  private readonly input: MergeInput;
  /** By name, so that a rotated file and the next one keep their order. */
  private readonly logs = new Map<string, Log>();

  constructor(
    private readonly merge: Merge,
    reading: Reading,
    private readonly onNewestFirst: (name: string) => void,
  ) {
    this.input = merge.add(reading);
  }

  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times: number[] = []): void {
    if (bytes.length === 0) return;
    if (origin.isMember) this.merge.readAhead(this.input);
    const log = this.logOf(origin);
    const block = log.blocks.write(origin, bytes, label, times);
    if (this.input.reading === "ahead") log.lane.defer(block);
    else log.lane.add(block);
    this.merge.afterWrite(this.input);
    for (let i = 1; log.direction && i < times.length; i += 2) log.direction.observe(times[i]);
    if (log.direction?.isKnown) this.judgeDirection(origin.name, log);
  }

  writeGap(origin: Origin, line: Buffer, isFirst: boolean): void {
    if (!isFirst) this.logOf(origin).blocks.gap = line;
  }

  ready(bytes: number): Promise<void> | void {
    return this.merge.afterRead(this.input, bytes);
  }

  catchUp(): void {
    for (const [name, log] of this.logs) this.judgeDirection(name, log);
    this.merge.catchUp(this.input);
  }

  end(): void {
    for (const [name, log] of this.logs) this.judgeDirection(name, log);
    this.merge.end(this.input);
  }

  private judgeDirection(name: string, log: Log): void {
    if (log.direction?.isNewestFirst) this.onNewestFirst(name);
    log.direction = undefined;
  }

  private logOf({ name }: Origin): Log {
    let log = this.logs.get(name);
    if (log === undefined) {
      log = { lane: this.input.addLane(), blocks: new BlockWriter(), direction: new Direction() };
      this.logs.set(name, log);
    }
    return log;
  }
}

/** One serves every source. They have to be read one after the other, and nothing is shown until the last has ended. */
export class SortedOutput implements SourceOutput {
  private readonly input: MergeInput;
  private readonly sorter: Sorter | TopRecords;
  private readonly blocks = new BlockWriter();
  private origin: Origin | undefined;
  private openSources = 0;

  constructor(
    private readonly merge: Merge,
    key?: SortKey,
  ) {
    this.input = merge.add("ahead");
    this.sorter = key && Number.isFinite(key.limit) ? new TopRecords(this.input, key) : new Sorter(this.input);
  }

  /** To be called for each source, before any is read. */
  open(): this {
    this.openSources++;
    return this;
  }

  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times: number[] = []): void {
    if (bytes.length === 0) return;
    if (origin !== this.origin) {
      this.sorter.add(this.blocks.endLine());
      this.sorter.beginLog();
      this.origin = origin;
    }
    this.sorter.add(this.blocks.write(origin, bytes, label, times));
  }

  writeGap(_origin: Origin, line: Buffer, isFirst: boolean): void {
    if (!isFirst) this.blocks.gap = line;
  }

  ready(): void {}

  end(): void {
    if (--this.openSources > 0) return;
    this.sorter.add(this.blocks.endLine());
    this.sorter.endRun();
    this.merge.end(this.input);
  }
}

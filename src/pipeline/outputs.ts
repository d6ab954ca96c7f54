// Where one source's lines go: straight to the output, or first into a merge.
import type { Origin } from "../input/source.js";
import { LineMerger } from "../output/line-merger.js";
import type { Sink } from "../output/sink.js";
import type { Merge, MergeInput } from "../records/merge.js";
import type { MergeLane } from "../records/merge-lane.js";

export interface SourceOutput {
  /** `times` has an `offset, time` pair for each record that opens in `bytes`, and may be changed. */
  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times?: number[]): void;
  writeGap(origin: Origin, line: Buffer, isFirst: boolean): void;
  /** After each read of that many bytes. Settles when there is room for more. */
  ready(bytes: number): Promise<void> | void;
  catchUp?(): void;
  end?(): void;
}

/** One serves every source. */
export class DirectOutput implements SourceOutput {
  private hasShownGroup = false;

  constructor(
    private readonly lines: LineMerger,
    private readonly sink: Sink,
  ) {}

  write(origin: Origin, bytes: Buffer, label: Buffer | undefined): void {
    this.lines.write(origin, bytes, label);
  }

  /** As in grep, one file's groups are also set off from another's. */
  writeGap(_origin: Origin, line: Buffer): void {
    if (this.hasShownGroup) this.lines.insertLine(line);
    this.hasShownGroup = true;
  }

  ready(): Promise<void> | void {
    return this.sink.ready();
  }
}

interface Log {
  lines: LineMerger;
  lane: MergeLane;
  /** It goes with the record after it. */
  gap: Buffer | undefined;
}

export class MergedOutput implements SourceOutput {
  private readonly input: MergeInput;
  /** By name, so that a rotated file and the next one keep their order. */
  private readonly logs = new Map<string, Log>();

  constructor(
    private readonly merge: Merge,
    isLive: boolean,
    private readonly sink: Sink,
  ) {
    this.input = merge.add(isLive);
  }

  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times: number[] = []): void {
    if (bytes.length === 0) return;
    const log = this.logOf(origin);
    const { lines, lane, gap } = log;
    const now = Date.now();
    lane.prepare(now);
    lines.turnTo(origin);
    const gapStart = lane.bytes.length;
    if (gap) lines.insertLine(gap);
    log.gap = undefined;
    const start = lane.bytes.length;
    lines.write(origin, bytes, label, times);
    for (let i = 0; i < times.length; i += 2)
      lane.open(times[i] === 0 ? gapStart : start + times[i], times[i + 1], now);
    this.merge.afterWrite(this.input);
  }

  writeGap(origin: Origin, line: Buffer, isFirst: boolean): void {
    if (!isFirst) this.logOf(origin).gap = line;
  }

  ready(bytes: number): Promise<void> | void {
    return this.merge.afterRead(this.input, bytes, () => this.sink.ready());
  }

  catchUp(): void {
    this.merge.catchUp(this.input);
  }

  end(): void {
    this.merge.end(this.input);
  }

  private logOf({ name }: Origin): Log {
    let log = this.logs.get(name);
    if (log === undefined) {
      const lane = this.input.addLane();
      log = { lane, lines: new LineMerger({ write: (bytes) => lane.bytes.append(bytes) }), gap: undefined };
      this.logs.set(name, log);
    }
    return log;
  }
}

// Tells a tally of each record that the filters keep, a little at a time. A record's position is its offset.

import type { RecordSink } from "../../records/kept-records.js";
import { FirstKeptLines, Kept, type KeptInput } from "../../records/kept-records.js";
import { Needs } from "../../records/needs.js";
import { countBelow } from "../sorted.js";
import { BlockFilter } from "./block-filter.js";
import { BLOCK, blockOf, type Query } from "./query.js";
import type { Records } from "./records.js";

/** Read round each block, for the records that reach into it or out of it. */
const MARGIN = 16 * 1024;

export class RecordScan<Sink extends RecordSink> {
  /** Lines that start before this have been counted. */
  private reached: number;
  private readonly filter: BlockFilter | undefined;
  /** What the filters kept of the margin above. */
  private keptAbove: number[] = [];

  constructor(
    private readonly records: Records,
    query: Query,
    protected readonly tally: Sink,
  ) {
    this.filter = query.spec.conditions.length > 0 ? new BlockFilter(records, query) : undefined;
    this.reached = records.lines.store.start;
  }

  /** Returns how far it has come. */
  countUntil(deadline: number): number {
    const { store } = this.records.lines;
    while (this.reached < store.size) {
      this.count(this.reached, Math.min((blockOf(this.reached) + 1) * BLOCK, store.size));
      if (performance.now() > deadline) break;
    }
    return this.reached;
  }

  private count(from: number, to: number): void {
    const { records, tally } = this;
    const selected = this.filter?.select(blockOf(from));
    const kept = selected && new Set([...this.keptAbove, ...selected]);
    this.keptAbove = [...(kept ?? [])].filter((start) => start >= to - MARGIN);
    this.reached = to;
    if (selected?.length === 0) return;
    const readings = new Map<string, { input: KeptInput; firstLines: FirstKeptLines }>();
    const window = records.lines.widen({ from: from - MARGIN, to: to + MARGIN });
    records.read(window, Needs.Times, (lines, starts, { name, path = name }) => {
      const reading = readings.get(name) ?? {
        input: { name: path, linesBefore: () => 0 },
        firstLines: new FirstKeptLines(),
      };
      readings.set(name, reading);
      const verdicts = Uint8Array.from(starts, (start) => (kept?.has(start) === false ? Kept.No : Kept.Yes));
      reading.firstLines.mark(lines, verdicts);
      verdicts.fill(Kept.No, 0, countBelow(starts, from)).fill(Kept.No, countBelow(starts, to));
      tally.take({ lines, kept: verdicts, input: reading.input, positions: starts });
    });
  }
}

// Tells a tally of each record that the filters keep, a little at a time. A record's position is its offset.

import { Entries, Entry } from "../../records/entries.js";
import { Needs } from "../../records/needs.js";
import { RecentRecords } from "../../records/recent-records.js";
import type { RecordSink } from "../../reports/counter.js";
import { BlockFilter } from "./block-filter.js";
import { BLOCK, blockOf, type Query } from "./query.js";
import type { Records } from "./records.js";

/** Read round each block, for the records that reach into it or out of it. */
const MARGIN = 16 * 1024;

export class RecordScan<Sink extends RecordSink> {
  /** Lines that start before this have been counted. */
  private reached: number;
  private readonly filter: BlockFilter | undefined;
  private readonly entries = new Map<string, Entries>();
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
    const countedByInput = new Map<string, RecentRecords>();
    const location = { input: "", line: 0, position: 0, time: Number.NaN };
    const window = records.lines.widen({ from: from - MARGIN, to: to + MARGIN });
    records.read(window, Needs.Times, (lines, starts, { name, path = name }) => {
      location.input = path;
      const entries = this.entries.get(name) ?? new Entries();
      const counted = countedByInput.get(name) ?? new RecentRecords();
      this.entries.set(name, entries);
      countedByInput.set(name, counted);
      entries.read(lines);
      tally.noteStamps(entries, lines);
      tally.load(lines);
      for (let line = 0; line < lines.count; line++) {
        const start = starts[line];
        const kind = entries.kinds[line];
        if (kind === Entry.Nothing || kept?.has(start) === false) continue;
        // Where a filter drops a record's first line, the first that it keeps stands for the record.
        if (kind === Entry.Part && counted.get(lines.records[line])) continue;
        counted.set(lines.records[line], 1);
        if (start < from || start >= to) continue;
        location.position = start;
        location.time = entries.times[line];
        tally.add(lines, line, entries.levels[line], location);
      }
      tally.unload?.();
    });
  }
}

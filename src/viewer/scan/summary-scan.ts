// Counts a log for the timeline and the patterns, a little at a time. A record's position is its offset.
import { Needs } from "../../records/needs.js";
import { Entries, Entry } from "../../summary/entries.js";
import type { Grid } from "../../summary/histogram.js";
import { packPattern } from "../../summary/pattern-matcher.js";
import { type PatternRow, toRow } from "../../summary/pattern-rows.js";
import { findPatterns } from "../../summary/patterns.js";
import { RecentRecords } from "../../summary/recent-records.js";
import { Tally } from "../../summary/tally.js";
import { BlockFilter } from "./block-filter.js";
import { BLOCK, blockOf, type Query } from "./query.js";
import type { Records } from "./records.js";

export interface TimelineData {
  isTimed: boolean;
  grid: Grid;
  /** By stretch; the last are the offsets of their first records, or Infinity. */
  all: number[];
  errors: number[];
  offsets: number[];
}

export interface PatternsData {
  rows: (PatternRow & { packed: string })[];
  /** Records that are in no pattern. */
  others: number;
}

/** Read round each block, for the records that reach into it or out of it. */
const MARGIN = 16 * 1024;

export class SummaryScan {
  /** Lines that start before this have been counted. */
  private reached: number;
  private readonly tally = new Tally();
  private readonly filter: BlockFilter | undefined;
  private readonly entries = new Map<string, Entries>();
  /** What the filters kept of the margin above. */
  private keptAbove: number[] = [];

  constructor(
    private readonly records: Records,
    query: Query,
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

  describeTimeline(columns: number): TimelineData | undefined {
    const { records, timeline, isTimed } = this.tally;
    if (records === 0) return undefined;
    const { all, errors } = timeline.toChart(false);
    const grid = all.findGrid(columns);
    return {
      isTimed,
      grid,
      all: all.countIn(grid),
      errors: errors.countIn(grid),
      offsets: timeline.findPositions(grid),
    };
  }

  describePatterns(): PatternsData {
    const { table, timeline, isTimed } = this.tally;
    const { all } = timeline.toChart(false);
    return {
      rows: findPatterns(table.messages).map((each) => ({ ...toRow(each, all, isTimed), packed: packPattern(each) })),
      others: table.others.reduce((sum, count) => sum + count, 0),
    };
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
    records.read(window, Needs.Times, (lines, starts, { name }) => {
      const entries = this.entries.get(name) ?? new Entries();
      const counted = countedByInput.get(name) ?? new RecentRecords();
      this.entries.set(name, entries);
      countedByInput.set(name, counted);
      entries.read(lines);
      tally.noteStamps(entries);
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
    });
  }
}

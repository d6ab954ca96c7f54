// Counts a log for the timeline and the patterns.

import type { Grid } from "../../patterns/histogram.js";
import { packPattern } from "../../patterns/pattern-matcher.js";
import { findEpisodes } from "../../reports/summary/findings.js";
import { type PatternRow, toRow } from "../../reports/summary/pattern-rows.js";
import { Tally } from "../../reports/summary/tally.js";
import type { Query } from "./query.js";
import { RecordScan } from "./record-scan.js";
import type { Records } from "./records.js";

export interface TimelineData {
  isTimed: boolean;
  grid: Grid;
  /** By stretch; the last are the offsets of their first records, or Infinity. */
  all: number[];
  errors: number[];
  offsets: number[];
  /** Those that are drawn over others come last. */
  findings: { kind: "silent" | "slow" | "burst"; from: number; to: number }[];
}

export interface PatternsData {
  rows: (PatternRow & { packed: string })[];
  /** Records that are in no pattern. */
  others: number;
}

export class SummaryScan extends RecordScan<Tally> {
  constructor(records: Records, query: Query) {
    super(records, query, new Tally());
  }

  describeTimeline(columns: number): TimelineData | undefined {
    const { records, timeline, isTimed } = this.tally;
    if (records === 0) return undefined;
    const { all, errors } = timeline.toChart(false);
    const grid = all.findGrid(columns);
    const { bursts, slowdowns, silences } = findEpisodes(this.tally);
    return {
      isTimed,
      grid,
      all: all.countIn(grid),
      errors: errors.countIn(grid),
      offsets: timeline.findPositions(grid),
      findings: [
        ...silences.map(({ from, to }) => ({ kind: "silent" as const, from, to })),
        ...slowdowns.map(({ from, to }) => ({ kind: "slow" as const, from, to })),
        ...bursts.map(({ from, to }) => ({ kind: "burst" as const, from, to })),
      ],
    };
  }

  describePatterns(): PatternsData {
    const { table, timeline, isTimed } = this.tally;
    const { all } = timeline.toChart(false);
    return {
      rows: this.tally.findPatterns().map((each) => ({ ...toRow(each, all, isTimed), packed: packPattern(each) })),
      others: table.others.reduce((sum, count) => sum + count, 0),
    };
  }
}

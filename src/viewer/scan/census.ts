// Counts a log for the timeline and the patterns, a little at a time. A record's position is its offset.
import { Needs } from "../../records/needs.js";
import { Entries, Entry } from "../../summary/entries.js";
import type { Grid } from "../../summary/histogram.js";
import { packPattern } from "../../summary/pattern-matcher.js";
import { type PatternRow, toRow } from "../../summary/pattern-rows.js";
import { findPatterns } from "../../summary/patterns.js";
import { RecentRecords } from "../../summary/recent-records.js";
import { Tally } from "../../summary/tally.js";
import { type Filters, hidesAny } from "../filters.js";
import { BLOCK, blockOf } from "./query.js";
import type { Records } from "./records.js";
import { Selector } from "./selector.js";

export interface TimelineData {
  isTimed: boolean;
  grid: Grid;
  /** By stretch; the last are the offsets of their first records, or Infinity. */
  all: number[];
  errors: number[];
  places: number[];
}

export interface PatternsData {
  rows: (PatternRow & { packed: string })[];
  /** Records that are in no pattern. */
  others: number;
}

/** Read round each block, for the records that reach into it or out of it. */
const MARGIN = 16 * 1024;

export class Census {
  /** Lines that start before this have been counted. */
  private reached: number;
  private readonly tally = new Tally();
  private readonly selector: Selector | undefined;
  private readonly entries = new Map<string, Entries>();
  /** What the filters kept of the margin above. */
  private keptAbove: number[] = [];

  constructor(
    private readonly records: Records,
    filters: Filters,
  ) {
    this.selector = hidesAny(filters) ? new Selector(records, { filters }) : undefined;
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
      places: timeline.findPositions(grid),
    };
  }

  describePatterns(): PatternsData {
    const { table, timeline, isTimed } = this.tally;
    const { all } = timeline.toChart(false);
    return {
      rows: findPatterns(table.shapes).map((each) => ({ ...toRow(each, all, isTimed), packed: packPattern(each) })),
      others: table.others.reduce((sum, count) => sum + count, 0),
    };
  }

  private count(from: number, to: number): void {
    const { records, tally } = this;
    const selected = this.selector?.select(blockOf(from));
    const kept = selected && new Set([...this.keptAbove, ...selected]);
    this.keptAbove = [...(kept ?? [])].filter((start) => start >= to - MARGIN);
    this.reached = to;
    if (selected?.length === 0) return;
    const countedByInput = new Map<string, RecentRecords>();
    const place = { input: "", line: 0, position: 0, time: Number.NaN };
    records.read(records.lines.widen({ from: from - MARGIN, to: to + MARGIN }), Needs.Times, (lines, input) => {
      const entries = this.entries.get(input.name) ?? new Entries();
      const counted = countedByInput.get(input.name) ?? new RecentRecords();
      this.entries.set(input.name, entries);
      countedByInput.set(input.name, counted);
      entries.read(lines);
      tally.noteStamps(entries);
      tally.load(lines);
      for (let line = 0; line < lines.count; line++) {
        const [start, record, kind] = [input.starts[input.count + line], lines.records[line], entries.kinds[line]];
        if (kind === Entry.Nothing || kept?.has(start) === false || (kind === Entry.Part && counted.get(record)))
          continue;
        counted.set(record, 1);
        if (start < from || start >= to) continue;
        place.position = start;
        place.time = entries.times[line];
        tally.add(lines, line, entries.levels[line], place);
      }
    });
  }
}

/** The time of the line at `place`, or NaN. */
export function findTimeAt(records: Records, place: number): number {
  const start = records.lines.startOf(place);
  let time = Number.NaN;
  for (const reach of [MARGIN / 4, 8 * BLOCK]) {
    records.read(records.lines.widen({ from: start - reach, to: start + MARGIN / 4 }), Needs.Times, (lines, input) => {
      const line = input.starts.indexOf(start, input.count) - input.count;
      if (line >= 0 && line < lines.count) time = lines.stampTimes[line] || lines.times[line];
    });
    if (!Number.isNaN(time)) break;
  }
  return time;
}

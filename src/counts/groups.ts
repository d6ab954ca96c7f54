// The commonest groups of a tally, as they are shown.
import { BARS } from "../summary/pattern-rows.js";
import type { Cells } from "./cell-store.js";
import type { GroupTally } from "./group-tally.js";
import { unpackValues } from "./group-text.js";
import type { Stats } from "./measure.js";

export interface Group {
  /** For each key. It is null where the records lack that one. */
  values: (string | null)[];
  count: number;
  errors: number;
  /** For each key that is measured. */
  stats: Stats[];
  bars: number[] | undefined;
}

/** Groups are described a few at a time, so that their cells come to about this many at most. */
const CELLS_AT_ONCE = 100_000;
const USUAL_CELLS_OF_SERIES = 2000;

export class TopGroups implements Iterable<Group> {
  /** How many groups are left out, which is an estimate once rare ones were forgotten, and their counts together. */
  readonly more: number;
  readonly moreRecords: number;
  private readonly indexes: number[];
  private described: Group[] | undefined;

  constructor(
    private readonly tally: GroupTally,
    top: number,
  ) {
    const { table } = tally;
    this.indexes = table.rank(top)[0] ?? [];
    this.more = (table.countDistinct()[0] ?? 0) - this.indexes.length;
    const held = table.counts.subarray(0, table.size).reduce((sum, count) => sum + count, 0);
    const shown = this.indexes.reduce((sum, index) => sum + table.counts[index], 0);
    this.moreRecords = held + (table.losses.get(0)?.count ?? 0) - shown;
  }

  *[Symbol.iterator](): Iterator<Group> {
    const { indexes, tally } = this;
    // --stats alone has its one group even where nothing was counted.
    if (tally.by.length === 0 && indexes.length === 0) yield this.describeNothing();
    for (let from = 0, to = 0; from < indexes.length; from = to) {
      to = this.findTurnEnd(from);
      const groups = this.described ?? this.describe(indexes.slice(from, to));
      if (groups.length === indexes.length) this.described = groups;
      yield* groups;
    }
  }

  private findTurnEnd(from: number): number {
    const { table, measures } = this.tally;
    // A group weighs as much as a few cells itself.
    const weigh = (index: number): number =>
      8 + (measures.length + 1) * Math.min(table.counts[index], USUAL_CELLS_OF_SERIES);
    let to = from;
    for (let cells = 0; to < this.indexes.length && cells < CELLS_AT_ONCE; to++) cells += weigh(this.indexes[to]);
    return to;
  }

  private describe(indexes: number[]): Group[] {
    const { table, measures, trend } = this.tally;
    const hasCells = measures.length > 0 || trend !== undefined;
    const cells: Cells[] = hasCells ? this.tally.cells.collect(indexes.map((index) => table.ids[index])) : [];
    const countBars = trend?.prepareBars(BARS);
    return indexes.map((index, i) => ({
      values: unpackValues(table.texts.get(index)),
      count: table.counts[index],
      errors: table.errors[index],
      stats: measures.map((measure) => measure.describe(cells[i])),
      bars: countBars?.(cells[i]),
    }));
  }

  private describeNothing(): Group {
    const stats = this.tally.measures.map((measure) => measure.describe(new Map()));
    return { values: [], count: 0, errors: 0, stats, bars: undefined };
  }
}

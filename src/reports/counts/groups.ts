// The groups of a tally that are shown, in their order: the commonest, the largest, or those of each stretch of time.

import { groupBy } from "../../patterns/group-by.js";
import { BARS } from "../text/chart.js";
import { MAX_CELLS } from "./cell-store.js";
import type { GroupTally } from "./group-tally.js";
import { unpackStretch, unpackValues } from "./group-text.js";
import type { Stats } from "./measure.js";
import type { Stretches } from "./stretches.js";

export interface Group {
  /** For each key. It is null where the records lack that one. */
  values: (string | null)[];
  /** With `--every`, where its stretch starts. */
  time?: number;
  count: number;
  errors: number;
  /** For each key that is measured. */
  stats: Stats[];
  bars: number[] | undefined;
}

/** A list of up to so many groups is kept once it has been described. */
const MAX_KEPT = 1000;
/** A longer one is described in turns, whose cells should fit in one table. */
const USUAL_CELLS_OF_SERIES = 2000;
/** What it takes to look a group up, in cells. */
const CELLS_OF_GROUP = 4;
/** A longer run of empty stretches is left out, since one stamp of 1970 would make millions. */
const MAX_EMPTY_RUN = 10_000;

export class TopGroups implements Iterable<Group> {
  /** How many groups are left out, which is an estimate once rare ones were forgotten, and their counts together. */
  readonly more: number;
  readonly moreRecords: number;
  /** How many empty stretches are left out. It is known once the groups have been gone through. */
  skippedStretches = 0;
  private readonly indexes: number[];
  private described: Group[] | undefined;

  constructor(
    private readonly tally: GroupTally,
    top: number,
  ) {
    const { table } = tally;
    this.indexes = this.choose(top);
    this.more = (table.countDistinct()[0] ?? 0) - this.indexes.length;
    let held = 0;
    for (let index = 0; index < table.size; index++) held += table.countOf(index);
    const shown = this.indexes.reduce((sum, index) => sum + table.countOf(index), 0);
    this.moreRecords = held + (table.losses.get(0)?.count ?? 0) - shown;
  }

  *[Symbol.iterator](): Iterator<Group> {
    const { indexes, tally } = this;
    // --stats alone has its one group even where nothing was counted.
    if (tally.by.length === 0 && !tally.stretches && indexes.length === 0) yield this.describeNothing();
    if (indexes.length <= MAX_KEPT) this.described ??= [...this.describeAll(indexes)];
    const groups = this.described ?? this.describeAll(indexes);
    yield* tally.stretches && tally.sortBy === undefined ? this.fillGaps(groups, tally.stretches) : groups;
  }

  private choose(top: number): number[] {
    const { table, stretches, sortBy } = this.tally;
    if (!stretches && sortBy === undefined) return table.rank(top)[0] ?? [];
    const all = table.rank(Number.POSITIVE_INFINITY)[0] ?? [];
    if (sortBy === undefined) {
      const byStretch = [...groupBy(all, (index) => unpackStretch(table.texts.get(index)))];
      return byStretch.sort(([a], [b]) => a - b).flatMap(([, indexes]) => indexes.slice(0, top));
    }
    const sizes = Float64Array.from(this.measureAll(all, sortBy));
    const order = [...all.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b);
    return order.slice(0, top).map((place) => all[place]);
  }

  private *measureAll(indexes: number[], sortBy: string): Generator<number> {
    const measure = this.tally.measures.findIndex(({ key }) => key === sortBy);
    for (const { count, errors, stats } of this.describeAll(indexes)) {
      if (measure >= 0) yield stats[measure].p95 ?? Number.NEGATIVE_INFINITY;
      else yield sortBy === "errors" ? errors : count;
    }
  }

  private *fillGaps(groups: Iterable<Group>, stretches: Stretches): Generator<Group> {
    this.skippedStretches = 0;
    let next = stretches.first;
    let place = 0;
    for (const group of groups) {
      const number = unpackStretch(this.tally.table.texts.get(this.indexes[place++]));
      yield* this.describeEmpty(next, number, stretches);
      yield group;
      next = number + 1;
    }
    if (place > 0) yield* this.describeEmpty(next, stretches.last + 1, stretches);
  }

  private *describeEmpty(from: number, to: number, stretches: Stretches): Generator<Group> {
    if (to - from > MAX_EMPTY_RUN) this.skippedStretches += to - from;
    else
      for (let number = from; number < to; number++)
        yield { ...this.describeNothing(), time: stretches.startOf(number) };
  }

  private *describeAll(indexes: number[]): Generator<Group> {
    for (let from = 0, to = 0; from < indexes.length; from = to) {
      to = this.findTurnEnd(indexes, from);
      yield* this.describe(indexes.slice(from, to));
    }
  }

  private findTurnEnd(indexes: number[], from: number): number {
    const { table, measures } = this.tally;
    const weigh = (index: number): number =>
      CELLS_OF_GROUP + (measures.length + 1) * Math.min(table.countOf(index), USUAL_CELLS_OF_SERIES);
    let to = from;
    for (let cells = 0; to < indexes.length && cells < MAX_CELLS; to++) cells += weigh(indexes[to]);
    return to;
  }

  private *describe(indexes: number[]): Generator<Group> {
    const { table, measures, trend, stretches } = this.tally;
    const hasCells = measures.length > 0 || trend !== undefined;
    const cellsOf = hasCells ? this.tally.cells.collect(new Set(indexes.map((index) => table.ids[index]))) : undefined;
    const countBars = trend?.prepareBars(BARS);
    for (const index of indexes) {
      const cells = cellsOf?.(table.ids[index]) ?? [];
      const text = table.texts.get(index);
      yield {
        values: unpackValues(text),
        time: stretches?.startOf(unpackStretch(text)),
        count: table.countOf(index),
        errors: table.errorsOf(index),
        stats: measures.map((measure) => measure.describe(cells)),
        bars: countBars?.(cells),
      };
    }
  }

  private describeNothing(): Group {
    const stats = this.tally.measures.map((measure) => measure.describe([]));
    return { values: this.tally.by.map(() => null), count: 0, errors: 0, stats, bars: undefined };
  }
}

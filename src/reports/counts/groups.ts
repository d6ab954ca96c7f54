// The commonest groups of a tally, as they are shown.
import { BARS } from "../text/chart.js";
import { MAX_CELLS } from "./cell-store.js";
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

/** A list of up to so many groups is kept once it has been described. */
const MAX_KEPT = 1000;
/** A longer one is described in turns, whose cells should fit in one table. */
const USUAL_CELLS_OF_SERIES = 2000;
/** What it takes to look a group up, in cells. */
const CELLS_OF_GROUP = 4;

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
    let held = 0;
    for (let index = 0; index < table.size; index++) held += table.countOf(index);
    const shown = this.indexes.reduce((sum, index) => sum + table.countOf(index), 0);
    this.moreRecords = held + (table.losses.get(0)?.count ?? 0) - shown;
  }

  *[Symbol.iterator](): Iterator<Group> {
    const { indexes, tally } = this;
    // --stats alone has its one group even where nothing was counted.
    if (tally.by.length === 0 && indexes.length === 0) yield this.describeNothing();
    if (indexes.length <= MAX_KEPT) this.described ??= [...this.describeAll()];
    yield* this.described ?? this.describeAll();
  }

  private *describeAll(): Generator<Group> {
    for (let from = 0, to = 0; from < this.indexes.length; from = to) {
      to = this.findTurnEnd(from);
      yield* this.describe(this.indexes.slice(from, to));
    }
  }

  private findTurnEnd(from: number): number {
    const { table, measures } = this.tally;
    const weigh = (index: number): number =>
      CELLS_OF_GROUP + (measures.length + 1) * Math.min(table.countOf(index), USUAL_CELLS_OF_SERIES);
    let to = from;
    for (let cells = 0; to < this.indexes.length && cells < MAX_CELLS; to++) cells += weigh(this.indexes[to]);
    return to;
  }

  private *describe(indexes: number[]): Generator<Group> {
    const { table, measures, trend } = this.tally;
    const hasCells = measures.length > 0 || trend !== undefined;
    const cellsOf = hasCells ? this.tally.cells.collect(new Set(indexes.map((index) => table.ids[index]))) : undefined;
    const countBars = trend?.prepareBars(BARS);
    for (const index of indexes) {
      const cells = cellsOf?.(table.ids[index]) ?? [];
      yield {
        values: unpackValues(table.texts.get(index)),
        count: table.countOf(index),
        errors: table.errorsOf(index),
        stats: measures.map((measure) => measure.describe(cells)),
        bars: countBars?.(cells),
      };
    }
  }

  private describeNothing(): Group {
    const stats = this.tally.measures.map((measure) => measure.describe([]));
    return { values: [], count: 0, errors: 0, stats, bars: undefined };
  }
}

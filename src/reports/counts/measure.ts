// The statistics of one key. Its amounts go into buckets that are at most 1/128 of their value wide, so a percentile
// that is taken from within a bucket is off by less than 0.8%.
import { ValueKind } from "../../kernel/index.js";
import type { CellStore } from "./cell-store.js";
import { type Cell, listSeries, numberCell } from "./cell-table.js";

export const STATISTICS = ["count", "min", "mean", "p50", "p95", "p99", "max", "sum"] as const;

/** Without a value, all but `count` and `sum` are null. */
export type Stats = Record<(typeof STATISTICS)[number], number | null>;

/** Numbers and durations cannot be added up together, so each has a series. A lone 0 belongs to both. */
const KINDS = [ValueKind.Number, ValueKind.Duration, ValueKind.Zero];
export const SERIES_OF_MEASURE = KINDS.length;

const FLOAT = new DataView(new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
/** The upper half of a float has its sign, its exponent and 20 bits of its fraction, of which 7 are kept. */
const DROPPED_BITS = 13;
/** A sum of decimal fractions has noise in its last digits. */
const TRUE_DIGITS = 15;

export class Measure {
  /** How many values of each `ValueKind` there were. */
  private readonly seen = new Float64Array(ValueKind.Overflow);

  constructor(
    readonly key: string,
    private readonly firstSeries: number,
    private readonly store: CellStore,
  ) {}

  /** The commoner kind is the one that is reported. */
  get isDuration(): boolean {
    return this.seen[ValueKind.Duration] > this.seen[ValueKind.Number];
  }

  /** How many values were neither numbers nor durations. */
  get texts(): number {
    return this.seen[ValueKind.Text] + this.seen[ValueKind.Object];
  }

  /** How many were of the kind that is not reported. */
  get others(): number {
    return this.seen[this.isDuration ? ValueKind.Number : ValueKind.Duration];
  }

  /** Once for each value, however many groups its record is in. */
  note(kind: ValueKind): void {
    this.seen[kind]++;
  }

  add(group: number, kind: ValueKind, amount: number): void {
    if (kind === ValueKind.Text || kind === ValueKind.Object) return;
    FLOAT.setFloat64(0, amount);
    this.store.add(group, numberCell(this.seriesOf(kind), FLOAT.getInt32(0) >>> DROPPED_BITS), amount);
  }

  describe(ofGroup: Cell[]): Stats {
    const kind = this.isDuration ? ValueKind.Duration : ValueKind.Number;
    const cells = listSeries(ofGroup, this.seriesOf(kind), this.seriesOf(ValueKind.Zero));
    const count = cells.reduce((total, cell) => total + cell.count, 0);
    if (count === 0) return { count, min: null, mean: null, p50: null, p95: null, p99: null, max: null, sum: 0 };
    const sum = cells.reduce((total, cell) => total + cell.sum, 0);
    const percentile = (percent: number): number => findRanked(cells, Math.ceil((percent * count) / 100));
    return {
      count,
      min: cells[0].min,
      mean: withoutNoise(sum / count),
      p50: percentile(50),
      p95: percentile(95),
      p99: percentile(99),
      max: cells[cells.length - 1].max,
      sum: withoutNoise(sum),
    };
  }

  private seriesOf(kind: ValueKind): number {
    return this.firstSeries + kind - KINDS[0];
  }
}

/** The value of that rank, from 1. Those within a cell are taken to be evenly spaced. */
function findRanked(cells: Cell[], rank: number): number {
  let index = 0;
  for (; rank > cells[index].count; index++) rank -= cells[index].count;
  const { count, min, max } = cells[index];
  if (rank === 1 || min === max) return min;
  if (rank === count) return max;
  const between = min + ((max - min) * (rank - 1)) / (count - 1);
  return Number.isInteger(min) && Number.isInteger(max) ? Math.round(between) : withoutNoise(between);
}

function withoutNoise(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(TRUE_DIGITS));
}

// The durations of a log's records, over time. A series is those that can be compared: of one kind, in one log.

import { LINE_SCALE, TIME_SCALE } from "../../patterns/histogram.js";
import { type CellKind, SparseCells } from "../sparse-cells.js";

export interface DurationCell {
  start: number;
  records: number;
  /** How many durations each bucket has. */
  buckets: Uint32Array;
}

/** A bucket is a float's exponent and the first three bits of its fraction, so it is 6% to 12% wide. */
export const BUCKETS_OF_DOUBLING = 8;
const DROPPED_BITS = 17;
const FLOAT = new DataView(new ArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
/** They reach from 2 ** -14 to 2 ** 38, which is minutes in nanoseconds. */
const FIRST_BUCKET = (1023 - 14) * BUCKETS_OF_DOUBLING;
const BUCKETS = 52 * BUCKETS_OF_DOUBLING;
const MAX_CELLS = 2048;
/** For all series together. A cell takes 1.7 KB. */
const MAX_CELLS_IN_ALL = 12 * 1024;
const MAX_SERIES = 512;

const CELL_KIND: CellKind<DurationCell> = {
  create: (start) => ({ start, records: 0, buckets: new Uint32Array(BUCKETS) }),
  merge(into, { records, buckets }) {
    into.records += records;
    for (let bucket = 0; bucket < BUCKETS; bucket++) into.buckets[bucket] += buckets[bucket];
  },
};

export class Series {
  readonly cells: SparseCells<DurationCell>;
  private count = 0;
  private bucketSum = 0;

  constructor(
    readonly log: string,
    readonly hasUnit: boolean,
    readonly isTimed: boolean,
  ) {
    this.cells = new SparseCells(isTimed ? TIME_SCALE : LINE_SCALE, MAX_CELLS, CELL_KIND);
  }

  /** Returns how many buckets above a typical one the duration lies. */
  add(value: number, duration: number): number {
    const bucket = bucketOf(duration);
    const cell = this.cells.at(value);
    cell.records++;
    cell.buckets[bucket]++;
    this.bucketSum += bucket;
    return bucket - this.bucketSum / ++this.count;
  }
}

/** All series, in bounded memory. */
export class SeriesList {
  readonly all: Series[] = [];

  /** Nothing if there are too many. */
  create(log: string, hasUnit: boolean, isTimed: boolean): Series | undefined {
    if (this.all.length === MAX_SERIES) return undefined;
    const series = new Series(log, hasUnit, isTimed);
    this.all.push(series);
    return series;
  }

  /** To be called after each batch. */
  trim(): void {
    while (this.all.reduce((sum, { cells }) => sum + cells.size, 0) > MAX_CELLS_IN_ALL)
      this.all.reduce((a, b) => (b.cells.size > a.cells.size ? b : a)).cells.widen();
  }
}

export function sumCells(cells: DurationCell[]): DurationCell {
  const sum = CELL_KIND.create(cells[0]?.start ?? 0);
  for (const cell of cells) CELL_KIND.merge(sum, cell);
  return sum;
}

export function findPercentile({ records, buckets }: DurationCell, percent: number): number {
  let bucket = 0;
  for (let left = Math.ceil((percent * records) / 100); left > buckets[bucket]; bucket++) left -= buckets[bucket];
  FLOAT.setFloat64(0, 0);
  FLOAT.setInt32(0, (FIRST_BUCKET + bucket + 0.5) * 2 ** DROPPED_BITS);
  return bucket === 0 ? 0 : FLOAT.getFloat64(0);
}

export function countAbove({ buckets }: DurationCell, duration: number): number {
  let count = 0;
  for (let bucket = bucketOf(duration) + 1; bucket < BUCKETS; bucket++) count += buckets[bucket];
  return count;
}

function bucketOf(duration: number): number {
  FLOAT.setFloat64(0, duration);
  const bucket = (FLOAT.getInt32(0) >> DROPPED_BITS) - FIRST_BUCKET;
  return Math.max(0, Math.min(BUCKETS - 1, bucket));
}

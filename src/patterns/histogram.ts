import { DAY, HOUR, MINUTE } from "../records/time/zone.js";

/** Round widths of a cell, each a multiple of the one before, so that widening moves no count in part. */
export type Scale = readonly number[];

const doubling = (from: number): number[] => Array.from({ length: 32 }, (_, i) => from * 2 ** i);
const ofMinute = [1, 5, 10, 30];
export const TIME_SCALE: Scale = [
  ...ofMinute.map((seconds) => seconds * 1000),
  ...ofMinute.map((minutes) => minutes * MINUTE),
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...doubling(DAY),
];
export const LINE_SCALE: Scale = Array.from({ length: 16 }, (_, i) => [10 ** i, 5 * 10 ** i]).flat();

/** `count` buckets of `width`, from `start` on. */
export interface Grid {
  start: number;
  width: number;
  count: number;
}

/** Counts values of any range and order in a fixed number of cells, which widen as the range grows. */
export class Histogram {
  total = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  width: number;
  /** A ring. Many a histogram gets one value only, and then needs none. */
  private cells: Float64Array | undefined;

  /** `size` is a power of two. */
  constructor(
    readonly scale: Scale,
    private readonly size: number,
  ) {
    this.width = scale[0];
  }

  add(value: number, count = 1): void {
    if (value > this.max || value < this.min) this.extendTo(value);
    this.total += count;
    if (this.cells) this.cells[Math.floor(value / this.width) & (this.size - 1)] += count;
  }

  addAll(other: Histogram): void {
    if (other.total === 0) return;
    this.extendTo(other.min);
    this.extendTo(other.max);
    other.forEachCell((start, _end, count) => this.add(start, count));
  }

  /** Exact if the grid's lines are also the cells'. Otherwise a cell is shared out among the buckets that it touches. */
  countIn({ start, width, count }: Grid): number[] {
    const counts = new Array<number>(count).fill(0);
    this.forEachCell((from, to, inCell) => {
      const before = (value: number): number => {
        const share = (value - from) / (to - from);
        return Math.round(inCell * Math.min(1, Math.max(0, share)));
      };
      const firstBucket = Math.max(0, Math.floor((from - start) / width));
      for (let i = firstBucket; i < count && start + i * width < to; i++)
        counts[i] += before(start + (i + 1) * width) - before(start + i * width);
    });
    return counts;
  }

  /** All that is in the cells which the range touches, and how long a stretch that is. */
  countAround(from: number, to: number): { count: number; length: number } {
    let count = 0;
    this.forEachCell((start, end, inCell) => {
      if (start <= to && end > from) count += inCell;
    });
    return { count, length: (Math.floor(to / this.width) - Math.floor(from / this.width) + 1) * this.width };
  }

  /** Covers all values with at most `count` buckets: as narrow as can be, or of a round width. */
  findGrid(count: number, isRound = false): Grid {
    const gridOf = (width: number, unit: number): Grid => {
      const start = Math.floor(this.min / unit) * unit;
      return { start, width, count: Math.floor((this.max - start) / width) + 1 };
    };
    if (!isRound) {
      const cellsPerBucket = Math.ceil(gridOf(this.width, this.width).count / count);
      return gridOf(cellsPerBucket * this.width, this.width);
    }
    const isWideEnough = (width: number): boolean => width >= this.width && gridOf(width, width).count <= count;
    const width = this.scale.find(isWideEnough) ?? this.width;
    return gridOf(width, width);
  }

  /** The first and the last are cut down to the values that came. */
  private forEachCell(visit: (start: number, end: number, count: number) => void): void {
    const { cells, width, min, max } = this;
    const end = Math.floor(max) + 1;
    if (!cells && this.total > 0) visit(min, end, this.total);
    for (let cell = Math.floor(min / width); cells && cell * width <= max; cell++) {
      const count = cells[cell & (this.size - 1)];
      if (count > 0) visit(Math.max(min, cell * width), Math.min(end, (cell + 1) * width), count);
    }
  }

  private extendTo(value: number): void {
    const min = Math.min(this.min, value);
    const max = Math.max(this.max, value);
    const needsNewCells = this.cells ? !this.fits(min, max, this.width) : min < max;
    if (needsNewCells) {
      const width = this.scale.find((wider) => this.fits(min, max, wider)) ?? max - min;
      const cells = new Float64Array(this.size);
      this.forEachCell((start, _end, count) => {
        cells[Math.floor(start / width) & (this.size - 1)] += count;
      });
      this.cells = cells;
      this.width = width;
    }
    this.min = min;
    this.max = max;
  }

  private fits(min: number, max: number, width: number): boolean {
    return max - min < (this.size - 1) * width;
  }
}

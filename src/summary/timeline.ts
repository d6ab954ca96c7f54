import { type Grid, Histogram, type Scale } from "./histogram.js";

const MAX_CELLS = 8192;
const CHART_CELLS = 4096;
/** A few records that lie so far off as to make the chart this many times as long are left out of it. */
const STRAY_SHARE = 0.005;
const STRAY_REACH = 20;

interface Cell {
  start: number;
  records: number;
  errors: number;
  /** The first position that was counted in it. */
  position: number;
}

export interface Chart {
  all: Histogram;
  errors: Histogram;
}

/** Records and errors by time or by position. Only cells with records are kept, so a stamp of 1970 coarsens nothing. */
export class Timeline {
  total = 0;
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  private cells = new Map<number, Cell>();
  private last: Cell = { start: Number.NaN, records: 0, errors: 0, position: 0 };
  private step = 0;
  private width: number;

  constructor(private readonly scale: Scale) {
    this.width = scale[0];
  }

  add(value: number, isError: boolean, position: number): void {
    if (!(value >= this.last.start && value < this.last.start + this.width)) this.turnTo(value, position);
    const { last } = this;
    last.records++;
    if (isError) last.errors++;
    this.total++;
    if (value > this.most) this.most = value;
    if (value < this.least) this.least = value;
  }

  toChart(withStrays: boolean): Chart {
    const scale = this.scale.slice(this.step);
    const chart = { all: new Histogram(scale, CHART_CELLS), errors: new Histogram(scale, CHART_CELLS) };
    const sorted = [...this.cells.values()].sort((a, b) => a.start - b.start);
    const cells = withStrays ? sorted : this.withoutStrays(sorted);
    for (const { start, records, errors } of cells) {
      const value = Math.max(start, this.least);
      chart.all.add(value, records);
      if (errors > 0) chart.errors.add(value, errors);
    }
    const last = cells.at(-1);
    if (last) chart.all.add(Math.min(last.start + this.width - 1, this.most), 0);
    return chart;
  }

  /** The first position in each stretch of a chart's grid, or Infinity. */
  findPositions(grid: Grid): number[] {
    const firsts = new Array<number>(grid.count).fill(Number.POSITIVE_INFINITY);
    for (const { start, position } of this.cells.values()) {
      const i = Math.floor((start - grid.start) / grid.width);
      if (position < firsts[i]) firsts[i] = position;
    }
    return firsts;
  }

  private withoutStrays(cells: Cell[]): Cell[] {
    const findEdge = (from: number, step: number): number => {
      let edge = from;
      for (let passed = cells[edge].records; passed <= STRAY_SHARE * this.total; passed += cells[edge].records)
        edge += step;
      return cells[edge].start;
    };
    if (cells.length === 0) return cells;
    const [from, to] = [findEdge(0, 1), findEdge(cells.length - 1, -1)];
    const reach = STRAY_REACH * (to + this.width - from);
    return cells.filter(({ start }) => start >= from - reach && start <= to + reach);
  }

  private turnTo(value: number, position: number): void {
    while (this.cells.size >= MAX_CELLS) this.widen();
    this.last = this.cellOf(value, position);
  }

  private cellOf(value: number, position: number): Cell {
    const number = Math.floor(value / this.width);
    let cell = this.cells.get(number);
    if (cell === undefined) {
      cell = { start: number * this.width, records: 0, errors: 0, position };
      this.cells.set(number, cell);
    }
    return cell;
  }

  /** The map has its cells in the order of their first positions. */
  private widen(): void {
    const narrow = this.cells;
    this.cells = new Map();
    this.width = this.scale[++this.step];
    for (const { start, records, errors, position } of narrow.values()) {
      const cell = this.cellOf(start, position);
      cell.records += records;
      cell.errors += errors;
    }
  }
}

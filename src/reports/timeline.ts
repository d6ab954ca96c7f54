import { type Grid, Histogram, type Scale } from "../patterns/histogram.js";

const MAX_CELLS = 8192;
const CHART_CELLS = 4096;
/** A few records that lie so far off as to make the chart this many times as long are left out of it. */
const OUTLIER_SHARE = 0.005;
const OUTLIER_DISTANCE = 20;

export interface Cell {
  start: number;
  records: number;
  errors: number;
  /** The first position that was counted in it. */
  position: number;
  /** The values of its earliest error and of its latest, and the position of the earliest. */
  firstError: number;
  lastError: number;
  firstErrorPosition: number;
}

export interface Chart {
  all: Histogram;
  errors: Histogram;
}

/** Records and errors by time or by position. Only cells with records are kept, so a stamp of 1970 coarsens nothing. */
export class Timeline {
  total = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  private cells = new Map<number, Cell>();
  private last = createCell(Number.NaN, 0);
  private step = 0;
  /** Of each cell. */
  width: number;

  constructor(private readonly scale: Scale) {
    this.width = scale[0];
  }

  add(value: number, isError: boolean, position: number): void {
    if (!(value >= this.last.start && value < this.last.start + this.width)) this.selectCell(value, position);
    const { last } = this;
    last.records++;
    if (isError) addErrors(last, 1, value, value, position);
    this.total++;
    if (value > this.max) this.max = value;
    if (value < this.min) this.min = value;
  }

  toChart(withOutliers: boolean): Chart {
    const scale = this.scale.slice(this.step);
    const chart = { all: new Histogram(scale, CHART_CELLS), errors: new Histogram(scale, CHART_CELLS) };
    const cells = this.sortedCells(withOutliers);
    for (const { start, records, errors } of cells) {
      const value = Math.max(start, this.min);
      chart.all.add(value, records);
      if (errors > 0) chart.errors.add(value, errors);
    }
    const last = cells.at(-1);
    if (last) chart.all.add(Math.min(last.start + this.width - 1, this.max), 0);
    return chart;
  }

  sortedCells(withOutliers: boolean): Cell[] {
    const sorted = [...this.cells.values()].sort((a, b) => a.start - b.start);
    return withOutliers ? sorted : this.withoutOutliers(sorted);
  }

  /** The first position in each bucket of a chart's grid, or Infinity. */
  findPositions(grid: Grid): number[] {
    const firsts = new Array<number>(grid.count).fill(Number.POSITIVE_INFINITY);
    for (const { start, position } of this.cells.values()) {
      const i = Math.floor((start - grid.start) / grid.width);
      if (position < firsts[i]) firsts[i] = position;
    }
    return firsts;
  }

  private withoutOutliers(cells: Cell[]): Cell[] {
    const findEdge = (from: number, step: number): number => {
      let edge = from;
      let passed = cells[edge].records;
      while (passed <= OUTLIER_SHARE * this.total) {
        edge += step;
        passed += cells[edge].records;
      }
      return cells[edge].start;
    };
    if (cells.length === 0) return cells;
    const from = findEdge(0, 1);
    const to = findEdge(cells.length - 1, -1);
    const margin = OUTLIER_DISTANCE * (to + this.width - from);
    return cells.filter(({ start }) => start >= from - margin && start <= to + margin);
  }

  private selectCell(value: number, position: number): void {
    while (this.cells.size >= MAX_CELLS) this.widen();
    this.last = this.cellOf(value, position);
  }

  private cellOf(value: number, position: number): Cell {
    const number = Math.floor(value / this.width);
    let cell = this.cells.get(number);
    if (cell === undefined) {
      cell = createCell(number * this.width, position);
      this.cells.set(number, cell);
    }
    return cell;
  }

  /** The map has its cells in the order of their first positions. */
  private widen(): void {
    const narrow = this.cells;
    this.cells = new Map();
    this.width = this.scale[++this.step];
    for (const { start, records, errors, position, firstError, lastError, firstErrorPosition } of narrow.values()) {
      const cell = this.cellOf(start, position);
      cell.records += records;
      addErrors(cell, errors, firstError, lastError, firstErrorPosition);
    }
  }
}

function createCell(start: number, position: number): Cell {
  const firstError = Number.POSITIVE_INFINITY;
  const lastError = Number.NEGATIVE_INFINITY;
  return { start, records: 0, errors: 0, position, firstError, lastError, firstErrorPosition: position };
}

function addErrors(cell: Cell, count: number, first: number, last: number, firstPosition: number): void {
  cell.errors += count;
  if (last > cell.lastError) cell.lastError = last;
  if (first >= cell.firstError) return;
  cell.firstError = first;
  cell.firstErrorPosition = firstPosition;
}

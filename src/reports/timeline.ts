import { type Grid, Histogram, type Scale } from "../patterns/histogram.js";
import { type CellKind, SparseCells } from "./sparse-cells.js";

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

const CELL_KIND: CellKind<Cell> = {
  create: (start) => ({
    start,
    records: 0,
    errors: 0,
    position: Number.POSITIVE_INFINITY,
    firstError: Number.POSITIVE_INFINITY,
    lastError: Number.NEGATIVE_INFINITY,
    firstErrorPosition: 0,
  }),
  merge(into, { records, errors, position, firstError, lastError, firstErrorPosition }) {
    into.records += records;
    into.position = Math.min(into.position, position);
    addErrors(into, errors, firstError, lastError, firstErrorPosition);
  },
};

/** Records and errors by time or by position. */
export class Timeline {
  total = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  private readonly cells: SparseCells<Cell>;

  constructor(scale: Scale) {
    this.cells = new SparseCells(scale, MAX_CELLS, CELL_KIND);
  }

  /** Of each cell. */
  get width(): number {
    return this.cells.width;
  }

  add(value: number, isError: boolean, position: number): void {
    const last = this.cells.at(value);
    if (last.records++ === 0) last.position = position;
    if (isError) addErrors(last, 1, value, value, position);
    this.total++;
    if (value > this.max) this.max = value;
    if (value < this.min) this.min = value;
  }

  toChart(withOutliers: boolean): Chart {
    const { scale } = this.cells;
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
    const sorted = this.cells.sorted();
    return withOutliers ? sorted : this.withoutOutliers(sorted);
  }

  /** The first position in each bucket of a chart's grid, or Infinity. */
  findPositions(grid: Grid): number[] {
    const firsts = new Array<number>(grid.count).fill(Number.POSITIVE_INFINITY);
    for (const { start, position } of this.cells.sorted()) {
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
}

function addErrors(cell: Cell, count: number, first: number, last: number, firstPosition: number): void {
  cell.errors += count;
  if (last > cell.lastError) cell.lastError = last;
  if (first >= cell.firstError) return;
  cell.firstError = first;
  cell.firstErrorPosition = firstPosition;
}

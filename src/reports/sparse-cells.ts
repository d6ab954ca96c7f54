import type { Scale } from "../patterns/histogram.js";

export interface CellKind<Cell> {
  create(start: number): Cell;
  /** Adds a narrower cell to the one that it lies in. They come in rising order. */
  merge(into: Cell, part: Cell): void;
}

/** Cells of one width over times or positions. Only those in use are kept, so a stamp of 1970 coarsens nothing. */
export class SparseCells<Cell extends { start: number }> {
  private cells = new Map<number, Cell>();
  private last: Cell | undefined;
  private step = 0;
  width: number;

  constructor(
    private readonly wholeScale: Scale,
    private readonly maxCells: number,
    private readonly kind: CellKind<Cell>,
  ) {
    this.width = wholeScale[0];
  }

  get size(): number {
    return this.cells.size;
  }

  /** From the present width on. */
  get scale(): Scale {
    return this.wholeScale.slice(this.step);
  }

  at(value: number): Cell {
    const { last } = this;
    if (last !== undefined && value >= last.start && value < last.start + this.width) return last;
    while (this.cells.size >= this.maxCells) this.widen();
    this.last = this.cellOf(value);
    return this.last;
  }

  sorted(): Cell[] {
    return [...this.cells.values()].sort((a, b) => a.start - b.start);
  }

  widen(): void {
    const narrow = this.sorted();
    this.cells = new Map();
    this.last = undefined;
    this.width = this.wholeScale[++this.step];
    for (const cell of narrow) this.kind.merge(this.cellOf(cell.start), cell);
  }

  private cellOf(value: number): Cell {
    const number = Math.floor(value / this.width);
    let cell = this.cells.get(number);
    if (cell === undefined) {
      cell = this.kind.create(number * this.width);
      this.cells.set(number, cell);
    }
    return cell;
  }
}

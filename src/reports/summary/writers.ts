// When each writer wrote. A writer is a log, with its rotated copies, or one source in a log.

import { TIME_SCALE } from "../../patterns/histogram.js";
import { type CellKind, SparseCells } from "../sparse-cells.js";

export interface Pause {
  /** The times of the records before and after it. */
  from: number;
  to: number;
}

/** It is also its own longest pause. */
interface ActivityCell extends Pause {
  start: number;
  records: number;
  first: number;
  last: number;
}

const MAX_CELLS = 128;

const CELL_KIND: CellKind<ActivityCell> = {
  create: (start) => ({
    start,
    records: 0,
    first: Number.POSITIVE_INFINITY,
    last: Number.NEGATIVE_INFINITY,
    from: 0,
    to: 0,
  }),
  merge(into, part) {
    if (into.records > 0) offerPause(into, into.last, part.first);
    offerPause(into, part.from, part.to);
    into.records += part.records;
    into.first = Math.min(into.first, part.first);
    into.last = part.last;
  },
};

export class Writer {
  records = 0;
  /** Its warnings and errors. */
  troubles = 0;
  private readonly cells = new SparseCells(TIME_SCALE, MAX_CELLS, CELL_KIND);

  constructor(
    readonly log: string,
    readonly source?: string,
  ) {}

  add(time: number, isTrouble: boolean): void {
    const cell = this.cells.at(time);
    this.records++;
    this.troubles += Number(isTrouble);
    if (time > cell.last) {
      if (cell.records > 0) offerPause(cell, cell.last, time);
      cell.last = time;
    } else if (time > cell.from && time < cell.to) {
      // A record that is out of order cuts the pause short.
      if (time - cell.from > cell.to - time) cell.to = time;
      else cell.from = time;
    }
    if (time < cell.first) cell.first = time;
    cell.records++;
  }

  /** It needs a record. The pauses are the longest of each cell, and those between cells. */
  describe(): { first: number; last: number; pauses: Pause[] } {
    const cells = this.cells.sorted();
    const between = cells.slice(1).map(({ first }, i) => ({ from: cells[i].last, to: first }));
    return { first: cells[0].first, last: cells[cells.length - 1].last, pauses: [...cells, ...between] };
  }

  /** It may count a few later ones too. */
  countUntil(time: number): number {
    return this.cells.sorted().reduce((sum, { first, records }) => sum + (first <= time ? records : 0), 0);
  }
}

function offerPause(cell: ActivityCell, from: number, to: number): void {
  if (to - from <= cell.to - cell.from) return;
  cell.from = from;
  cell.to = to;
}

// Histograms for any number of groups, in fixed memory. A cell is one bucket of one of a group's histograms. When the
// table is full, its cells are set aside, and are read back only for the groups that are shown.
import { Spill } from "../support/spill.js";

/** The values that fell in one bucket. */
export interface Cell {
  count: number;
  sum: number;
  min: number;
  max: number;
}

/** A group's cells, by their numbers. */
export type Cells = Map<number, Cell>;

/** The columns of a row, as floats. The first holds two integers: the group's id, and the cell's number. */
enum Column {
  Key,
  Count,
  Sum,
  Min,
  Max,
  Width,
}

const MAX_CELLS = 2 ** 17;
const ROW_BYTES = Column.Width * Float64Array.BYTES_PER_ELEMENT;
const ROWS_PER_READ = 8192;

export class CellStore {
  private size = 0;
  private readonly rows: Float64Array;
  private readonly keys: Int32Array;
  /** By hash, a row's place plus one; after a collision, in the next free slot. */
  private readonly slots: Int32Array;
  private readonly spill = new Spill();

  /** `capacity` is a power of two. */
  constructor(private readonly capacity = MAX_CELLS) {
    this.rows = new Float64Array(capacity * Column.Width);
    this.keys = new Int32Array(this.rows.buffer);
    this.slots = new Int32Array(2 * capacity);
  }

  add(group: number, cell: number, value: number): void {
    if (this.size === this.capacity) this.setAside();
    const { rows, keys, slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(group, 0x85ebca6b) ^ cell, 0x9e3779b1);
    let slot = hash >>> Math.clz32(mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const row = slots[slot] - 1;
      if (keys[2 * row] !== group || keys[2 * row + 1] !== cell) continue;
      rows[row + Column.Count]++;
      rows[row + Column.Sum] += value;
      if (value < rows[row + Column.Min]) rows[row + Column.Min] = value;
      if (value > rows[row + Column.Max]) rows[row + Column.Max] = value;
      return;
    }
    const row = this.size++ * Column.Width;
    slots[slot] = row + 1;
    keys[2 * row] = group;
    keys[2 * row + 1] = cell;
    rows[row + Column.Count] = 1;
    rows[row + Column.Sum] = rows[row + Column.Min] = rows[row + Column.Max] = value;
  }

  /** The cells of each of these groups. It reads all that was set aside. */
  collect(groups: number[]): Cells[] {
    const collected = new Map(groups.map((group): [number, Cells] => [group, new Map()]));
    const rows = new Float64Array(ROWS_PER_READ * Column.Width);
    for (let position = 0; position < this.spill.size; position += rows.byteLength) {
      const { length } = this.spill.readInto(Buffer.from(rows.buffer), position);
      mergeRows(rows, length / ROW_BYTES, collected);
    }
    mergeRows(this.rows, this.size, collected);
    return [...collected.values()];
  }

  /** Gives back the temp file. */
  close(): void {
    this.spill.clear();
  }

  private setAside(): void {
    this.spill.append(Buffer.from(this.rows.buffer));
    this.slots.fill(0);
    this.size = 0;
  }
}

function mergeRows(rows: Float64Array, count: number, collected: Map<number, Cells>): void {
  const keys = new Int32Array(rows.buffer);
  for (let row = 0; row < count * Column.Width; row += Column.Width) {
    const cells = collected.get(keys[2 * row]);
    if (cells === undefined) continue;
    let cell = cells.get(keys[2 * row + 1]);
    if (cell === undefined) {
      cell = { count: 0, sum: 0, min: Number.POSITIVE_INFINITY, max: Number.NEGATIVE_INFINITY };
      cells.set(keys[2 * row + 1], cell);
    }
    cell.count += rows[row + Column.Count];
    cell.sum += rows[row + Column.Sum];
    cell.min = Math.min(cell.min, rows[row + Column.Min]);
    cell.max = Math.max(cell.max, rows[row + Column.Max]);
  }
}

/** A cell's number is its series, which is one of a group's histograms, above the bits of its bucket. */
const BUCKET_BITS = 25;

export function numberCell(series: number, bucket: number): number {
  return (series << BUCKET_BITS) | (bucket & (2 ** BUCKET_BITS - 1));
}

/** In rising order. */
export function listSeries(cells: Cells, ...series: number[]): Cell[] {
  const found = [...cells].filter(([number]) => series.includes(number >> BUCKET_BITS));
  return found.map(([, cell]) => cell).sort((a, b) => a.min - b.min);
}

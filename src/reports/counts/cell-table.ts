// A cell is one bucket of one of a group's histograms. A table holds cells of any groups, as rows of plain numbers.

/** The values that fell in one bucket. */
export interface Cell {
  /** Its series and its bucket. */
  number: number;
  count: number;
  sum: number;
  min: number;
  max: number;
}

/** The columns of a row, as floats. The first holds two integers: the group's id, and the cell's number. */
enum Column {
  Key,
  Count,
  Sum,
  Min,
  Max,
  Width,
}

export class CellTable {
  size = 0;
  /** The rows, to be copied as they are. */
  readonly bytes: Buffer;
  private readonly rows: Float64Array;
  private readonly keys: Int32Array;
  /** By hash, a row's place plus one; after a collision, in the next free slot. */
  private readonly slots: Int32Array;

  /** `capacity` is a power of two. */
  constructor(readonly capacity: number) {
    this.rows = new Float64Array(capacity * Column.Width);
    this.keys = new Int32Array(this.rows.buffer);
    this.bytes = Buffer.from(this.rows.buffer);
    this.slots = new Int32Array(2 * capacity);
  }

  /** Nothing may be added then. */
  get isFull(): boolean {
    return this.size === this.capacity;
  }

  add(group: number, number: number, value: number): void {
    this.addToRow(this.findRow(group, number), 1, value, value, value);
  }

  /** Adds the cell of that index in another table. */
  merge({ rows, keys }: CellTable, index: number): void {
    const from = index * Column.Width;
    const to = this.findRow(keys[2 * from], keys[2 * from + 1]);
    this.addToRow(
      to,
      rows[from + Column.Count],
      rows[from + Column.Sum],
      rows[from + Column.Min],
      rows[from + Column.Max],
    );
  }

  groupAt(index: number): number {
    return this.keys[2 * index * Column.Width];
  }

  cellAt(index: number): Cell {
    const { rows, keys } = this;
    const row = index * Column.Width;
    return {
      number: keys[2 * row + 1],
      count: rows[row + Column.Count],
      sum: rows[row + Column.Sum],
      min: rows[row + Column.Min],
      max: rows[row + Column.Max],
    };
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  private addToRow(row: number, count: number, sum: number, min: number, max: number): void {
    const { rows } = this;
    rows[row + Column.Count] += count;
    rows[row + Column.Sum] += sum;
    if (min < rows[row + Column.Min]) rows[row + Column.Min] = min;
    if (max > rows[row + Column.Max]) rows[row + Column.Max] = max;
  }

  /** It adds an empty one if there is none. */
  private findRow(group: number, number: number): number {
    const { rows, keys, slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(group, 0x85ebca6b) ^ number, 0x9e3779b1);
    let slot = hash >>> Math.clz32(mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const row = slots[slot] - 1;
      if (keys[2 * row] === group && keys[2 * row + 1] === number) return row;
    }
    const row = this.size++ * Column.Width;
    slots[slot] = row + 1;
    keys[2 * row] = group;
    keys[2 * row + 1] = number;
    rows[row + Column.Count] = rows[row + Column.Sum] = 0;
    rows[row + Column.Min] = Number.POSITIVE_INFINITY;
    rows[row + Column.Max] = Number.NEGATIVE_INFINITY;
    return row;
  }
}

/** A cell's number is its series, which is one of a group's histograms, above the bits of its bucket. */
const BUCKET_BITS = 25;

export function numberCell(series: number, bucket: number): number {
  return (series << BUCKET_BITS) | (bucket & (2 ** BUCKET_BITS - 1));
}

/** In rising order. */
export function listSeries(cells: Cell[], ...series: number[]): Cell[] {
  return cells.filter(({ number }) => series.includes(number >> BUCKET_BITS)).sort((a, b) => a.min - b.min);
}

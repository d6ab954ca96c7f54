// Histograms for any number of groups, in fixed memory. When the table is full its cells are set aside, and are read
// back only for the groups that are shown.
import { Spill } from "../../support/spill.js";
import { type Cell, CellTable } from "./cell-table.js";
import { SPILL_BYTES } from "./text-store.js";

export const MAX_CELLS = 2 ** 17;
const NO_CELL = -1;

export class CellStore {
  private readonly table: CellTable;
  private readonly spill = new Spill(SPILL_BYTES);
  /** For `collect`: a table that has been read back, and the cells that were asked for. */
  private readBack: CellTable | undefined;
  private collected: CellTable | undefined;

  /** `capacity` is a power of two. */
  constructor(capacity = MAX_CELLS) {
    this.table = new CellTable(capacity);
  }

  add(group: number, number: number, value: number): void {
    const { table } = this;
    if (table.isFull) {
      this.spill.append(table.bytes);
      table.clear();
    }
    table.add(group, number, value);
  }

  /** Reads all that was set aside. The result gives the cells of one of these groups, until the next call. */
  collect(groups: Set<number>): (group: number) => Cell[] {
    let collected = this.collected ?? new CellTable(this.table.capacity);
    collected.clear();
    for (const table of this.readTables()) {
      for (let index = 0; index < table.size; index++) {
        if (!groups.has(table.groupAt(index))) continue;
        if (collected.isFull) collected = grow(collected);
        collected.merge(table, index);
      }
    }
    this.collected = collected;
    return indexByGroup(collected);
  }

  /** Gives back the temp file. */
  close(): void {
    this.spill.clear();
  }

  private *readTables(): Generator<CellTable> {
    const { table, spill } = this;
    for (let position = 0; position < spill.size; position += table.bytes.length) {
      this.readBack ??= new CellTable(table.capacity);
      spill.readInto(this.readBack.bytes, position);
      this.readBack.size = table.capacity;
      yield this.readBack;
    }
    yield table;
  }
}

function grow(table: CellTable): CellTable {
  const grown = new CellTable(2 * table.capacity);
  for (let index = 0; index < table.size; index++) grown.merge(table, index);
  return grown;
}

/** Each group's cells are chained from its last to its first. */
function indexByGroup(table: CellTable): (group: number) => Cell[] {
  const lasts = new Map<number, number>();
  const earlier = new Int32Array(table.size);
  for (let index = 0; index < table.size; index++) {
    earlier[index] = lasts.get(table.groupAt(index)) ?? NO_CELL;
    lasts.set(table.groupAt(index), index);
  }
  return (group) => {
    const cells: Cell[] = [];
    for (let index = lasts.get(group) ?? NO_CELL; index !== NO_CELL; index = earlier[index])
      cells.push(table.cellAt(index));
    return cells;
  };
}

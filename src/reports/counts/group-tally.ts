// --count-by and --stats. A group is the records that have the same values for the keys. A record with a list counts in
// a group for each of its elements.

import { KnownKeys } from "../../filter/where/known-keys.js";
import { parseKey } from "../../filter/where/parse-query.js";
import {
  completeAmount,
  type FieldLines,
  findFieldKey,
  Value,
  ValueKind,
  type ValueRows,
  type WantedKey,
} from "../../kernel/index.js";
import { LINE_SCALE, TIME_SCALE } from "../../patterns/histogram.js";
import type { Zone } from "../../records/time/zone.js";
import { CellStore } from "./cell-store.js";
import { NO_ROW, packValues } from "./group-text.js";
import { Measure, SERIES_OF_MEASURE } from "./measure.js";
import { Stretches } from "./stretches.js";
import { Trend } from "./trend.js";
import type { RecordFacts } from "./value-reader.js";
import { NOT_FOUND, ValueTable } from "./value-table.js";
import { ValueTally } from "./value-tally.js";

export interface GroupOptions {
  /** Keys as the user wrote them. */
  by: string[];
  stats: string[];
  hasCharts: boolean;
  /** Each group is of one stretch of this length. */
  every?: { length: number; zone: Zone };
  /** `count`, `errors`, or one of `stats`. */
  sortBy?: string;
  /** How many values the table holds, and how many cells. */
  capacity?: number;
}

enum Series {
  Time,
  Position,
  FirstOfMeasures,
}

/** Two lists in one record multiply. */
const MAX_GROUPS_OF_RECORD = 200_000;

export class GroupTally extends ValueTally {
  /** The records that have none of the keys to count by, or without such keys none of those to measure, or no time. */
  missing = 0;
  readonly by: string[];
  readonly stretches: Stretches | undefined;
  readonly sortBy: string | undefined;
  readonly table: ValueTable;
  readonly cells: CellStore;
  readonly measures: Measure[];
  readonly knownKeys = new KnownKeys();
  /** For each key, those to count by first: how many records had a value for it, and how many of its values were objects. */
  readonly found: Float64Array;
  readonly objects: Float64Array;
  private readonly trends: { byTime: Trend; byPosition: Trend } | undefined;
  /** For each key to count by: the record's first row, and the one for the group at hand. */
  private readonly firstRows: Int32Array;
  private readonly chosen: Int32Array;
  private stretch = 0;

  constructor({ by, stats, hasCharts, every, sortBy, capacity }: GroupOptions) {
    const keys = [...by.map((key) => toWanted(key, false)), ...stats.map((key) => toWanted(key, true))];
    // With no key at all, every field would be read.
    super(keys.length > 0 ? keys : [toWanted("level", false)]);
    this.by = by;
    this.stretches = every && new Stretches(every.length, every.zone);
    this.sortBy = sortBy;
    this.table = new ValueTable(capacity);
    const cells = new CellStore(capacity);
    this.cells = cells;
    this.measures = stats.map((key, i) => new Measure(key, Series.FirstOfMeasures + i * SERIES_OF_MEASURE, cells));
    this.found = new Float64Array(by.length + stats.length);
    this.objects = new Float64Array(by.length + stats.length);
    this.firstRows = new Int32Array(by.length);
    this.chosen = new Int32Array(by.length);
    if (!hasCharts || by.length === 0) return;
    this.trends = {
      byTime: new Trend(TIME_SCALE, Series.Time, cells),
      byPosition: new Trend(LINE_SCALE, Series.Position, cells),
    };
  }

  /** Nothing where the log began with times and went on without, since places are noted only while there are few times. */
  get trend(): Trend | undefined {
    const { byTime, byPosition } = this.trends ?? {};
    if (this.isTimed && byTime?.timeline.total) return byTime;
    return byPosition?.timeline.total === this.records - this.missing ? byPosition : undefined;
  }

  close(): void {
    this.table.texts.close();
    this.cells.close();
  }

  protected count(rows: ValueRows, start: number, rowsEnd: number, facts: RecordFacts): void {
    const end = this.found.length > 0 ? rowsEnd : start;
    const amounts = this.findFirstRows(rows, start, end);
    const hasKey = this.by.length > 0 ? this.hasValue() : amounts < end || this.found.length === 0;
    this.stretch = this.stretches?.numberOf(facts.time) ?? 0;
    for (let row = amounts; row < end; row += Value.Count) this.noteAmount(rows, row);
    if (!hasKey || Number.isNaN(this.stretch)) {
      this.missing++;
      return;
    }
    this.trends?.byTime.turnTo(facts.time);
    this.trends?.byPosition.turnTo(this.isTimed ? Number.NaN : facts.position);
    let groups = 0;
    do this.addToGroup(rows, amounts, end, facts.isError);
    while (this.chooseNext(rows, amounts) && ++groups < MAX_GROUPS_OF_RECORD);
    if (groups === MAX_GROUPS_OF_RECORD) this.noteCut();
  }

  protected override get lacksKey(): boolean {
    return this.found.includes(0);
  }

  protected override observe(lines: FieldLines): void {
    if (this.lacksKey) this.knownKeys.observe(lines);
  }

  /** Returns where the rows of the keys to measure start. */
  private findFirstRows({ integers }: ValueRows, start: number, end: number): number {
    const { firstRows, chosen } = this;
    for (let key = 0; key < chosen.length; key++) firstRows[key] = chosen[key] = NO_ROW;
    let row = start;
    for (; row < end && integers[row + Value.Key] < chosen.length; row += Value.Count) {
      const key = integers[row + Value.Key];
      if (integers[row + Value.Kind] === ValueKind.Object) this.objects[key]++;
      else if (firstRows[key] === NO_ROW) {
        firstRows[key] = chosen[key] = row;
        this.found[key]++;
      }
    }
    return row;
  }

  private hasValue(): boolean {
    for (let key = 0; key < this.chosen.length; key++) if (this.chosen[key] !== NO_ROW) return true;
    return false;
  }

  /** Steps through all pairings of the keys' values, as an odometer does. Returns false after the last. */
  private chooseNext({ integers }: ValueRows, end: number): boolean {
    const { firstRows, chosen } = this;
    for (let key = 0; key < chosen.length; key++) {
      if (chosen[key] === NO_ROW) continue;
      for (let row = chosen[key] + Value.Count; row < end && integers[row + Value.Key] === key; row += Value.Count) {
        if (integers[row + Value.Kind] === ValueKind.Object) continue;
        chosen[key] = row;
        return true;
      }
      chosen[key] = firstRows[key];
    }
    return false;
  }

  private noteAmount(rows: ValueRows, row: number): void {
    const key = rows.integers[row + Value.Key];
    const kind = completeAmount(rows, row);
    (kind === ValueKind.Object ? this.objects : this.found)[key]++;
    this.measures[key - this.by.length].note(kind);
  }

  private addToGroup(rows: ValueRows, amounts: number, end: number, isError: boolean): void {
    const { integers, floats } = rows;
    const index = this.findGroup(rows);
    if (!this.table.count(index, this.records, isError)) return;
    if (this.trends === undefined && amounts === end) return;
    const group = this.table.ids[index];
    this.trends?.byTime.add(group);
    this.trends?.byPosition.add(group);
    for (let row = amounts; row < end; row += Value.Count)
      this.measures[integers[row + Value.Key] - this.by.length].add(group, integers[row + Value.Kind], floats[row / 2]);
  }

  /** A value's hash depends on its key too, so a group's can be the exclusive or of its values'. */
  private findGroup(rows: ValueRows): number {
    const { table, chosen } = this;
    let low = Math.imul(this.stretch, 0x9e3779b1);
    let high = Math.floor(this.stretch / 2 ** 32);
    for (let key = 0; key < chosen.length; key++) {
      if (chosen[key] === NO_ROW) continue;
      low ^= rows.integers[chosen[key] + Value.HashLow];
      high ^= rows.integers[chosen[key] + Value.HashHigh];
    }
    const index = table.find(low, high);
    return index === NOT_FOUND ? table.add(low, high, packValues(rows, chosen, this.stretch)) : index;
  }
}

function toWanted(written: string, isMeasured: boolean): WantedKey {
  const { key, isLiteral } = parseKey(written);
  return { ...findFieldKey(key, isLiteral), isMeasured };
}

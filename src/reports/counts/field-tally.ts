import { Value, type ValueRows } from "../../kernel/index.js";
import { MAX_VALUES, NOT_FOUND, ValueTable } from "./value-table.js";
import { ValueTally } from "./value-tally.js";

/** A log whose keys are ids has no end of fields. */
export const MAX_FIELDS = 2000;

export interface FieldCounts {
  name: string;
  /** Of the records that have it. */
  count: number;
  distinct: number;
  top: { value: string; count: number }[];
  /** Only where rare values were forgotten: `distinct` is then an estimate, and a count may be low by `maxError`. */
  approximate?: true;
  maxError?: number;
}

/** `--fields`: every field, with its values. */
export class FieldTally extends ValueTally {
  private readonly names = new ValueTable(MAX_FIELDS);
  readonly table: ValueTable;

  constructor(
    namesInputs: boolean,
    readonly capacity = MAX_VALUES,
  ) {
    super([], namesInputs);
    this.table = new ValueTable(capacity);
  }

  /** The fields that most records have come first. */
  *describe(top: number): Generator<FieldCounts> {
    const { names, table } = this;
    const distinct = table.countDistinct();
    const ranked = table.rank(top);
    for (const field of names.rank(MAX_FIELDS)[0] ?? []) {
      const maxError = table.losses.get(field)?.maxError;
      const describeValue = (index: number): FieldCounts["top"][number] => ({
        value: table.texts.get(index).toString(),
        count: table.countOf(index),
      });
      yield {
        name: names.texts.get(field).toString(),
        count: names.countOf(field),
        distinct: distinct[field],
        top: (ranked[field] ?? []).map(describeValue),
        ...(maxError !== undefined && { approximate: true, maxError }),
      };
    }
  }

  close(): void {
    this.table.texts.close();
  }

  protected count(rows: ValueRows, start: number, end: number): void {
    const { table, records } = this;
    const { integers, bytes } = rows;
    for (let row = start; row < end; row += Value.Count) {
      const field = this.findField(rows, row);
      if (field === NOT_FOUND) {
        this.noteCut();
        continue;
      }
      this.names.count(field, records, false);
      const low = integers[row + Value.HashLow];
      const high = integers[row + Value.HashHigh];
      let index = table.find(low, high);
      if (index === NOT_FOUND)
        index = table.add(low, high, bytes.subarray(integers[row + Value.Start], integers[row + Value.End]), field);
      table.count(index, records, false);
    }
  }

  private findField({ integers, bytes }: ValueRows, row: number): number {
    const { names } = this;
    const low = integers[row + Value.NameHashLow];
    const high = integers[row + Value.NameHashHigh];
    const field = names.find(low, high);
    if (field !== NOT_FOUND || names.size === MAX_FIELDS) return field;
    return names.add(low, high, bytes.subarray(integers[row + Value.NameStart], integers[row + Value.Start]));
  }
}

// Counts a log for the list of fields, and for the list of one field's values.
import { type FieldCounts, FieldTally } from "../../reports/counts/field-tally.js";
import { GroupTally } from "../../reports/counts/group-tally.js";
import { TopGroups } from "../../reports/counts/groups.js";
import type { ValueTally } from "../../reports/counts/value-tally.js";
import { keyOf, type Query } from "./query.js";
import { RecordScan } from "./record-scan.js";
import type { Records } from "./records.js";

export interface FieldsData {
  records: number;
  rows: FieldCounts[];
}

export interface ValuesData {
  records: number;
  /** The records that lack the field, and the values that are not listed. */
  missing: number;
  more: number;
  isApproximate: boolean;
  rows: { value: string; count: number; errors: number; bars: number[] | undefined }[];
}

/** So many of a field's values stand in its row, and so many in its own list. */
export const VALUES_IN_ROW = 5;
const VALUES_IN_LIST = 1000;

class TallyScan<Tally extends ValueTally> extends RecordScan<Tally> {
  close(): void {
    this.tally.close();
  }
}

export class FieldScan extends TallyScan<FieldTally> {
  constructor(records: Records, query: Query) {
    super(records, query, new FieldTally(records.lines.store.extent.hasLabels));
  }

  describe(): FieldsData {
    return { records: this.tally.records, rows: [...this.tally.describe(VALUES_IN_ROW)] };
  }
}

export class ValueScan extends TallyScan<GroupTally> {
  constructor(records: Records, query: Query) {
    super(records, query, new GroupTally({ by: [query.fields?.key ?? ""], stats: [], hasCharts: true }));
  }

  describe(): ValuesData {
    const { records, missing, table } = this.tally;
    const groups = new TopGroups(this.tally, VALUES_IN_LIST);
    const rows = [...groups].map(({ values, count, errors, bars }) => ({
      value: values[0] ?? "",
      count,
      errors,
      bars,
    }));
    return { records, missing, more: groups.more, isApproximate: table.losses.size > 0, rows };
  }
}

/** The scan for the query that was asked last. */
export class LastScan<Scan extends { close(): void }> {
  private last: { key: string; scan: Scan } | undefined;

  constructor(private readonly create: (query: Query) => Scan) {}

  for(query: Query): Scan {
    const key = keyOf(query);
    if (this.last?.key !== key) this.forget();
    this.last ??= { key, scan: this.create(query) };
    return this.last.scan;
  }

  forget(): void {
    this.last?.scan.close();
    this.last = undefined;
  }
}

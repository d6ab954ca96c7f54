import type { FieldCounts } from "../../reports/counts/field-tally.js";
import { showValue } from "../../reports/counts/table.js";
import { findLabel, writeDistinct } from "../../reports/counts/write-fields.js";
import { writeShare } from "../../reports/text/numbers.js";
import { shorten, widthOf } from "../../support/widths.js";
import type { OverviewContext } from "../context.js";
import { drawBar } from "../frame/bar.js";
import { count, percent } from "../frame/numbers.js";
import { type FieldsData, VALUES_IN_ROW } from "../scan/field-scans.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import { CountedList, type RowWriter } from "./counted-list.js";
import type { FieldListing, Mode } from "./mode.js";
import { ValueList } from "./value-list.js";

export function openFieldList(context: OverviewContext): void {
  context.state.mode = new FieldList(context);
}

/** The fields of what the filters keep. */
class FieldList implements Mode {
  private readonly list = new CountedList<FieldCounts>(({ name }) => name);

  constructor(private readonly context: OverviewContext) {}

  get listsFields(): FieldListing {
    return { filters: this.context.state.filters };
  }

  onKey({ name }: Key): void {
    const { state, overview } = this.context;
    const field = this.list.choose(name, overview.fields.data?.rows ?? []);
    if (name === "q" || name === "C") state.mode = undefined;
    else if (field && (name === "Enter" || name === "Right"))
      state.mode = new ValueList(this.context, field.name, this);
  }

  drawPanel(size: Size): string[] {
    const { data, progress } = this.context.overview.fields;
    if (data?.rows.length) return this.list.draw(data.rows, createWriter(data, size.columns), size);
    const nothing = data?.records ? "No record has fields. --parse names the parts of a line." : "No records.";
    return [styled("faint", shorten(progress === undefined ? nothing : "Counting…", size.columns))];
  }

  drawLastRow(columns: number): { text: string } {
    const { data, progress } = this.context.overview.fields;
    const parts = [
      { text: `${count(data?.rows.length ?? 0, "field")} in ${count(data?.records ?? 0, "record")}`, rank: 1 },
      { text: progress === undefined ? "" : `counting ${percent(progress)}`, rank: 3 },
      { text: "Enter lists its values", rank: 2 },
      { text: "q goes back", rank: 0 },
    ];
    return { text: drawBar(parts, columns) };
  }
}

function createWriter({ rows, records }: FieldsData, columns: number): RowWriter<FieldCounts> {
  const widest = Math.max("field".length, ...rows.map(({ name }) => widthOf(showValue(name))));
  const nameWidth = Math.min(widest, Math.ceil(columns / 3));
  const distinctWidth = Math.max("values".length, ...rows.map((row) => writeDistinct(row).length));
  const writeRow = (name: string, share: string, distinct: string, values: string): string => {
    const fitted = shorten(name, nameWidth);
    const padded = fitted + " ".repeat(nameWidth - widthOf(fitted));
    return `  ${padded}  ${share.padStart("records".length)}  ${distinct.padStart(distinctWidth)}  ${values}`;
  };
  return {
    heading: writeRow("field", "records", "values", "commonest"),
    write: (row) => writeRow(showValue(row.name), writeShare(row.count, records), writeDistinct(row), writeValues(row)),
  };
}

function writeValues(field: FieldCounts): string {
  const label = findLabel(field, VALUES_IN_ROW);
  if (label) return label + showValue(field.top[0].value);
  return field.top.map(({ value, count }) => `${showValue(value)} ${writeShare(count, field.count)}`).join("   ");
}

import { compileTest } from "../../filter/conditions/compile-test.js";
import { showValue } from "../../reports/counts/table.js";
import { BARS, drawBars, hasUnicode } from "../../reports/text/chart.js";
import { writeShare } from "../../reports/text/numbers.js";
import { shorten } from "../../support/widths.js";
import { changeFilters } from "../actions/filter.js";
import { isAccepted } from "../actions/where.js";
import type { OverviewContext } from "../context.js";
import type { FilterEntry } from "../filters.js";
import { drawBar } from "../frame/bar.js";
import { count, percent } from "../frame/numbers.js";
import type { ValuesData } from "../scan/field-scans.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import { createValueFilter, readValueFilter, toCountedKey, type ValueFilter } from "../value-filters.js";
import { CountedList, type RowWriter } from "./counted-list.js";
import type { FieldListing, Mode } from "./mode.js";

type Row = ValuesData["rows"][number];

const MIN_COLUMNS_FOR_BARS = 60;
const SHARE_WIDTH = ">99.9%".length;

/** One field's values in what the other filters keep. Those that are hidden stay in the list, to be brought back. */
export class ValueList implements Mode {
  private readonly list = new CountedList<Row>(({ value }) => value);

  constructor(
    private readonly context: OverviewContext,
    private readonly field: string,
    readonly parent: Mode,
  ) {}

  get listsFields(): FieldListing {
    const { filters } = this.context.state;
    const entries = filters.entries.filter((entry) => this.read(entry) === undefined);
    return { filters: { ...filters, entries }, key: toCountedKey(this.field) };
  }

  onKey({ name }: Key): void {
    const { state, overview } = this.context;
    const row = this.list.choose(name, overview.values.data?.rows ?? []);
    if (name === "C") state.mode = undefined;
    else if (name === "q" || name === "Left") state.mode = this.parent;
    else if (row && (name === "Enter" || name === "x")) this.filter({ value: row.value, drops: name === "x" });
  }

  drawPanel(size: Size): string[] {
    const { data, progress } = this.context.overview.values;
    if (data?.rows.length) return this.list.draw(data.rows, this.createWriter(data, size.columns), size);
    return [styled("faint", shorten(progress === undefined ? "No values." : "Counting…", size.columns))];
  }

  drawLastRow(columns: number): { text: string } {
    const { data, progress } = this.context.overview.values;
    const { rows = [], more = 0, missing = 0, isApproximate = false } = data ?? {};
    const all = (isApproximate ? "about " : "") + count(rows.length + more, "value");
    const parts = [
      { text: more > 0 ? `${count(rows.length)} of ${all}` : all, rank: 4 },
      { text: missing > 0 ? `${count(missing, "record")} without` : "", rank: 2 },
      { text: progress === undefined ? "" : `counting ${percent(progress)}`, rank: 5 },
      { text: "Enter keeps only this one, x hides it", brief: "Enter keeps, x hides", rank: 3 },
      { text: "q goes back", rank: 0 },
    ];
    return { text: drawBar(parts, columns) };
  }

  private createWriter({ rows, records }: ValuesData, columns: number): RowWriter<Row> {
    const countWidth = Math.max("errors".length, count(rows[0].count).length);
    const hasBars = columns >= MIN_COLUMNS_FOR_BARS && rows[0].bars !== undefined;
    const writeRow = (sign: string, [counted, share, errors]: string[], bars: string, value: string): string => {
      const figures = [counted.padStart(countWidth), share.padStart(SHARE_WIDTH), errors.padStart(countWidth)];
      return `${sign} ${[...figures, ...(hasBars ? [bars.padEnd(BARS)] : []), value].join("  ")}`;
    };
    return {
      heading: writeRow(" ", ["count", "share", "errors"], "when", showValue(this.field)),
      write: (row) => {
        const figures = [count(row.count), writeShare(row.count, records), count(row.errors)];
        const sign = signOf(this.findFilter(row.value));
        return writeRow(sign, figures, drawBars(row.bars ?? [], hasUnicode()), showValue(row.value));
      },
      styleOf: (row) => {
        if (this.findFilter(row.value)?.drops) return "faint";
        return row.errors === row.count && this.context.view.isColored ? "trouble" : undefined;
      },
    };
  }

  private read(entry: FilterEntry): ValueFilter | undefined {
    return readValueFilter(this.field, entry);
  }

  /** The one that is in force. */
  private findFilter(value: string): ValueFilter | undefined {
    const { filters, areFiltersOff } = this.context.state;
    const active = areFiltersOff ? [] : filters.entries.filter(({ isOn }) => isOn);
    return active.map((entry) => this.read(entry)).find((filter) => filter?.value === value);
  }

  /** The same key again takes the filter away. A value that is kept takes the place of any other that was. */
  private filter(wanted: ValueFilter): void {
    const { state } = this.context;
    const added = createValueFilter(this.field, wanted);
    if (!isAccepted(this.context, () => compileTest(added.condition))) {
      state.mode = undefined;
      return;
    }
    const isSet = this.findFilter(wanted.value)?.drops === wanted.drops;
    const isReplaced = (filter: ValueFilter | undefined): boolean =>
      filter !== undefined && (filter.value === wanted.value || !(filter.drops || wanted.drops));
    const others = state.filters.entries.filter((entry) => !isReplaced(this.read(entry)));
    changeFilters(this.context, { entries: isSet ? others : [...others, added] });
    if (!wanted.drops) state.mode = undefined;
  }
}

function signOf(filter: ValueFilter | undefined): string {
  if (filter === undefined) return " ";
  return filter.drops ? "x" : "*";
}

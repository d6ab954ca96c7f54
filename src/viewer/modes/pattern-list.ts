import { Level } from "../../kernel/index.js";
import { findZone } from "../../records/time/zone.js";
import { writeColumns, writeTimeRanges } from "../../reports/summary/pattern-rows.js";
import { hasUnicode } from "../../reports/text/chart.js";
import { asText } from "../../reports/text/plain-text.js";
import { shorten, widthOf } from "../../support/widths.js";
import { changeFilters } from "../actions/filter.js";
import type { OverviewContext } from "../context.js";
import { type FilterEntry, isDropping } from "../filters.js";
import { drawBar } from "../frame/bar.js";
import { count, percent } from "../frame/numbers.js";
import type { PatternsData } from "../scan/summary-scan.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import { ListPosition } from "./list-position.js";
import type { Mode } from "./mode.js";

type Row = PatternsData["rows"][number];

const MIN_COLUMNS_FOR_TIMES = 70;

export function openPatternList(context: OverviewContext): void {
  context.state.mode = new PatternList(context);
}

/** The patterns of what the other filters keep. Those that are hidden stay in the list, to be brought back. */
class PatternList implements Mode {
  readonly listsPatterns = true;
  private readonly position = new ListPosition();
  /** Rows change places while they are counted. Until a key has chosen one, the first is meant. */
  private chosen: Row | undefined;

  constructor(private readonly context: OverviewContext) {}

  onKey({ name }: Key): void {
    const { position } = this;
    const rows = this.findRows();
    if (name === "q" || name === "P") this.context.state.mode = undefined;
    else if (rows.length === 0) return;
    else if (name === "Enter" || name === "x") this.filter(rows[position.index], name === "x");
    else position.move(name, rows.length);
    this.chosen = rows[position.index];
  }

  drawPanel({ columns, rows: height }: Size): string[] {
    const { overview, view } = this.context;
    const rows = this.findRows();
    const isCounting = overview.patterns.progress !== undefined;
    if (rows.length === 0) return [styled("faint", shorten(isCounting ? "Counting…" : "No records.", columns))];
    const top = this.position.findTop(rows.length, height);
    const shown = rows.slice(top, top + height);
    const times =
      columns >= MIN_COLUMNS_FOR_TIMES ? writeTimeRanges(rows, findZone(view.log.store.extent.reading?.zoneName)) : [];
    // The times say more than the bars, which give way to them.
    const columnsForBars = columns - (times[0]?.length ?? 0);
    return writeColumns(shown, columnsForBars, hasUnicode()).map((head, i) => {
      const row = shown[i];
      const entry = this.findEntry(row);
      const text = shorten(`${signOf(entry)} ${head.join("")}${times[top + i] ?? ""}${asText(row.text)}`, columns);
      if (top + i === this.position.index) return styled("bar", text + " ".repeat(columns - widthOf(text)));
      if (entry && isDropping(entry)) return styled("faint", text);
      return row.level >= Level.Error && view.isColored ? styled("trouble", text) : text;
    });
  }

  drawLastRow(columns: number): { text: string } {
    const { data, progress } = this.context.overview.patterns;
    const parts = [
      { text: count(data?.rows.length ?? 0, "pattern"), rank: 1 },
      { text: data?.others ? `${count(data.others, "other record")}` : "", rank: 3 },
      { text: progress === undefined ? "" : `counting ${percent(progress)}`, rank: 4 },
      { text: "Enter keeps only this one, x hides it", brief: "Enter keeps, x hides", rank: 2 },
      { text: "q goes back", rank: 0 },
    ];
    return { text: drawBar(parts, columns) };
  }

  /** The position follows the chosen row. */
  private findRows(): Row[] {
    const rows = this.context.overview.patterns.data?.rows ?? [];
    const { chosen } = this;
    const index = rows.findIndex(({ text, level }) => text === chosen?.text && level === chosen.level);
    this.position.index = Math.max(0, index);
    return rows;
  }

  /** The one that is in force. */
  private findEntry(row: Row): FilterEntry | undefined {
    const { filters, areFiltersOff } = this.context.state;
    return areFiltersOff ? undefined : filters.entries.find((entry) => entry.isOn && isOfRow(entry, row));
  }

  /** The same key again takes the filter away. */
  private filter(row: Row, drops: boolean): void {
    const { state } = this.context;
    const own = this.findEntry(row);
    const isSet = own !== undefined && isDropping(own) === drops;
    const others = state.filters.entries.filter((entry) => !isOfRow(entry, row) && (drops || !wouldHide(entry, row)));
    const scope = row.level >= Level.Warn ? "record" : "line";
    const added = { condition: { kind: "pattern", packed: row.packed, drops, scope }, typed: row.text } as const;
    const entries = isSet ? others : [...others, { ...added, isOn: true, patternLevel: row.level }];
    changeFilters(this.context, { entries });
    if (!drops) state.mode = undefined;
  }
}

function isOfRow({ condition, typed, patternLevel }: FilterEntry, { text, level }: Row): boolean {
  return condition.kind === "pattern" && typed === text && patternLevel === level;
}

/** Another pattern that is kept alone would, and so would the level if the row is in the list only as context. */
function wouldHide({ condition, isOn }: FilterEntry, { level }: Row): boolean {
  if (condition.kind === "pattern") return isOn && !condition.drops;
  return isOn && condition.kind === "level" && condition.level > level;
}

function signOf(entry: FilterEntry | undefined): string {
  if (entry === undefined) return " ";
  return isDropping(entry) ? "x" : "*";
}

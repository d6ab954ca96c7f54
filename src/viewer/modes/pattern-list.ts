import { Level } from "../../kernel/index.js";
import { hasUnicode } from "../../summary/chart.js";
import { asText, writeColumns } from "../../summary/pattern-rows.js";
import { shorten, widthOf } from "../../support/widths.js";
import { changeFilters } from "../actions/filter.js";
import type { PatternFilter } from "../filters.js";
import { drawBar } from "../frame/bar.js";
import { count, percent } from "../frame/status-line.js";
import type { PatternsData } from "../scan/census.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import type { Viewer } from "../viewer.js";
import type { Mode } from "./mode.js";
import { findMove } from "./text-panel.js";

type Row = PatternsData["rows"][number];

/** The patterns of what the other filters keep. Those that are hidden stay in the list, to be brought back. */
export class PatternList implements Mode {
  readonly listsPatterns = true;
  /** Rows change places while they are counted. Until a key has chosen one, the first is meant. */
  private chosen: Row | undefined;
  private top = 0;
  private height = 1;

  constructor(private readonly viewer: Viewer) {}

  private get rows(): Row[] {
    return this.viewer.overview.patterns.data?.rows ?? [];
  }

  private get index(): number {
    const { rows, chosen } = this;
    return chosen
      ? Math.max(
          0,
          rows.findIndex((row) => isSame(row, chosen)),
        )
      : 0;
  }

  onKey({ name }: Key): void {
    const { rows, index, viewer } = this;
    if (name === "q" || name === "P") viewer.state.mode = undefined;
    else if (rows.length === 0) return;
    else if (name === "Enter" || name === "x") this.filter(rows[index], name === "x");
    else this.chosen = rows[Math.max(0, Math.min(index + findMove(name, this.height, rows.length), rows.length - 1))];
  }

  drawPanel({ columns, rows: height }: Size): string[] {
    const { rows, index, viewer } = this;
    const isCounting = viewer.overview.patterns.progress !== undefined;
    if (rows.length === 0) return [styled("faint", shorten(isCounting ? "Counting…" : "No records.", columns))];
    this.height = height;
    this.top = Math.max(0, Math.min(this.top, index, rows.length - height), index - height + 1);
    const shown = rows.slice(this.top, this.top + height);
    return writeColumns(shown, columns, hasUnicode()).map((head, i) => {
      const row = shown[i];
      const filter = viewer.view.filters.patterns?.find((each) => isSame(each, row));
      const sign = filter ? (filter.drops ? "x" : "*") : " ";
      const text = shorten(`${sign} ${head.join("")}${asText(row.text)}`, columns);
      if (this.top + i === index) return styled("bar", text + " ".repeat(columns - widthOf(text)));
      if (filter?.drops) return styled("faint", text);
      return row.level >= Level.Error && viewer.setup.isColored ? styled("trouble", text) : text;
    });
  }

  drawLastRow(columns: number): { text: string } {
    const { data, progress } = this.viewer.overview.patterns;
    const parts = [
      { text: count(this.rows.length, "pattern"), rank: 1 },
      { text: data?.others ? `${count(data.others, "other record")}` : "", rank: 3 },
      { text: progress === undefined ? "" : `counting ${percent(progress)}`, rank: 4 },
      { text: "Enter keeps only this one, x hides it", brief: "Enter keeps, x hides", rank: 2 },
      { text: "q goes back", rank: 0 },
    ];
    return { text: drawBar(parts, columns) };
  }

  /** The same key again takes the filter away. */
  private filter(row: Row, drops: boolean): void {
    const { viewer } = this;
    const { text, level, packed } = row;
    const isSet = viewer.view.filters.patterns?.some((each) => isSame(each, row) && each.drops === drops);
    const others = (viewer.state.filters.patterns ?? []).filter((each) => !isSame(each, row) && (each.drops || drops));
    const added: PatternFilter[] = isSet ? [] : [{ text, level, packed, drops }];
    this.chosen = row;
    changeFilters(viewer, { patterns: [...others, ...added] });
    if (!drops) viewer.state.mode = undefined;
  }
}

function isSame(a: Pick<Row, "text" | "level">, b: Pick<Row, "text" | "level">): boolean {
  return a.text === b.text && a.level === b.level;
}

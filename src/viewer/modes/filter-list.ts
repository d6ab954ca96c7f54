import { shorten, widthOf } from "../../support/widths.js";
import { undoFilters } from "../actions/filter.js";
import type { PromptContext } from "../context.js";
import { drawBar } from "../frame/bar.js";
import type { Key } from "../terminal/key-decoder.js";
import type { Size } from "../terminal/screen.js";
import { asPlainText, RESET } from "../text/styled-text.js";
import { styled } from "../text/styles.js";
import { type ListRow, listRows } from "./filter-rows.js";
import { ListPosition } from "./list-position.js";
import type { Mode } from "./mode.js";

const KIND_COLUMNS = "context ".length;

export function openFilterList(context: PromptContext): void {
  context.state.mode = new FilterList(context);
}

/** All that is in force, a row for each. */
class FilterList implements Mode {
  private readonly position = new ListPosition();

  constructor(private readonly context: PromptContext) {}

  onKey({ name }: Key): void {
    const { context, position } = this;
    const rows = listRows(context);
    const row = rows[Math.min(position.index, rows.length - 1)];
    if (name === "q" || name === "L") context.state.mode = undefined;
    else if (name === "Space") row.toggle();
    else if (name === "Enter" || name === "e") row.edit();
    else if (["d", "x", "Delete", "Backspace"].includes(name)) row.remove();
    else if (name === "U") undoFilters(context);
    else position.move(name, rows.length);
  }

  drawPanel({ columns, rows: height }: Size): string[] {
    const rows = listRows(this.context);
    const top = this.position.findTop(rows.length, height);
    return rows.slice(top, top + height).map((row, i) => drawRow(row, top + i === this.position.index, columns));
  }

  drawLastRow(columns: number): { text: string } {
    const { message, areFiltersOff } = this.context.state;
    const { editing = "edits", isColor } = listRows(this.context)[this.position.index] ?? {};
    const keys = `Space switches, Enter ${editing}, d removes${isColor ? "" : ", U undoes"}`;
    const parts = [
      { text: message ?? (areFiltersOff ? "all filters are off" : ""), rank: 3, isLoud: true, loses: "end" as const },
      { text: keys, brief: "Space, Enter, d", rank: 2 },
      { text: "q goes back", rank: 1 },
    ];
    return { text: drawBar(parts, columns) };
  }
}

function drawRow({ kind, text, isOn, style }: ListRow, isChosen: boolean, columns: number): string {
  const head = shorten(`${isChosen ? ">" : " "} [${isOn ? "x" : " "}] ${kind.padEnd(KIND_COLUMNS)} `, columns);
  const rest = shorten(asPlainText(text), columns - widthOf(head));
  if (style && isOn) return (isChosen ? styled("bar", head) : head) + style + rest + RESET;
  if (isChosen) return styled("bar", head + rest + " ".repeat(columns - widthOf(head + rest)));
  return isOn ? head + rest : styled("faint", head + rest);
}

import { Level } from "../../kernel/index.js";
import { hasUnicode } from "../../reports/text/chart.js";
import type { Layout, Row } from "../layout.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";
import { drawElapsed } from "./elapsed.js";

/** What stands before each row of the layout. */
export function drawGutters(view: View, layout: Layout): string[] {
  const { gutter } = view;
  const current = view.findCurrent(layout);
  const range = view.findRange(current);
  const elapsed = gutter.elapsed > 0 ? drawElapsed(view, layout.rows, gutter.elapsed) : [];
  return layout.rows.map((row, i) => {
    const isInRange = range !== undefined && row.location >= range.first && row.location <= range.last;
    const pointer = row === current ? styled("pointer", ">") : drawRangeSign(isInRange);
    const margin = gutter.margin > 0 ? pointer + drawErrorSign(view, row) : "";
    return margin + drawMark(view, row, gutter.marks) + drawNumber(view, row, gutter.numbers) + (elapsed[i] ?? "");
  });
}

function drawRangeSign(isInRange: boolean): string {
  return isInRange ? styled("pointer", "|") : " ";
}

/** Beside every row of an error's record, its trace too. */
function drawErrorSign({ lookup, isColored }: View, { location }: Row): string {
  if (!Number.isInteger(location) || lookup.levelAt(location) < Level.Error) return " ";
  return styled(isColored ? "trouble" : "bold", hasUnicode() ? "▌" : "!");
}

function drawMark({ state }: View, { location, index }: Row, columns: number): string {
  const isMarked = columns > 0 && index === 0 && state.marks.includes(location);
  return isMarked ? styled("message", "*") + " ".repeat(columns - 1) : " ".repeat(columns);
}

function drawNumber({ log, numbers }: View, { location, index }: Row, columns: number): string {
  if (columns === 0 || index > 0 || !Number.isInteger(location)) return " ".repeat(columns);
  const number = log.store.opensLine(location) ? String(numbers.numberAt(location) ?? "?") : "…";
  return `${styled("faint", (number.length < columns ? number : "?").padStart(columns - 1))} `;
}

import { Level } from "../../kernel/index.js";
import { shorten } from "../../support/widths.js";
import type { Layout } from "../layout.js";
import type { Frame } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";
import { drawLogRows } from "./log-rows.js";
import { drawStatusLine, type Status } from "./status-line.js";

/** What the screen shows. It changes nothing. */
export function drawFrame(
  view: View,
  layout: Layout,
  status: Status,
  isColored: boolean,
  timeline: string[] = [],
): Frame {
  const { size, state, height } = view;
  const body = state.mode?.drawPanel?.({ ...size, rows: height }) ?? drawBody(view, layout, isColored);
  const last = state.mode?.drawLastRow(size.columns) ?? { text: drawStatusLine(view, layout, status) };
  return {
    rows: [...Array.from({ length: height }, (_, row) => body[row] ?? ""), ...timeline, last.text],
    cursor: last.cursor,
  };
}

function drawBody(view: View, layout: Layout, isColored: boolean): string[] {
  const rows = drawLogRows(view, layout, isColored);
  if (view.findCurrent(layout) !== undefined || layout.rows.length === view.height) return rows;
  const words = explainEmptiness(view, layout).map((line) => styled("faint", shorten(line, view.size.columns)));
  return [...rows.slice(layout.missingAbove), ...words];
}

function explainEmptiness({ log, filters }: View, { isComplete }: Layout): string[] {
  const { start, size } = log.store;
  if (!isComplete) return ["Looking for lines that match…"];
  if (size === start) return [log.flow === "ended" ? "The input is empty." : "No lines yet."];
  return [
    log.flow === "open" || log.flow === "loading" ? "No line matches the filters yet." : "No line matches the filters.",
    "Tab turns them off.",
    ...(filters.level === Level.None ? [] : ["4 shows every level, and lines with none."]),
    ...(filters.texts.length === 0 ? [] : ["& and Enter clears the text filters."]),
    ...(filters.patterns?.length ? ["& and Enter brings back every pattern."] : []),
  ];
}

import { shorten } from "../../support/widths.js";
import type { Kind } from "../filters.js";
import type { Layout } from "../layout.js";
import type { Frame } from "../terminal/screen.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";
import { drawLogRows } from "./log-rows.js";
import { drawStatusLine, type Status } from "./status-line.js";

const WAYS_OUT: [kinds: Kind[], advice: string][] = [
  [["level"], "4 shows every level, and lines with none."],
  [["text", "input"], "& and Enter clears the text filters."],
  [["pattern"], "& and Enter brings back every pattern."],
  [["query", "since", "until"], "= and Enter clears the queries and the window of time."],
];

/** What the screen shows. It changes nothing. */
export function drawFrame(view: View, layout: Layout, status: Status, timeline: string[]): Frame {
  const { size, state, height } = view;
  const panel = state.mode?.drawPanel ? state.mode : state.mode?.parent;
  const body = panel?.drawPanel?.({ ...size, rows: height }) ?? drawBody(view, layout);
  const last = state.mode?.drawLastRow(size.columns) ?? { text: drawStatusLine(view, layout, status) };
  return {
    rows: [...Array.from({ length: height }, (_, row) => body[row] ?? ""), ...timeline, last.text],
    cursor: last.cursor,
  };
}

function drawBody(view: View, layout: Layout): string[] {
  const rows = drawLogRows(view, layout);
  if (view.findCurrent(layout) !== undefined || layout.rows.length === view.height) return rows;
  const indent = " ".repeat(view.gutter.margin);
  const words = explainEmptiness(view, layout).map((line) =>
    styled("faint", shorten(indent + line, view.size.columns)),
  );
  return [...rows.slice(layout.missingAbove), ...words];
}

function explainEmptiness({ log, spec, kept }: View, { isComplete }: Layout): string[] {
  const { start, size } = log.store;
  if (!isComplete) return [kept ? "Looking for lines that match…" : "Reading…"];
  if (size === start) return [log.flow === "ended" ? "The input is empty." : "No lines yet."];
  const waysOut = WAYS_OUT.filter(([kinds]) => spec.conditions.some(({ kind }) => kinds.includes(kind)));
  return [
    log.flow === "open" || log.flow === "loading" ? "No line matches the filters yet." : "No line matches the filters.",
    "Tab turns them off, L lists them, and U undoes the last change.",
    ...waysOut.map(([, advice]) => advice),
  ];
}

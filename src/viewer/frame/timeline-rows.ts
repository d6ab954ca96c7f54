import { findZone } from "../../records/time/zone.js";
import { drawBars, hasUnicode, nameTimes } from "../../reports/text/chart.js";
import { shorten } from "../../support/widths.js";
import type { Layout } from "../layout.js";
import { type Overview, TIMELINE_LABEL } from "../overview.js";
import type { TimelineData } from "../scan/summary-scan.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";
import { percent } from "./numbers.js";

/** All records, the errors, and an axis with the findings and the current line's location on it. */
export function drawTimeline(view: View, layout: Layout, overview: Overview): string[] {
  if (view.timelineHeight === 0) return [];
  const { data, progress } = overview.timeline;
  const { columns } = view.size;
  const room = columns - TIMELINE_LABEL;
  const label = (text: string): string => styled("faint", text.padEnd(TIMELINE_LABEL));
  const counting = progress === undefined ? "" : percent(progress);
  if (data === undefined || data.grid.count > room)
    return [
      label("all"),
      label("errors"),
      styled("faint", shorten(counting ? `counting ${counting}` : "no records", columns)),
    ];
  // Stretches are drawn equally wide.
  const zoom = Math.floor(room / data.grid.count);
  const draw = (counts: number[]): string => drawBars(counts, hasUnicode()).replace(/./g, (bar) => bar.repeat(zoom));
  const location = view.findCurrent(layout)?.location;
  const value = location === undefined ? Number.NaN : (overview.locate(location) ?? overview.located.time);
  return [
    label("all") + draw(data.all),
    label("errors") + (view.isColored ? styled("trouble", draw(data.errors)) : draw(data.errors)),
    label(counting) + drawAxis(view, data, zoom, value),
  ];
}

function drawAxis(
  { log: { store } }: View,
  { grid, isTimed, findings }: TimelineData,
  zoom: number,
  value: number,
): string {
  const { reading } = store.extent;
  const name = isTimed
    ? nameTimes(grid, findZone(reading?.zoneName))
    : (offset: number): string => percent(Math.min(1, Math.max(0, offset - store.start) / (store.size - store.start)));
  const width = grid.count * zoom;
  const columnOf = (at: number): number =>
    Math.max(0, Math.min(Math.floor((at - grid.start) / grid.width), grid.count - 1)) * zoom;
  const axis = new Array<string>(width).fill(" ");
  const put = (text: string, start: number): void => void axis.splice(start, text.length, ...text);
  const spans = findings.map(({ kind, from, to }) => ({
    kind,
    start: Math.min(columnOf(from), width - kind.length),
    end: columnOf(to) + zoom,
  }));
  for (const { start, end } of spans) axis.fill(hasUnicode() ? "─" : "-", Math.max(0, start), end);
  for (const { kind, start } of spans) if (start >= 0) put(kind, start);
  const mark = Number.isNaN(value) ? { text: "", start: 0 } : placeMark(name(value), columnOf(value), width);
  put(mark.text, mark.start);
  // An end's name gives way to all else.
  const [first, last] = [name(grid.start), name(isTimed ? grid.start + grid.count * grid.width - 1 : store.size)];
  const isFree = (start: number, end: number): boolean =>
    start >= 0 && end <= width && axis.slice(start, end).every((sign) => sign === " ");
  if (isFree(0, first.length + 1)) put(first, 0);
  if (isFree(width - last.length - 1, width)) put(last, width - last.length);
  const [before, after] = [axis.slice(0, mark.start).join(""), axis.slice(mark.start + mark.text.length).join("")];
  return styled("faint", before) + styled("bold", mark.text) + styled("faint", after);
}

function placeMark(name: string, column: number, width: number): { text: string; start: number } {
  const sign = hasUnicode() ? "▲" : "^";
  if (column + 2 + name.length <= width) return { text: `${sign} ${name}`, start: column };
  const text = column > name.length ? `${name} ${sign}` : sign;
  return { text, start: column + 1 - text.length };
}

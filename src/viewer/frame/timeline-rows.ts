import { findZone } from "../../records/time/zone.js";
import { drawBars, hasUnicode, nameTimes } from "../../reports/text/chart.js";
import { shorten } from "../../support/widths.js";
import type { Layout } from "../layout.js";
import { type Overview, TIMELINE_LABEL } from "../overview.js";
import type { TimelineData } from "../scan/summary-scan.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";
import { percent } from "./numbers.js";

/** All records, the errors, and an axis with the current line's location on it. */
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

function drawAxis({ log: { store } }: View, { grid, isTimed }: TimelineData, zoom: number, value: number): string {
  const { reading } = store.extent;
  const name = isTimed
    ? nameTimes(grid, findZone(reading?.zoneName))
    : (offset: number): string => percent(Math.min(1, Math.max(0, offset - store.start) / (store.size - store.start)));
  const width = grid.count * zoom;
  const [first, last] = [name(grid.start), name(isTimed ? grid.start + grid.count * grid.width - 1 : store.size)];
  const ends = (first.length + last.length + 2 <= width ? first.padEnd(width - last.length) + last : "").padEnd(width);
  if (Number.isNaN(value)) return styled("faint", ends);
  const column = Math.max(0, Math.min(Math.floor((value - grid.start) / grid.width), grid.count - 1)) * zoom;
  const [sign, own] = [hasUnicode() ? "▲" : "^", name(value)];
  const fitsRight = column + 2 + own.length <= width;
  const mark = fitsRight ? `${sign} ${own}` : column > own.length ? `${own} ${sign}` : sign;
  const start = fitsRight ? column : column + 1 - mark.length;
  const end = start + mark.length;
  // An end's name gives way to the mark.
  const before = start > first.length ? ends.slice(0, Math.min(start, width - last.length)) : "";
  const after = end < width - last.length ? ends.slice(width - last.length).padStart(width - end) : "";
  return styled("faint", before.padEnd(start)) + styled("bold", mark) + styled("faint", after);
}

// Counts as rows of bars, and the times that go with them.

import type { Grid } from "../../patterns/histogram.js";
import { DAY, MINUTE, type Zone } from "../../records/time/zone.js";
import { IS_WINDOWS } from "../../support/system.js";

/** How many bars the chart in a row has. */
export const BARS = 8;
const GLYPHS = { unicode: "▁▂▃▄▅▆▇█", ascii: "_.:-=+*#" };

/** Without a locale, Windows has UTF-8 and the others have ASCII. */
export function hasUnicode({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv = process.env): boolean {
  const locale = LC_ALL || LC_CTYPE || LANG;
  return locale ? /utf-?8/i.test(locale) : IS_WINDOWS;
}

/** The highest count gets the full bar. Only nothing is blank, so that one error among a million shows. */
export function drawBars(counts: number[], isUnicode: boolean): string {
  const bars = isUnicode ? GLYPHS.unicode : GLYPHS.ascii;
  const highest = Math.max(...counts);
  return counts.map((count) => (count === 0 ? " " : bars[Math.ceil((bars.length * count) / highest) - 1])).join("");
}

/** `2025-03-04 08:00:00` */
export function writeTime(time: number, zone: Zone): string {
  return new Date(time + zone.offsetAt(time)).toISOString().replace(/T(.{8}).*/, " $1");
}

/** `2025-03-04 08:00 to 14:11` */
export function writeRange({ min, max }: { min: number; max: number }, zone: Zone): string {
  const end = max - min < 10 * 60_000 ? undefined : -":00".length;
  const [from, to] = [min, max].map((time) => writeTime(time, zone).slice(0, end));
  const day = from.slice(0, from.indexOf(" ") + 1);
  return from === to ? from : `${from} to ${to.replace(day, "")}`;
}

/** Names the starts of a grid's buckets, with no more of the time than it takes to tell them apart. */
export function nameTimes({ start, width, count }: Grid, zone: Zone): (time: number) => string {
  const span = width * count;
  const isOneDay = zone.dayOf(start) === zone.dayOf(start + span - 1);
  let from = 0;
  if (span <= 180 * DAY) from = "2025-".length;
  if (isOneDay || span < DAY / 2) from = "2025-03-04 ".length;
  let to: number | undefined;
  if (span > 30 * MINUTE) to = -":00".length;
  if (span > 10 * DAY) to = -" 08:00:00".length;
  return (time) => writeTime(time, zone).slice(from, to);
}

/** Labels under a chart: its first value, its last, and as many between as fit, each starting at its column. */
export function drawAxis(columns: number, nameAt: (column: number) => string, last: string): string {
  let axis = nameAt(0);
  const steps = Math.max(1, Math.min(4, Math.floor(columns / (2 * last.length + 4))));
  for (let step = 1; step < steps; step++) {
    const column = Math.round((step * columns) / steps);
    const name = nameAt(column);
    if (!axis.endsWith(name) && name !== last) axis = axis.padEnd(column) + name;
  }
  const hasRoom = axis.length + 2 + last.length <= columns;
  return hasRoom && axis !== last ? axis.padEnd(columns - last.length) + last : axis;
}

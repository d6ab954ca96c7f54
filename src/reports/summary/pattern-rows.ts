import { findLevelName, type Level } from "../../kernel/index.js";
import type { Grid, Histogram } from "../../patterns/histogram.js";
import type { Pattern } from "../../patterns/patterns.js";
import type { Zone } from "../../records/time/zone.js";
import { BARS, drawBars, nameTimes } from "../text/chart.js";
import { writeNumber } from "../text/plain-text.js";

/** What is shown of a pattern. It is plain data. */
export interface PatternRow {
  count: number;
  level: Level;
  /** Over the same range as the timeline. */
  counts: number[];
  text: string;
  /** NaN in a log without times. */
  firstTime: number;
  lastTime: number;
}

const NO_TIMES = { firstTime: Number.NaN, lastTime: Number.NaN };

export function toRow(
  { count, level, members, text, firstTime, lastTime }: Pattern,
  { min, max }: Histogram,
  isTimed: boolean,
): PatternRow {
  const grid: Grid = { start: min, width: (Math.floor(max) + 1 - min) / BARS, count: BARS };
  const counts = new Array<number>(BARS).fill(0);
  for (const { message } of members) {
    const histogram = isTimed ? message.byTime : message.byPosition;
    for (const [i, part] of histogram.countIn(grid).entries()) counts[i] += part;
  }
  return { count, level, counts, text, ...(isTimed ? { firstTime, lastTime } : NO_TIMES) };
}

/** The columns before each pattern's text, aligned. A narrow screen has no room for the bars. */
export function writeColumns(rows: PatternRow[], width: number, isUnicode: boolean): [string, string, string][] {
  const digits = rows.reduce((max, { count }) => Math.max(max, writeNumber(count).length), 0);
  const levelWidth = rows.reduce((max, { level }) => Math.max(max, nameOfLevel(level).length), 0);
  return rows.map(({ count, level, counts }) => [
    `${writeNumber(count).padStart(digits)}  `,
    levelWidth > 0 ? nameOfLevel(level).padEnd(levelWidth + 2) : "",
    width >= 60 ? `${drawBars(counts, isUnicode)}  ` : "",
  ]);
}

/** A column of each pattern's first and last time, aligned, such as `08:00 to 14:11`. It is empty without times. */
export function writeTimeRanges(rows: PatternRow[], zone: Zone): string[] {
  const timed = rows.filter(({ firstTime }) => !Number.isNaN(firstTime));
  if (timed.length === 0) return rows.map(() => "");
  const start = Math.min(...timed.map(({ firstTime }) => firstTime));
  const end = Math.max(...timed.map(({ lastTime }) => lastTime));
  const name = nameTimes({ start, width: end + 1 - start, count: 1 }, zone);
  const width = `${name(start)} to ${name(end)}  `.length;
  return rows.map(({ firstTime, lastTime }) => {
    const names = Number.isNaN(firstTime) ? [] : [name(firstTime), name(lastTime)];
    return [...new Set(names)].join(" to ").padEnd(width);
  });
}

export function nameOfLevel(level: Level): string {
  return findLevelName(level)?.toUpperCase() ?? "";
}

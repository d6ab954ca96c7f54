// A summary for a person.
import { Level } from "../kernel/index.js";
import type { Zone } from "../records/zone.js";
import { shorten, widthOf } from "../support/widths.js";
import { drawAxis, drawBars, nameTimes, writeTime } from "./chart.js";
import type { Histogram } from "./histogram.js";
import { asText, toRow, writeColumns, writeCount, writeNumber } from "./pattern-rows.js";
import { findPatterns } from "./patterns.js";
import type { Tally } from "./tally.js";
import type { Chart, Timeline } from "./timeline.js";

export interface Page {
  /** Infinite where there is no terminal to fit. */
  width: number;
  isUnicode: boolean;
  zone: Zone;
  /** Gives a log's text its colours. Without it, nothing has any. */
  paint?: (text: string) => string;
}

const LABEL = "errors  ".length;
const USUAL_WIDTH = 80;
const WIDEST_CHART = 160;
const COLORS = /\x1b\[[\d;:]*m/g;
const [FAINT, BOLD, RED] = [2, 1, 31];

export function writeText(tally: Tally, name: string, top: number, page: Page): string {
  const blocks = [writeHeading(tally, name, page)];
  const chart = tally.timeline.toChart(false);
  if (tally.records > 0) blocks.push(writeTimeline(tally, chart, page), writePatterns(tally, chart, top, page));
  return blocks.map((rows) => rows.map((row) => `${row.trimEnd()}\n`).join("")).join("\n");
}

function writeHeading(tally: Tally, name: string, page: Page): string[] {
  const { levels } = tally;
  const trouble = [
    [levels[Level.Fatal] + levels[Level.Error], levels[Level.Fatal] > 0 ? "fatal or error" : "error"] as const,
    [levels[Level.Warn], "warn"] as const,
  ].flatMap(([count, level]) => (count > 0 ? [`${writeNumber(count)} ${level}`] : []));
  const hasLevels = levels[Level.None] < tally.records;
  const parts = [
    asText(name),
    writeCount(tally.records, "record"),
    tally.isTimed ? writeRange(tally.byTime, page.zone) : "",
    trouble.join(", ") || (hasLevels ? "no warn or error" : ""),
  ].filter(Boolean);
  const rows: string[] = [];
  for (const part of parts) {
    const joined = `${rows.at(-1)}   ${part}`;
    if (rows.length > 0 && widthOf(joined) <= page.width) rows[rows.length - 1] = joined;
    else rows.push(fit(part, page.width, page));
  }
  return rows.map((row) => tint(row, BOLD, page));
}

function writeRange({ min, max }: Timeline, zone: Zone): string {
  const end = max - min < 10 * 60_000 ? undefined : -":00".length;
  const [from, to] = [min, max].map((time) => writeTime(time, zone).slice(0, end));
  const day = from.slice(0, from.indexOf(" ") + 1);
  return from === to ? from : `${from} to ${to.replace(day, "")}`;
}

function writeTimeline(tally: Tally, { all, errors }: Chart, page: Page): string[] {
  const room = Math.max(1, Math.min(Number.isFinite(page.width) ? page.width : USUAL_WIDTH, WIDEST_CHART) - LABEL);
  const grid = all.findGrid(room);
  // A short log has few buckets, which are drawn wider.
  const zoom = Math.min(Math.floor(room / grid.count), Math.ceil(32 / grid.count) + 1);
  const draw = (histogram: Histogram): string =>
    drawBars(histogram.countIn(grid), page.isUnicode).replace(/./g, (bar) => bar.repeat(zoom));
  const name = tally.isTimed ? nameTimes(grid, page.zone) : (line: number): string => `line ${writeNumber(line)}`;
  const nameAt = (column: number): string =>
    name(Math.max(all.min, grid.start + Math.floor(column / zoom) * grid.width));
  const label = (text: string): string => text.padEnd(LABEL).slice(0, page.width - 1);
  const unseen = tally.records - all.total;
  const unseenErrors = tally.levels[Level.Error] + tally.levels[Level.Fatal] - errors.total;
  const reason = tally.isTimed ? "with no time, or a far-off one" : "far from the others";
  return [
    label("all") + draw(all),
    ...(errors.total > 0 ? [label("errors") + tint(draw(errors).trimEnd(), RED, page)] : []),
    note(label("") + drawAxis(grid.count * zoom, nameAt, name(all.max)), page),
    ...(unseen > 0
      ? [note(`${label("")}not drawn: ${writeCount(unseen, "record")}${among(unseenErrors)} ${reason}`, page)]
      : []),
  ];
}

function writePatterns(tally: Tally, { all }: Chart, top: number, page: Page): string[] {
  const { width } = page;
  const patterns = findPatterns(tally.table.messages);
  const rows = patterns.slice(0, top).map((pattern) => toRow(pattern, all, tally.isTimed));
  const written = writeColumns(rows, width - 2, page.isUnicode).map(([count, level, bars], i) => {
    const head = `  ${count}${level.replace(/\w+/, (word) => paintWithin(word, word.length, page))}`;
    const room = width - widthOf(`  ${count}${level}${bars}`);
    if (room < 1) return fit(`  ${count}${level}`.trimEnd(), width, page);
    return (
      head +
      tint(bars, rows[i].level >= Level.Error ? RED : FAINT, page) +
      paintWithin(asText(rows[i].text), room, page)
    );
  });
  const rest = patterns.slice(top);
  const restRecords = rest.reduce((sum, { count }) => sum + count, 0);
  const restErrors = rest.filter(({ level }) => level >= Level.Error).length;
  const { others } = tally.table;
  const otherRecords = others.reduce((sum, count) => sum + count, 0);
  const otherErrors = others[Level.Error] + others[Level.Fatal];

  const notes = [
    rest.length > 0 &&
      `${writeCount(rest.length, "more pattern")}${among(restErrors)} with ${writeCount(restRecords, "record")}; --top 0 shows all`,
    otherRecords > 0 &&
      `other: ${writeCount(otherRecords, "record")}${among(otherErrors)}, of too many kinds to tell apart`,
  ];
  return [...written, ...notes.flatMap((text) => (text ? [note(`  ${text}`, page)] : []))];
}

function among(errors: number): string {
  return errors > 0 ? ` (${writeCount(errors, "error")})` : "";
}

/** A theme may add to the text that it colours. Where that does not fit, the text stays plain. */
function paintWithin(text: string, columns: number, page: Page): string {
  const plain = fit(text, columns, page);
  const painted = page.paint?.(plain) ?? plain;
  return widthOf(painted.replace(COLORS, "")) <= columns ? painted : plain;
}

function fit(text: string, columns: number, { isUnicode }: Page): string {
  if (isUnicode || widthOf(text) <= columns) return shorten(text, columns);
  return columns < 3 ? "" : `${shorten(text, columns - 2).slice(0, -1)}...`;
}

function note(text: string, page: Page): string {
  return tint(fit(text, page.width, page), FAINT, page);
}

function tint(text: string, code: number, { paint }: Page): string {
  return paint && text !== "" ? `\x1b[${code}m${text}\x1b[0m` : text;
}

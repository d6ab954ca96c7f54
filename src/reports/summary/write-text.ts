// A summary for a person.
import { Level } from "../../kernel/index.js";
import type { Histogram } from "../../patterns/histogram.js";
import { findPatterns, type Pattern } from "../../patterns/patterns.js";
import { widthOf } from "../../support/widths.js";
import { drawAxis, drawBars, nameTimes, writeRange } from "../text/chart.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { fit, note, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";
import type { Chart } from "../timeline.js";
import { findBursts } from "./bursts.js";
import { toRow, writeColumns } from "./pattern-rows.js";
import type { Tally } from "./tally.js";
import { writeBurst } from "./write-bursts.js";

const LABEL_WIDTH = "errors  ".length;
const USUAL_WIDTH = 80;
const WIDEST_CHART = 160;

export function writeText(tally: Tally, name: string, top: number, options: TextOptions): string {
  const blocks = [writeHeading(tally, name, options)];
  if (tally.records > 0) {
    const chart = tally.timeline.toChart(false);
    const patterns = findPatterns(tally.table.messages);
    const bursts = findBursts(tally.timeline, patterns, tally.isTimed);
    blocks.push(
      writeTimeline(tally, chart, options),
      ...bursts.map((burst) => writeBurst(burst, tally, top === Number.POSITIVE_INFINITY, options)),
      [
        ...writePatterns(patterns.slice(0, top), tally, chart, options),
        ...writeLeftOut(patterns.slice(top), tally, options),
      ],
    );
  }
  return blocks.map((rows) => rows.map((row) => `${row.trimEnd()}\n`).join("")).join("\n");
}

function writeHeading(tally: Tally, name: string, options: TextOptions): string[] {
  const { levels } = tally;
  const errors = levels[Level.Fatal] + levels[Level.Error];
  const trouble: string[] = [];
  if (errors > 0) trouble.push(`${writeNumber(errors)} ${levels[Level.Fatal] > 0 ? "fatal or error" : "error"}`);
  if (levels[Level.Warn] > 0) trouble.push(`${writeNumber(levels[Level.Warn])} warn`);
  const hasLevels = levels[Level.None] < tally.records;
  const parts = [
    asText(name),
    writeCount(tally.records, "record"),
    tally.isTimed ? writeRange(tally.byTime, options.zone) : "",
    trouble.join(", ") || (hasLevels ? "no warn or error" : ""),
  ].filter(Boolean);
  const rows: string[] = [];
  for (const part of parts) {
    const joined = `${rows.at(-1)}   ${part}`;
    if (rows.length > 0 && widthOf(joined) <= options.width) rows[rows.length - 1] = joined;
    else rows.push(fit(part, options.width, options));
  }
  return rows.map((row) => style(row, Sgr.Bold, options));
}

function writeTimeline(tally: Tally, { all, errors }: Chart, options: TextOptions): string[] {
  const room = Math.max(
    1,
    Math.min(Number.isFinite(options.width) ? options.width : USUAL_WIDTH, WIDEST_CHART) - LABEL_WIDTH,
  );
  const grid = all.findGrid(room);
  // A short log has few buckets, which are drawn wider.
  const zoom = Math.min(Math.floor(room / grid.count), Math.ceil(32 / grid.count) + 1);
  const draw = (histogram: Histogram): string =>
    drawBars(histogram.countIn(grid), options.isUnicode).replace(/./g, (bar) => bar.repeat(zoom));
  const name = tally.isTimed ? nameTimes(grid, options.zone) : (line: number): string => `line ${writeNumber(line)}`;
  const nameAt = (column: number): string =>
    name(Math.max(all.min, grid.start + Math.floor(column / zoom) * grid.width));
  const label = (text: string): string => text.padEnd(LABEL_WIDTH).slice(0, options.width - 1);
  const unseen = tally.records - all.total;
  const unseenErrors = tally.levels[Level.Error] + tally.levels[Level.Fatal] - errors.total;
  const reason = tally.isTimed ? "with no time, or a far-off one" : "far from the others";
  return [
    label("all") + draw(all),
    ...(errors.total > 0 ? [label("errors") + style(draw(errors).trimEnd(), Sgr.Red, options)] : []),
    note(label("") + drawAxis(grid.count * zoom, nameAt, name(all.max)), options),
    ...(unseen > 0
      ? [note(`${label("")}not drawn: ${writeCount(unseen, "record")}${among(unseenErrors)} ${reason}`, options)]
      : []),
  ];
}

function writePatterns(patterns: Pattern[], tally: Tally, { all }: Chart, options: TextOptions): string[] {
  const { width } = options;
  const rows = patterns.map((pattern) => toRow(pattern, all, tally.isTimed));
  return writeColumns(rows, width - 2, options.isUnicode).map(([count, level, bars], i) => {
    const head = `  ${count}${level.replace(/\w+/, (word) => paintWithin(word, word.length, options))}`;
    const room = width - widthOf(`  ${count}${level}${bars}`);
    if (room < 1) return fit(`  ${count}${level}`.trimEnd(), width, options);
    return (
      head +
      style(bars, rows[i].level >= Level.Error ? Sgr.Red : Sgr.Faint, options) +
      paintWithin(asText(rows[i].text), room, options)
    );
  });
}

function writeLeftOut(rest: Pattern[], { table }: Tally, options: TextOptions): string[] {
  const restRecords = rest.reduce((sum, { count }) => sum + count, 0);
  const restErrors = rest.filter(({ level }) => level >= Level.Error).length;
  const otherErrors = table.others[Level.Error] + table.others[Level.Fatal];
  const notes: string[] = [];
  if (rest.length > 0) {
    const patterns = writeCount(rest.length, "more pattern") + among(restErrors);
    notes.push(`${patterns} with ${writeCount(restRecords, "record")}; --top 0 shows all`);
  }
  if (table.otherCount > 0)
    notes.push(
      `other: ${writeCount(table.otherCount, "record")}${among(otherErrors)}, of too many kinds to tell apart`,
    );
  return notes.map((text) => note(`  ${text}`, options));
}

function among(errors: number): string {
  return errors > 0 ? ` (${writeCount(errors, "error")})` : "";
}

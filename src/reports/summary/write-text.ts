// A summary for a person.

import { Level } from "../../kernel/index.js";
import type { Histogram } from "../../patterns/histogram.js";
import type { Pattern } from "../../patterns/patterns.js";
import { widthOf } from "../../support/widths.js";
import { drawAxis, drawBars, nameTimes, writeRange } from "../text/chart.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { keepRows, type RankedRow } from "../text/ranked-rows.js";
import { fit, note, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";
import type { Chart } from "../timeline.js";
import { findFindings } from "./findings.js";
import { toRow, writeColumns } from "./pattern-rows.js";
import type { Tally } from "./tally.js";
import { FindingWriter, Rank } from "./write-findings.js";

const LABEL_WIDTH = "errors  ".length;
const USUAL_WIDTH = 80;
const WIDEST_CHART = 160;

/** In a pipe, all findings stand in so many first rows. */
const USUAL_HEIGHT = 24;

export interface SummarySize {
  /** How many patterns to list. */
  top: number;
  /** The rows that all of it has to fit. */
  height?: number;
}

interface Row extends RankedRow {
  pattern?: Pattern;
}

export function writeText(tally: Tally, name: string, { top, height }: SummarySize, options: TextOptions): string {
  const heading = writeHeading(tally, name, options);
  if (tally.records === 0) return joinRows(heading);
  const chart = tally.timeline.toChart(false);
  const patterns = tally.findPatterns();
  const showsAll = top === Number.POSITIVE_INFINITY;
  const ofFindings = { ...options, width: Number.isFinite(options.width) || showsAll ? options.width : USUAL_WIDTH };
  const findings = new FindingWriter(tally, ofFindings)
    .write(findFindings(tally, patterns))
    .flatMap((rows): Row[] => [createGap(), ...rows]);
  const opening = [
    ...heading.map((text) => ({ text, rank: Rank.Always })),
    ...(findings.length === 0 ? [createGap()] : []),
    ...writeTimeline(tally, chart, options).map((text) => ({ text, rank: Rank.Useful })),
  ];
  const listed = writePatterns(patterns.slice(0, top), tally, chart, options).map((text, i) => ({
    text,
    rank: Rank.Pattern + i,
    pattern: patterns[i],
  }));
  const other = writeOther(tally, options);
  const wanted = [...opening, ...findings].filter(({ rank }) => showsAll || rank !== Rank.OnlyWithAll);
  let rows: Row[] = [
    ...(showsAll || height !== undefined ? wanted : keepRows(wanted, USUAL_HEIGHT)),
    createGap(),
    ...listed,
  ];
  const fitsWhole = top >= patterns.length && rows.length + other.length <= (height ?? 0);
  if (height !== undefined && !fitsWhole) rows = keepRows(rows, height - other.length - 1);
  const shown = new Set(rows);
  const hiddenRows = findings.filter((row) => row.text !== "" && !shown.has(row)).length;
  const rest = patterns.slice(rows.filter(({ pattern }) => pattern).length);
  return joinRows([...rows.map(({ text }) => text), ...writeLeftOut(rest, hiddenRows, options), ...other]);
}

function joinRows(rows: string[]): string {
  return rows.map((row) => `${row.trimEnd()}\n`).join("");
}

function createGap(): Row {
  return { text: "", rank: Rank.Useful };
}

function writeHeading(tally: Tally, name: string, options: TextOptions): string[] {
  const { levels } = tally;
  const errors = levels[Level.Fatal] + levels[Level.Error];
  const trouble: string[] = [];
  if (errors > 0) trouble.push(`${writeNumber(errors)} ${levels[Level.Fatal] > 0 ? "fatal or error" : "error"}`);
  if (tally.serverErrors > 0)
    trouble.push(`${writeNumber(tally.serverErrors)}${errors > 0 ? " more" : ""} with a 5xx status`);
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
  const unseenErrors = tally.levels[Level.Error] + tally.levels[Level.Fatal] + tally.serverErrors - errors.total;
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
      style(bars, patterns[i].isError ? Sgr.Red : Sgr.Faint, options) +
      paintWithin(asText(rows[i].text), room, options)
    );
  });
}

function writeLeftOut(rest: Pattern[], hiddenRows: number, options: TextOptions): string[] {
  const records = rest.reduce((sum, { count }) => sum + count, 0);
  const patterns = writeCount(rest.length, "more pattern") + among(rest.filter(({ isError }) => isError).length);
  const parts = [
    ...(hiddenRows > 0 ? [writeCount(hiddenRows, "more detail")] : []),
    ...(rest.length > 0 ? [hiddenRows > 0 ? patterns : `${patterns} with ${writeCount(records, "record")}`] : []),
  ];
  return parts.length > 0 ? [note(`  ${parts.join(", and ")}; --top 0 shows all`, options)] : [];
}

function writeOther({ table }: Tally, options: TextOptions): string[] {
  const errors = table.others[Level.Error] + table.others[Level.Fatal];
  const text = `  other: ${writeCount(table.otherCount, "record")}${among(errors)}, of too many kinds to tell apart`;
  return table.otherCount > 0 ? [note(text, options)] : [];
}

function among(errors: number): string {
  return errors > 0 ? ` (${writeCount(errors, "error")})` : "";
}

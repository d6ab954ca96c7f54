// A table for a terminal. Its columns of figures are never cut, and those of a log's text share the room that is left.

import { shorten, widthOf } from "../../support/widths.js";
import { asText } from "../text/plain-text.js";
import { fit, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";

export interface Column<Row> {
  heading: string;
  write(row: Row): string;
  /** It is a log's text, which is set flush left and coloured as the log is. */
  isText?: boolean;
  styleOf?(row: Row): Sgr | undefined;
  /** It is left out where the text would have too little room. Of several, the last goes first. */
  isOptional?: boolean;
}

const GAP = "  ";
/** What a column of text should have, and what it gets even on a screen that is too narrow. */
const WANTED_TEXT_WIDTH = 20;
const MIN_TEXT_WIDTH = 8;

/** `rows` is gone through twice. */
export function* writeTable<Row>(all: Column<Row>[], rows: Iterable<Row>, options: TextOptions): Generator<string> {
  const widths = new Map(all.map((column) => [column, widthOf(column.heading)]));
  for (const row of rows)
    for (const [column, width] of widths) widths.set(column, Math.max(width, widthOf(column.write(row))));
  fitColumns(widths, options.width);
  const writeLine = (writeCell: (column: Column<Row>, width: number) => string): string =>
    `${[...widths].map(([column, width]) => GAP + writeCell(column, width)).join("")}`.trimEnd();
  const headings = writeLine((column, width) => pad(column, fit(column.heading, width, options), width));
  yield `${style(headings, Sgr.Faint, options)}\n`;
  for (const row of rows) yield `${writeLine((column, width) => writeCell(column, row, width, options))}\n`;
}

/** A value that would not show is named. */
export function showValue(value: string | null): string {
  if (value === null) return "(none)";
  return value.trim() === value && value !== "" ? asText(value) : `"${asText(value)}"`;
}

/** Paths differ at both ends, so one that is too long loses its middle. */
export function fitValue(text: string, columns: number, options: TextOptions): string {
  if (widthOf(text) <= columns || columns < WANTED_TEXT_WIDTH || !text.includes("/") || text.includes(" "))
    return fit(text, columns, options);
  const end = shorten(text, Math.ceil(columns / 2), "start").slice("…".length);
  return fit(text, columns - widthOf(end), options) + end;
}

/** A long title gives way to the figures after it. */
export function writeHeading([title, ...figures]: string[], options: TextOptions): string {
  const rest = figures.map((figure) => `   ${figure}`).join("");
  const fitted = fitValue(asText(title), Math.max(WANTED_TEXT_WIDTH, options.width - widthOf(rest)), options);
  return `${style(fit(fitted + rest, options.width, options), Sgr.Bold, options)}\n`;
}

function writeCell<Row>(column: Column<Row>, row: Row, width: number, options: TextOptions): string {
  const text = fitValue(column.write(row), width, options);
  const code = column.styleOf?.(row);
  if (code !== undefined) return pad(column, text, width, style(text, code, options));
  return pad(column, text, width, column.isText ? paintWithin(text, width, options) : text);
}

function pad<Row>({ isText }: Column<Row>, plain: string, width: number, styled = plain): string {
  const blanks = " ".repeat(Math.max(0, width - widthOf(plain)));
  return isText ? styled + blanks : blanks + styled;
}

/** The narrowest text gets its share first, and leaves what it does not need to the others. */
function fitColumns<Row>(widths: Map<Column<Row>, number>, screenWidth: number): void {
  const measure = (textWidth: number): number =>
    [...widths].reduce((sum, [{ isText }, width]) => sum + GAP.length + Math.min(width, isText ? textWidth : width), 0);
  for (const column of [...widths.keys()].reverse())
    if (column.isOptional && measure(WANTED_TEXT_WIDTH) > screenWidth) widths.delete(column);
  const texts = [...widths].filter(([{ isText }]) => isText).sort(([, a], [, b]) => a - b);
  let room = screenWidth - measure(0);
  for (const [i, [column, wanted]] of texts.entries()) {
    const width = Math.min(wanted, Math.max(MIN_TEXT_WIDTH, Math.floor(room / (texts.length - i))));
    widths.set(column, width);
    room -= width;
  }
}

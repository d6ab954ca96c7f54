// Whether a log is a table, judged by its head. A log's sentences have commas too, so it takes more than equal counts.
import { type ReadingRules, roleOfKey } from "../../kernel/index.js";
import { findDecimalComma, readRow } from "./cells.js";
import { ColumnReader, isMostly, isPlainValue, keysOf } from "./columns.js";
import { nameColumns, type Table } from "./table.js";
import { findW3cTable } from "./w3c.js";

const DELIMITERS = ["\t", ";", ","];
/** How many lines may stand above the header, and how many rows under it show what its columns hold. */
const MAX_TITLE_LINES = 12;
const SAMPLED_ROWS = 12;
const LONGEST_NAME = 80;
const MAX_WORDS_IN_NAME = 6;
const UTC_NAME = /(?:utc|gmt)[\])]?$/i;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
/** The two halves of a stamp that has a comma for its point, as in `10:00:00,123 INFO`. */
const ENDS_WITH_SECONDS = /\d:\d\d:\d\d$/;
const OPENS_WITH_FRACTION = /^\d{3,9}(?:[\]|\t]| +[-:|[A-Za-z])/;

/** A line that may be a header, with the rows under it. */
interface Candidate {
  line: string;
  delimiter: string;
  cells: string[];
  rows: string[][];
  hasTitle: boolean;
}

/** `head` is a log's first lines, without escape sequences. */
export function findTable(head: Buffer, terminator: number, rules: ReadingRules): Table | undefined {
  const text = withoutMark(head.toString("latin1"));
  const lineEnd = String.fromCharCode(terminator);
  const w3c = findW3cTable(text, rules.fieldKeys);
  if (w3c) return w3c;
  const reader = new ColumnReader(rules);
  const titles: string[] = [];
  let start = 0;
  for (const line of text.split(lineEnd, MAX_TITLE_LINES + 1)) {
    for (const delimiter of DELIMITERS.filter((each) => line.includes(each))) {
      const { cells, end } = readRow(text, start, delimiter, lineEnd, start + line.length);
      if (!isHeader(cells, reader)) continue;
      const rows = readRows(text, end, delimiter, lineEnd);
      const candidate = { line, delimiter, cells, rows, hasTitle: titles.some(Boolean) };
      if (isTable(candidate, reader) && !titles.some((title) => reader.isRecord(title)))
        return describeTable(candidate, titles, reader, rules);
    }
    titles.push(withoutReturn(line));
    start += line.length + 1;
  }
  return undefined;
}

export function withoutMark(line: string): string {
  return line.replace(BYTE_ORDER_MARK, "");
}

/** A row may lack its last, empty cells, and a message that is not quoted may have delimiters in it. */
export function fitsColumns(cells: string[], columns: number): boolean {
  const isCutInStamp = ENDS_WITH_SECONDS.test(cells[0]) && OPENS_WITH_FRACTION.test(cells[1]);
  return (
    cells.length >= 2 && 2 * cells.length >= columns && !(isCutInStamp && (columns < 3 || cells.length !== columns))
  );
}

function describeTable(candidate: Candidate, titles: string[], reader: ColumnReader, rules: ReadingRules): Table {
  const { line, delimiter, cells } = candidate;
  const rows = candidate.rows.slice(0, SAMPLED_ROWS);
  // Windows' Event Viewer leaves the last column without a name.
  const lacksLastName = rows.length > 0 && rows.every((row) => row.length === cells.length + 1);
  const names = nameColumns(lacksLastName ? [...cells, ""] : cells);
  const roles = reader.findRoles(names, rows);
  const fieldKeys = keysOf(names, roles, rules.fieldKeys);
  const header = withoutReturn(line);
  const timeName = names[roles.time ?? -1] ?? "";
  const isInUtc = UTC_NAME.test(timeName) || (timeName === "@timestamp" && names.includes("@message"));
  const hasDecimalComma = findDecimalComma(candidate.rows.flat(), delimiter);
  return {
    isW3c: false,
    delimiter,
    hasDecimalComma,
    layouts: [{ names, roles }],
    header,
    titles,
    hasSureHeader: rows.length === 0 || countSigns(candidate, reader) > 0,
    isInUtc,
    fieldKeys,
  };
}

function withoutReturn(line: string): string {
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}

function isHeader(cells: string[], reader: ColumnReader): boolean {
  const names = cells.filter(Boolean);
  // A column may be called `error`, and even `ERROR` among other capitals. A row opens with its level.
  const isRow = (): boolean => reader.isLevel(names[0].split(" ")[0]) && !names.some((name) => roleOfKey(name));
  return names.length >= 2 && names.every(isName) && !isRow();
}

function isName(cell: string): boolean {
  const isShort = cell.length <= LONGEST_NAME && cell.split(" ").length <= MAX_WORDS_IN_NAME;
  return isShort && /^[^\d\s{["][^="]*$/.test(cell) && !/\d:\d\d|: /.test(cell);
}

function readRows(text: string, from: number, delimiter: string, lineEnd: string): string[][] {
  const rows: string[][] = [];
  for (let at = from; at < text.length; ) {
    const { cells, end, isOpen } = readRow(text, at, delimiter, lineEnd);
    if (isOpen && rows.length > 0) break;
    if (cells.some(Boolean)) rows.push(cells);
    at = end;
  }
  return rows;
}

function isTable(candidate: Candidate, reader: ColumnReader): boolean {
  const { line, delimiter, cells, rows, hasTitle } = candidate;
  // An export may have found nothing, and a live table's first row may be yet to come.
  if (rows.length === 0) return countRoles(cells) >= 2;
  if (!hasWidthOf(cells, rows) || isAboveHeader(cells, rows[0], reader)) return false;
  const valuesOf = (column: number): string[] => sampleColumn(candidate, column);
  const isLikeItsValues = (name: string, column: number): boolean =>
    !isOfRole(name) && reader.isLevel(name) && isMostly(valuesOf(column), (cell) => reader.isLevel(cell));
  if (cells.some(isLikeItsValues)) return false;
  const signs = countSigns(candidate, reader);
  // A sentence has a space after its commas, and a log may print a small table of its own under its first lines.
  if (hasTitle || line.includes(`${delimiter} `)) return signs >= 2;
  const recurs = cells.some((name, column) => valuesOf(column).includes(name));
  return signs >= 2 || (!recurs && (signs === 1 || isGrid(candidate)));
}

function sampleColumn({ cells, rows }: Candidate, column: number): string[] {
  const sample = rows.slice(0, SAMPLED_ROWS).filter((row) => row.join() !== cells.join());
  return sample.map((row) => row[column]).filter(Boolean);
}

/** A header shows by the names that have a role, and by those above stamps, levels or numbers. */
function countSigns(candidate: Candidate, reader: ColumnReader): number {
  const { cells } = candidate;
  const isTyped = (cell: string): boolean => isPlainValue(cell) || reader.isStamp(cell) || reader.isLevel(cell);
  const typed = cells.filter((name, column) => name !== "" && isMostly(sampleColumn(candidate, column), isTyped));
  return countRoles(cells) + typed.length;
}

/** Both the first rows and all of the head have to fit, since a log may open with a small table. */
function hasWidthOf(header: string[], rows: string[][]): boolean {
  const width = header.findLastIndex(Boolean) + 1;
  const fits = (cells: string[]): boolean => fitsColumns(cells, width);
  const isFull = (cells: string[]): boolean => cells.length >= width && cells.length <= header.length + 1;
  const first = rows.slice(0, SAMPLED_ROWS);
  return isMostly(first, fits) && first.some(isFull) && isMostly(rows, fits);
}

/** A table of nothing but words shows only by its shape. */
function isGrid({ cells, rows }: Candidate): boolean {
  const hasPlainNames = cells.length >= 3 && cells.every((name) => /^[\w.@-]+$/.test(name));
  return hasPlainNames && rows.length > 1 && rows.every((row) => row.length === cells.length);
}

/** A spreadsheet may have a row above the header that names groups of columns. A row of units under it names fewer. */
function isAboveHeader(cells: string[], next: string[], reader: ColumnReader): boolean {
  const countNames = (names: string[]): number => new Set(names.filter(Boolean)).size;
  const gain = countRoles(next) - countRoles(cells) || countNames(next) - countNames(cells);
  return gain > 0 && isHeader(next, reader);
}

function countRoles(names: string[]): number {
  return names.filter(isOfRole).length;
}

function isOfRole(name: string): boolean {
  return ["time", "level", "message"].includes(roleOfKey(name) ?? "");
}

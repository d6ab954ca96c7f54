// A row of a table is read as a JSON object, with the names of the columns for its keys.

import { Column, Evidence, Level, LineFlag, type PlainRows, StampFlag } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { type Composer, type ReadLines, UNFINISHED } from "../composers/composer.js";
import { findTextEnd } from "../composers/members.js";
import { type Row, readRow } from "./cells.js";
import { fitsColumns, withoutMark } from "./find-table.js";
import { type Layout, RowWriter, type Table } from "./table.js";
import { readFieldsLine } from "./w3c.js";

/** A quote that is open for longer was never meant to enclose a cell. */
const MAX_ROW_BYTES = 256 * 1024;
const OF_PLAIN_TRACE = LineFlag.Indented | LineFlag.Frame | LineFlag.Exception | LineFlag.Crash;

export class TableComposer implements Composer {
  /** By their number of columns, which is all that a reader in mid-log can choose by. */
  private readonly writers = new Map<number, RowWriter>();
  private text = "";
  private lineEnd = "\n";
  private plainRows: PlainRows | undefined;

  constructor(readonly table: Table) {
    for (const layout of table.layouts.toReversed()) this.adopt(layout);
  }

  begin({ text, terminator }: ReadLines): void {
    this.text = text.toString("latin1");
    this.lineEnd = String.fromCharCode(terminator);
    const [writer] = this.writers.values();
    this.plainRows = terminator === Byte.LineFeed ? writer?.writePlainRows(text) : undefined;
  }

  compose(lines: ReadLines, line: number): ReturnType<Composer["compose"]> {
    const written = withoutMark(this.text.slice(lines.table.startOf(line), findTextEnd(lines, line)));
    if (written === "") return undefined;
    if (!this.isRow(written)) return this.markHeading(lines, line, written);
    const plain = this.findPlainRow(line);
    if (plain) return toComposite(lines, [line], plain);
    return this.table.isW3c ? this.composeW3c(lines, line, written) : this.composeDelimited(lines, line);
  }

  /** Is called once the rows have their stamps. */
  giveZone({ table: { rows, composites } }: ReadLines): void {
    if (!this.table.isInUtc) return;
    for (const line of composites.keys()) {
      const row = line * Column.Count;
      if (!(rows[row + Column.Stamp] & StampFlag.Clock) || rows[row + Column.Stamp] & StampFlag.Zone) continue;
      rows[row + Column.Stamp] |= StampFlag.Zone;
      rows[row + Column.Zone] = 0;
    }
  }

  private findPlainRow(line: number): Buffer | undefined {
    if (this.plainRows === undefined) return undefined;
    const { objects, ends } = this.plainRows;
    const start = line === 0 ? 0 : ends[line - 1];
    return ends[line] > start ? objects.subarray(start, ends[line]) : undefined;
  }

  private isRow(written: string): boolean {
    const { isW3c, header, titles } = this.table;
    return isW3c ? !written.startsWith("#") : written !== header && !titles.includes(written);
  }

  /** The date in a title or a directive would take the header away from the top of a sort, so it counts only where rows have none. */
  private markHeading({ table }: ReadLines, line: number, written: string): undefined {
    const { rows } = table;
    const layout = this.table.isW3c ? readFieldsLine(written) : undefined;
    if (layout) this.adopt(layout);
    const row = line * Column.Count;
    const isHeader = this.table.isW3c || written === this.table.header;
    if (!isHeader && rows[row + Column.Evidence] === Evidence.Stated) return;
    rows[row + Column.Flags] = LineFlag.Opens | (isHeader ? LineFlag.Heading : 0);
    table.flags |= rows[row + Column.Flags];
    rows[row + Column.Level] = rows[row + Column.EnvelopeLevel] = Level.None;
    rows[row + Column.Evidence] = Evidence.None;
    const datesRows = written.startsWith("#Date:") && !this.table.layouts[0].names.some((name) => /date/i.test(name));
    if (!datesRows) rows[row + Column.Stamp] = 0;
  }

  private adopt(layout: Layout): void {
    this.writers.set(layout.names.length, new RowWriter(layout, this.table));
  }

  private composeW3c(lines: ReadLines, line: number, written: string): ReturnType<Composer["compose"]> {
    for (const delimiter of written.includes("\t") ? ["\t"] : [" ", ","]) {
      const { cells } = readRow(written.trimEnd(), 0, delimiter, this.lineEnd);
      const writer = this.writers.get(cells.length);
      if (writer) return toComposite(lines, [line], Buffer.from(writer.write(cells), "latin1"));
    }
    return undefined;
  }

  private composeDelimited(lines: ReadLines, line: number): ReturnType<Composer["compose"]> {
    const { table } = lines;
    const [writer] = this.writers.values();
    const columns = writer.layout.names.length;
    const start = table.startOf(line);
    const lineEnd = table.startOf(line + 1);
    let row = this.readRow(start, Math.min(start + MAX_ROW_BYTES, this.text.length));
    if (row.isOpen && !lines.isLast) return UNFINISHED;
    // A stray quote must not take in the rows under it.
    if (row.end > lineEnd && row.cells.length > columns) row = this.readRow(start, lineEnd);
    if (!fitsColumns(row.cells, columns) || !row.cells.some(Boolean)) return undefined;
    const isShort = row.cells.length < columns && row.end <= lineEnd;
    if (isShort && isPlainLine(lines, line, row.cells[writer.layout.roles.level ?? -1])) return undefined;
    const members = [line];
    for (let next = line + 1; next < table.count && table.startOf(next) < row.end; next++) members.push(next);
    return toComposite(lines, members, Buffer.from(writer.write(this.foldSurplus(row.cells, writer.layout)), "latin1"));
  }

  private readRow(start: number, limit: number): Row {
    return readRow(this.text, start, this.table.delimiter, this.lineEnd, limit);
  }

  /** Where a row has too many cells, its message most likely has delimiters that were not quoted. */
  private foldSurplus(cells: string[], { names, roles: { message } }: Layout): string[] {
    const surplus = cells.findLastIndex(Boolean) + 1 - names.length;
    if (surplus <= 0 || message === undefined) return cells;
    return cells.toSpliced(
      message,
      surplus + 1,
      cells.slice(message, message + surplus + 1).join(this.table.delimiter),
    );
  }
}

/** A log's own line may stand in a table, with a comma or a tab in it. Its level, or its trace, must not be lost. */
function isPlainLine({ table: { rows } }: ReadLines, line: number, levelCell = ""): boolean {
  if (/^\w+$/.test(levelCell)) return false;
  const row = line * Column.Count;
  return rows[row + Column.Evidence] === Evidence.Stated || (rows[row + Column.Flags] & OF_PLAIN_TRACE) !== 0;
}

/** What the kernel made of the row's first line as plain text is dropped. */
function toComposite({ table: { rows } }: ReadLines, members: number[], json: Buffer): ReturnType<Composer["compose"]> {
  for (const line of members) rows[line * Column.Count + Column.Source] = 0;
  rows[members[0] * Column.Count + Column.Flags] = LineFlag.Opens | LineFlag.Row;
  return { members, text: json };
}

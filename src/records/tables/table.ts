import type { FieldKeys } from "../../kernel/index.js";
import { type PlainRows, writePlainRows } from "../../kernel/index.js";
import { takesShortcuts } from "../../support/shortcuts.js";
import { readNumber } from "./cells.js";
import type { Roles } from "./columns.js";

/** What a log's head shows of the table that it is. All its strings but `fieldKeys` are Latin-1: see ./cells.ts. */
export interface Table {
  /** A table under W3C's `#Fields:` has directives, may change its columns, and writes `-` for no value. */
  isW3c: boolean;
  delimiter: string;
  hasDecimalComma: boolean;
  /** One, unless the head has several `#Fields:`. */
  layouts: Layout[];
  /** The header's line, and those above it, without their line ends. */
  header: string | undefined;
  titles: string[];
  /** Above nothing but words, the header may as well be the first row, so it is a record too. */
  hasSureHeader: boolean;
  /** Its stamps are in UTC, though they do not say so. */
  isInUtc: boolean;
  fieldKeys: FieldKeys | undefined;
}

export interface Layout {
  /** No two are the same, and none is empty. */
  names: string[];
  roles: Roles;
}

/** W3C's name for the status that a server sent. A row also gets it as `status`, which gives the row its level. */
const W3C_STATUS = "sc-status";
/** A request has no message, so these make one. */
const W3C_REQUEST = ["cs-method", "cs-uri-stem"];
/** Two cells may be one stamp with a comma in it. */
const MIN_PLAIN_COLUMNS = 3;
const NEEDS_ESCAPE = /["\\]|[^ -\xff]/;

export function nameColumns(cells: string[]): string[] {
  const names = new Set<string>();
  for (const [column, cell] of cells.entries()) {
    let name = cell || `column${column + 1}`;
    while (names.has(name)) name += `_${column + 1}`;
    names.add(name);
  }
  return [...names];
}

/** Writes rows as JSON objects. Empty cells are left out. */
export class RowWriter {
  private readonly keys: string[];
  private readonly status: number;
  private readonly request: number[];

  constructor(
    readonly layout: Layout,
    private readonly table: Table,
  ) {
    this.keys = layout.names.map((name) => `${JSON.stringify(name)}:`);
    this.status = layout.names.includes("status") ? -1 : layout.names.indexOf(W3C_STATUS);
    const request = W3C_REQUEST.map((name) => layout.names.indexOf(name));
    this.request = layout.roles.message === undefined && !request.includes(-1) ? request : [];
  }

  /** A shortcut for the rows that need nothing but their keys and quotes. */
  writePlainRows(text: Buffer): PlainRows | undefined {
    const { keys, layout, table } = this;
    const addsNothing = !table.isW3c && this.status < 0 && this.request.length === 0 && layout.roles.date === undefined;
    if (!addsNothing || keys.length < MIN_PLAIN_COLUMNS || !takesShortcuts()) return undefined;
    const { delimiter, hasDecimalComma } = table;
    return writePlainRows(text, { keys, delimiter, message: layout.roles.message, hasDecimalComma });
  }

  write(cells: string[]): string {
    const none = this.table.isW3c ? "-" : "";
    let pairs = "";
    for (let column = 0; column < cells.length; column++) {
      if (cells[column] === "" || cells[column] === none) continue;
      const value = this.writeValue(cells, column);
      pairs += `,${this.keys[column] ?? `"column${column + 1}":`}${value}`;
      if (column === this.status) pairs += `,"status":${value}`;
    }
    if (this.request.length > 0) pairs += `,"message":${quote(this.request.map((column) => cells[column]).join(" "))}`;
    return `{${pairs.slice(1)}}`;
  }

  private writeValue(cells: string[], column: number): string {
    const { time, date, message } = this.layout.roles;
    const cell = cells[column];
    if (column === message) return quote(cell);
    if (column === time && date !== undefined) return quote(`${cells[date]} ${cell}`);
    return readNumber(cell, this.table.hasDecimalComma) ?? quote(cell);
  }
}

/** Most cells need no escapes, and are written quicker without a look for each kind. */
function quote(cell: string): string {
  return NEEDS_ESCAPE.test(cell) ? JSON.stringify(cell) : `"${cell}"`;
}

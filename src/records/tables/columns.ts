// Which columns hold the time, the level and the message. Exports name them in too many ways to list, so their values
// decide, and names only choose among the columns that could.
import {
  Column,
  Evidence,
  type FieldKeys,
  LineTable,
  LONGEST_FIELD_KEY,
  type ReadingRules,
  roleOfKey,
  StampFlag,
} from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { isNumber } from "./cells.js";

/** Of the cells of a column that are not empty, this share has to be of a kind. */
const MOST = 0.7;
const TIME_NAME = /time|date|stamp|epoch|^ts$/i;
const LEVEL_NAME = /level|severity|priority/i;
const MESSAGE_NAME = /message|msg|description|detail|text|content|summary/i;
/** These win over `receiveTimestamp` and the like. */
const PLAINEST_NAME = /^[@_]?(?:time|timestamp|level|severity)$/i;
const CLOCK = /^\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M|Z| ?[+-]\d\d:?\d\d| UTC)?$/i;
const DATE = /^\d{1,4}([./-])(?:\d\d?|[a-z]{3})\1\d{1,4}$/i;
const LONGEST_PROBED = 128;
const TABLE = new LineTable();

/** Each is the index of a column. */
export interface Roles {
  time?: number;
  /** Where the time's column has only the clock. */
  date?: number;
  level?: number;
  message?: number;
}

export class ColumnReader {
  constructor(private readonly rules: ReadingRules) {}

  findRoles(names: string[], rows: string[][]): Roles {
    const valuesOf = (column: number): string[] => rows.map((cells) => cells[column]).filter(Boolean);
    const choose = (name: RegExp, holds: (cell: string, isNamed: boolean) => boolean): number | undefined => {
      const fits = (column: number): boolean =>
        isMostly(valuesOf(column), (cell) => holds(cell, name.test(names[column])));
      const fitting = [...names.keys()].filter(fits);
      const named = fitting.filter((column) => name.test(names[column]));
      return named.find((column) => PLAINEST_NAME.test(names[column])) ?? named[0] ?? fitting[0];
    };
    const stamp = choose(TIME_NAME, (cell, isNamed) => (isNamed || !isNumber(cell)) && this.isStamp(cell));
    const date = stamp === undefined ? choose(TIME_NAME, (cell) => DATE.test(cell)) : undefined;
    const time = stamp ?? choose(TIME_NAME, (cell, isNamed) => (isNamed || date !== undefined) && CLOCK.test(cell));
    const byValue = choose(LEVEL_NAME, (cell, isNamed) => (isNamed || cell.length > 2) && this.isLevel(cell));
    // Windows numbers its levels in a way of its own, and names them in another column.
    const byName = findByRole(names, "level");
    const isNumbered = byName !== undefined && isMostly(valuesOf(byName), isNumber);
    const level = isNumbered ? (byValue ?? byName) : (byName ?? byValue);
    const others = [...names.keys()].filter((column) => ![time, date, level].includes(column));
    const message =
      findByRole(names, "message") ??
      others.find((column) => MESSAGE_NAME.test(names[column]) && valuesOf(column).some(hasWords)) ??
      findWordiest(others, valuesOf);
    return { time: time ?? date, date: time === undefined ? undefined : date, level, message };
  }

  /** Whether it has both a date and a clock. */
  isStamp(cell: string): boolean {
    const { rows } = this.probe("time", cell);
    const flags = rows[Column.Stamp];
    const both = StampFlag.Date | StampFlag.Clock;
    return (flags & StampFlag.Epoch) !== 0 || (flags & both) === both;
  }

  isLevel(cell: string): boolean {
    return /^\D\S*$/.test(cell) && this.probe("level", cell).rows[Column.Evidence] === Evidence.Stated;
  }

  /** Whether the line is a log's own, and so no title: it is JSON, states a level, or opens with a stamp. */
  isRecord(line: string): boolean {
    if (line === "" || /^\[?\{"/.test(line)) return line !== "";
    const { rows } = this.read(line);
    const opensWithClock = (rows[Column.Stamp] & StampFlag.Clock) !== 0 && rows[Column.StampStart] <= 1;
    return opensWithClock || rows[Column.Evidence] === Evidence.Stated;
  }

  private probe(key: string, cell: string): LineTable {
    return this.read(JSON.stringify({ [key]: cell.slice(0, LONGEST_PROBED) }));
  }

  private read(line: string): LineTable {
    TABLE.rules = this.rules;
    TABLE.read(Buffer.from(line, "latin1"), Byte.LineFeed);
    return TABLE;
  }
}

/** The user's own keys come first. */
export function keysOf(names: string[], roles: Roles, given: FieldKeys = {}): FieldKeys {
  const keysFor = (role: "time" | "level" | "message"): string[] => {
    const name = Buffer.from(names[roles[role] ?? -1] ?? "", "latin1");
    const isUsable = name.length > 0 && name.length <= LONGEST_FIELD_KEY;
    return [...(given[role] ?? []), ...(isUsable ? [name.toString()] : [])];
  };
  return { ...given, time: keysFor("time"), level: keysFor("level"), message: keysFor("message") };
}

export function isPlainValue(cell: string): boolean {
  return isNumber(cell) || CLOCK.test(cell) || DATE.test(cell);
}

export function isMostly<T>(values: T[], holds: (value: T) => boolean): boolean {
  return values.length > 0 && values.filter(holds).length >= MOST * values.length;
}

function findByRole(names: string[], role: "level" | "message"): number | undefined {
  const column = names.findIndex(
    (name) => roleOfKey(name) === role && (role === "level" ? LEVEL_NAME : MESSAGE_NAME).test(name),
  );
  return column < 0 ? undefined : column;
}

function hasWords(cell: string): boolean {
  return /[^\d\s] +[^\d\s]/.test(cell.slice(0, LONGEST_PROBED));
}

/** A request's user agent is long and has spaces too, and is no message. */
function findWordiest(columns: number[], valuesOf: (column: number) => string[]): number | undefined {
  const isSentence = (cell: string): boolean => hasWords(cell) && !/^\w+\/\d/.test(cell);
  const lengthOf = (column: number): number => valuesOf(column).join("").length;
  const wordy = columns.filter((column) => isMostly(valuesOf(column), isSentence));
  return wordy.sort((a, b) => lengthOf(b) - lengthOf(a))[0];
}

// A value's marks are those of a time, a level and a message that it has. They tell a record from the wrapper round it.
import { Column, Evidence, type FieldKeys, Level, LineTable, roleOfKey } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { isObject, type JsonObject } from "./export-plan.js";
import { readRow } from "./rows.js";

/** An object with more values of its own than this, beside its arrays, is a record and no wrapper. */
const MAX_WRAPPER_VALUES = 24;
const MAX_DEPTH = 8;
/** In characters, which keeps a line within what the kernel takes. */
const MAX_INSPECTED = 256 * 1024;
const TABLE = new LineTable();

interface Reading {
  hasTime: boolean;
  stampEnd: number;
  level: Level;
  evidence: Evidence;
}

export class MarkCounter {
  constructor(private readonly keys: FieldKeys | undefined) {}

  ofRecord(object: JsonObject): number {
    const { hasTime, evidence } = this.readObject(object);
    return Number(hasTime) + Number(evidence >= Evidence.Status) + Number(this.hasMessage(object));
  }

  /** Of an element that is no object. A string has a message if words follow its stamp. */
  ofRow(row: unknown): number {
    if (typeof row !== "string") return this.ofRecord(readRow(row) ?? {});
    const { hasTime, stampEnd, evidence } = this.readLine(row);
    const rest = row.slice(hasTime ? stampEnd : 0);
    const hasWords = /\p{L}{2}/u.test(rest) && /\S\s+\S/.test(rest);
    return hasWords ? 1 + Number(hasTime) + Number(evidence === Evidence.Stated) : 0;
  }

  /** A response may have a `status`. Infinite for what states a level or reports trouble, and so is surely a record. */
  ofWrapper(object: JsonObject): number {
    const { hasTime, evidence, level } = this.readObject(object);
    const hasLevel = evidence === Evidence.Stated || (evidence >= Evidence.Status && level >= Level.Warn);
    if (hasLevel || countValues(object, 0) > MAX_WRAPPER_VALUES) return Number.POSITIVE_INFINITY;
    return Number(hasTime) + Number(this.hasMessage(object));
  }

  private hasMessage(object: JsonObject): boolean {
    return Object.entries(object).some(([key, value]) => typeof value === "string" && roleOfKey(key) === "message");
  }

  private readObject(object: JsonObject): Reading {
    return this.readLine(JSON.stringify(withoutArrays(object)));
  }

  private readLine(line: string): Reading {
    TABLE.rules = { fieldKeys: this.keys };
    TABLE.read(Buffer.from(`${line.slice(0, MAX_INSPECTED)}\n`), Byte.LineFeed);
    const { rows } = TABLE;
    const hasTime = rows[Column.Stamp] !== 0;
    return { hasTime, stampEnd: rows[Column.StampEnd], level: rows[Column.Level], evidence: rows[Column.Evidence] };
  }
}

/** What an object says of itself. */
function withoutArrays(value: unknown, depth = 0): unknown {
  if (Array.isArray(value) || depth > MAX_DEPTH) return undefined;
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withoutArrays(member, depth + 1)]));
}

function countValues(value: unknown, depth: number): number {
  if (Array.isArray(value)) return 0;
  if (!isObject(value) || depth > MAX_DEPTH) return 1;
  return Object.values(value).reduce<number>((sum, member) => sum + countValues(member, depth + 1), 0);
}

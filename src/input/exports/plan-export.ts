// Decides from a JSON document's start whether it is an export, and which of its arrays hold the records.
import { Column, Evidence, type FieldKeys, Level, LineTable } from "../../kernel/index.js";
import { Byte } from "../../support/bytes.js";
import { type ExportPlan, isObject, type JsonObject, parseJson, pathTo, ROOT, Role } from "./export-plan.js";
import { planOtlp } from "./otlp.js";

/** How many elements of an array are looked at. */
const SAMPLED = 20;
/** An object with more values of its own than this, beside its arrays, is a record and no wrapper. */
const MAX_WRAPPER_VALUES = 24;
const MAX_DEPTH = 8;
const MESSAGE_KEY = /^(?:msg|message|@m|@mt|short_message|log)$/i;
const HOLDS_OBJECTS = /\[\s*\{/;
const TOKEN = /"(?:[^"\\]+|\\.)*"?|[[\]{},]/g;
const TABLE = new LineTable();

/**
 * `text` is a document or its start. One that `followsText` may be what a log's line is about, so its elements have
 * to be plainly records. An object's marks are those of time, level and message that it has.
 */
export function planExport(text: string, followsText: boolean, keys: FieldKeys | undefined): ExportPlan | undefined {
  if (!HOLDS_OBJECTS.test(text)) return undefined;
  const document = parseStart(text);
  const isBare = text.startsWith("[");
  const asBareArray = followsText ? undefined : { roles: new Map([[ROOT, Role.Records]]) };
  if (document === undefined) return isBare ? asBareArray : undefined;
  const otlp = planOtlp(document);
  if (otlp) return otlp;
  TABLE.keys = keys;
  const ownMarks = isObject(document) ? countWrapperMarks(document) : 0;
  if (ownMarks > 1) return undefined;
  const search = new ArraySearch(followsText ? 2 : ownMarks + 1);
  if (search.visit(document, ROOT, 0)) return { roles: search.roles };
  if (isBare) return asBareArray;
  // An object that has nothing but an array loses only that array's name.
  const [[key, only], ...others] = Object.entries(document as JsonObject);
  const isOnlyArray = others.length === 0 && Array.isArray(only) && only.some(isObject);
  return isOnlyArray && !followsText ? { roles: new Map([[pathTo(ROOT, key), Role.Records]]) } : undefined;
}

/** Gives each array of a document its role. */
class ArraySearch {
  readonly roles = new Map<string, Role>();

  constructor(private readonly marksOfRecord: number) {}

  /** Returns whether there are records in `value`. */
  visit(value: unknown, path: string, depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    if (isObject(value))
      return Object.entries(value)
        .map(([key, member]) => this.visit(member, pathTo(path, key), depth + 1))
        .includes(true);
    if (!Array.isArray(value) || value.length === 0) return false;
    const role = this.judge(value.flat().filter(isObject).slice(0, SAMPLED), path, depth);
    this.roles.set(path, Math.max(role, this.roles.get(path) ?? role));
    return role !== Role.Ignored;
  }

  private judge(elements: JsonObject[], path: string, depth: number): Role {
    const marks = Math.max(0, ...elements.map(countRecordMarks));
    if (marks >= this.marksOfRecord) return Role.Records;
    const holdsRecords = marks === 0 && elements.map((element) => this.visit(element, path, depth + 1)).includes(true);
    return holdsRecords ? Role.Groups : Role.Ignored;
  }
}

function countRecordMarks(object: JsonObject): number {
  const { hasTime, evidence } = inspect(object);
  return Number(hasTime) + Number(evidence >= Evidence.Status) + Number(hasMessage(object));
}

/** A response may have a `status`, and one of a time and a message. What has more, or reports trouble, is a record. */
function countWrapperMarks(object: JsonObject): number {
  const { hasTime, evidence, level } = inspect(object);
  const hasLevel = evidence === Evidence.Stated || (evidence >= Evidence.Status && level >= Level.Warn);
  if (hasLevel || countValues(object, 0) > MAX_WRAPPER_VALUES) return Number.POSITIVE_INFINITY;
  return Number(hasTime) + Number(hasMessage(object));
}

/** What the object says of itself as a log's line, without what its arrays hold. */
function inspect(object: JsonObject): { hasTime: boolean; level: Level; evidence: Evidence } {
  TABLE.read(Buffer.from(JSON.stringify(withoutArrays(object, 0))), Byte.LineFeed);
  const { rows } = TABLE;
  return { hasTime: rows[Column.Stamp] !== 0, level: rows[Column.Level], evidence: rows[Column.Evidence] };
}

function hasMessage(object: JsonObject): boolean {
  return Object.entries(object).some(([key, value]) => typeof value === "string" && MESSAGE_KEY.test(key));
}

function withoutArrays(value: unknown, depth: number): unknown {
  if (Array.isArray(value) || depth > MAX_DEPTH) return [];
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withoutArrays(member, depth + 1)]));
}

function countValues(value: unknown, depth: number): number {
  if (Array.isArray(value)) return 0;
  if (!isObject(value) || depth > MAX_DEPTH) return 1;
  return Object.values(value).reduce<number>((sum, member) => sum + countValues(member, depth + 1), 0);
}

/** A document that is unfinished is cut back to its last whole value, and closed. */
function parseStart(text: string): unknown {
  return parseJson(text) ?? parseJson(closeStart(text));
}

function closeStart(text: string): string {
  const closers: string[] = [];
  let whole = { end: 0, depth: 0 };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "{" || token === "[") closers.push(token === "{" ? "}" : "]");
    else if (token === ",") whole = { end: index, depth: closers.length };
    else if (token === closers.at(-1)) {
      closers.pop();
      whole = { end: index + 1, depth: closers.length };
    }
  }
  return text.slice(0, whole.end) + closers.slice(0, whole.depth).reverse().join("");
}

// The answer to a query in Azure Monitor, Elasticsearch's SQL and ES|QL, and Splunk's `json_rows`: the names of the columns
// in one array, and the rows in another.
//   {"columns":[{"name":"time"},{"name":"message"}],"rows":[["2025-03-04T10:00:00Z","disk full"]]}
import { isObject, type JsonObject, parseJson, pathTo, type RecordRewriter } from "./export-plan.js";

const NAMES_KEY = /^(?:columns|fields|schema|meta)$/i;
/** A string, a bracket, a comma, or a run of anything else. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},]|[^"[\]{},]+/g;

export interface Columns {
  namesKey: string;
  rowsKey: string;
  names: string[];
  /** The first row, with its cells named. */
  sample: JsonObject;
}

/** Nothing unless the object has a list of names, and after it a list of rows that are as long. */
export function findColumns(object: JsonObject): Columns | undefined {
  const members = Object.entries(object);
  const place = members.findIndex(([key, list]) => NAMES_KEY.test(key) && Array.isArray(list) && list.every(nameOf));
  if (place < 0) return undefined;
  const [namesKey, list] = members[place];
  const names = (list as unknown[]).map(nameOf);
  for (const [rowsKey, rows] of members.slice(place + 1)) {
    const row: unknown = Array.isArray(rows) ? rows[0] : undefined;
    if (!Array.isArray(row) || row.length !== names.length) continue;
    return { namesKey, rowsKey, names, sample: Object.fromEntries(names.map((name, column) => [name, row[column]])) };
  }
  return undefined;
}

/** Writes each row as an object. That is done on the text, since parsing would round long numbers. */
export class ColumnNamer implements RecordRewriter {
  private names: string[];
  private readonly namesPath: string;
  /** An answer may have several tables, each with its own columns. */
  private awaitsNames = true;

  /** `path` is that of the object which has the columns. */
  constructor(
    private readonly path: string,
    { namesKey, names }: Columns,
  ) {
    this.names = names;
    this.namesPath = pathTo(path, namesKey);
  }

  enter(path: string): boolean {
    this.awaitsNames ||= path === this.path;
    return path === this.namesPath;
  }

  note(_path: string, json: string): JsonObject {
    if (this.awaitsNames) this.names = [];
    this.awaitsNames = false;
    this.names.push(nameOf(parseJson(json)));
    return {};
  }

  rewrite(json: string): string {
    if (!json.startsWith("[")) return json;
    const nameAt = (column: number): string => JSON.stringify(this.names[column] || `column${column + 1}`);
    const pairs = splitElements(json).map((cell, column) => (cell === "null" ? "" : `${nameAt(column)}:${cell}`));
    return `{${pairs.filter(Boolean).join(",")}}`;
  }
}

function nameOf(column: unknown): string {
  const name = isObject(column) ? (column.name ?? column.ColumnName) : column;
  return typeof name === "string" ? name : "";
}

/** The text of each element of an array. */
function splitElements(json: string): string[] {
  const elements: string[] = [];
  let depth = 0;
  let start = 1;
  for (const { 0: token, index } of json.matchAll(TOKEN)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    if (depth > 0 && (depth > 1 || token !== ",")) continue;
    elements.push(json.slice(start, index).trim());
    start = index + 1;
  }
  return elements.filter(Boolean);
}

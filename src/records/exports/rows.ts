// Exports whose records are not objects: a list of lines, Loki's `["1741082400000000000", "line"]`, and the
// `[{"field":"@message","value":"line"}, …]` of CloudWatch Logs Insights.
import { isObject, type JsonObject, parseJson, parseObject, type RecordRewriter } from "./export-plan.js";

const EPOCH = /^\d{10,19}$/;
/** Loki has a stream's labels in this member, beside its `values`. */
const LABELS_PATH = /\/stream$/;

/** The record that an array stands for, if it has one of those shapes. */
export function readRow(row: unknown): JsonObject | undefined {
  if (!Array.isArray(row) || row.length === 0) return undefined;
  const [timestamp, log, more] = row;
  if (isStampedLine(row)) return { timestamp, log, ...(isObject(more) ? more : {}) };
  const isNamed = (cell: unknown): boolean => isObject(cell) && typeof cell.field === "string";
  return row.every(isNamed) ? Object.fromEntries(row.map(({ field, value }) => [field, value])) : undefined;
}

/** Whether the object is one of Loki's streams. */
export function hasStampedLines({ values }: JsonObject): boolean {
  return Array.isArray(values) && isStampedLine(values[0]);
}

function isStampedLine(row: unknown): boolean {
  return Array.isArray(row) && typeof row[0] === "string" && EPOCH.test(row[0]) && typeof row[1] === "string";
}

export const ROW_REWRITER: RecordRewriter = {
  enter: (path) => LABELS_PATH.test(path),
  note: (_path, json) => parseObject(json),
  rewrite(json) {
    const row = parseJson(json);
    if (typeof row === "string") return row.replace(/\r?\n$/, "");
    const record = readRow(row);
    return record ? JSON.stringify(record) : json;
  },
};

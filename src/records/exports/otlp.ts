// OpenTelemetry's logs in JSON: resourceLogs[].scopeLogs[].logRecords[]. A record's service is named two levels above
// it, and each value is boxed, as in {"key":"a","value":{"intValue":"1"}}. So a record is rewritten as plain fields.

import { roleOfKey } from "../../kernel/index.js";
import {
  Certainty,
  type ExportPlan,
  isObject,
  type JsonObject,
  parseJson,
  parseObject,
  pathTo,
  ROOT,
  Role,
} from "./export-plan.js";

/** The protocol's JSON has the first spelling. Some writers keep that of its .proto file. */
const SPELLINGS = [
  ["resourceLogs", "scopeLogs", "logRecords"],
  ["resource_logs", "scope_logs", "log_records"],
];
const MAX_DEPTH = 64;

/** `document` is a batch, or an array of them. */
export function planOtlp(document: unknown): ExportPlan | undefined {
  const batch: unknown = Array.isArray(document) ? document[0] : document;
  const keys = SPELLINGS.find(([first]) => isObject(batch) && Array.isArray(batch[first]));
  if (keys === undefined) return undefined;
  const resources = pathTo(ROOT, keys[0]);
  const scopes = pathTo(resources, keys[1]);
  const roles = new Map([ROOT, resources, scopes].map((path) => [path, Role.Groups]));
  roles.set(pathTo(scopes, keys[2]), Role.Records);
  const described = [pathTo(resources, "resource"), pathTo(scopes, "scope")];
  const enter = (path: string): boolean => described.includes(path);
  return { roles, certainty: Certainty.Known, rewriter: { enter, note: describe, rewrite } };
}

/** Of a resource or a scope. */
function describe(path: string, json: string): JsonObject {
  const { name, version, attributes } = parseObject(json);
  const ofScope = path.endsWith("scope") && { "otel.scope.name": name, "otel.scope.version": version || undefined };
  return { ...ofScope, ...unboxPairs(attributes, 0) };
}

function rewrite(json: string): string {
  const record = parseJson(json);
  if (!isObject(record)) return json;
  const fields = new Map(Object.entries(record).filter(([, value]) => value !== ""));
  fields.delete("attributes");
  if (fields.has("body")) fields.set("body", unbox(record.body, 0));
  // A record that was read from a file may have only the time at which it was seen.
  const time = [record.timeUnixNano, record.time_unix_nano, record.observedTimeUnixNano].find((each) => Number(each));
  if (time !== undefined) fields.set("timeUnixNano", time);
  // The record's own level, time and body win over an attribute that could be taken for one of them.
  const ownRoles = new Set([...fields].filter(([, value]) => value).map(([key]) => roleOfKey(key)));
  if (record.severityNumber || record.severity_number) ownRoles.add("level");
  ownRoles.delete(undefined);
  for (const [key, value] of Object.entries(unboxPairs(record.attributes, 0))) {
    const isTaken = fields.has(key) || ownRoles.has(roleOfKey(key));
    fields.set(isTaken ? `attributes.${key}` : key, value);
  }
  return JSON.stringify(Object.fromEntries(fields));
}

function unboxPairs(pairs: unknown, depth: number): JsonObject {
  const list = Array.isArray(pairs) ? pairs.filter(isObject) : [];
  return Object.fromEntries(list.map(({ key, value }) => [String(key), unbox(value, depth)]));
}

/** A box has one member, whose key names the type. */
function unbox(box: unknown, depth: number): unknown {
  if (!isObject(box) || depth > MAX_DEPTH) return box;
  const [[type, value] = ["", null]] = Object.entries(box);
  if (type.startsWith("int") && Number.isSafeInteger(Number(value))) return Number(value);
  if (!isObject(value)) return value;
  if (type.startsWith("kvlist")) return unboxPairs(value.values, depth + 1);
  return Array.isArray(value.values) ? value.values.map((each) => unbox(each, depth + 1)) : value;
}

// Decides from a JSON document's start whether it is an export, and which of its arrays hold the records.

import type { FieldKeys } from "../../kernel/index.js";
import { BoxOpener, withoutLoneArrays } from "./boxed.js";
import { ColumnNamer, findColumns } from "./columns.js";
import { Certainty, type ExportPlan, isObject, type JsonObject, parseJson, pathTo, ROOT, Role } from "./export-plan.js";
import { MarkCounter } from "./marks.js";
import { planOtlp } from "./otlp.js";
import { hasStampedLines, ROW_REWRITER, readRow } from "./rows.js";

/** How many elements of an array are looked at. */
const SAMPLED = 20;
const MAX_DEPTH = 8;
/** With this many marks, something is plainly a log's record. */
const PLAIN_MARKS = 2;
const HOLDS_RECORDS = /\[\s*[{"]/;
const TOKEN = /"(?:[^"\\]+|\\.)*"?|[[\]{},]/g;

/** Where CloudWatch has its events, in a subscription's batch and in an answer, and where Elasticsearch has its hits. */
const KNOWN_PATHS = ["/logEvents", "/hits/hits"];
const CLOUDWATCH_EVENT = /"ingestionTime": ?\d/;

/** `text` is a document or its start. One that `isLong` is a wrapper of records, whatever it says of itself. */
export function planExport(text: string, keys: FieldKeys | undefined, isLong = false): ExportPlan | undefined {
  if (!HOLDS_RECORDS.test(text)) return undefined;
  const document = parseJson(text) ?? parseJson(closeStart(text));
  const plan = planOtlp(document) ?? planByMarks(document, isLong, new MarkCounter(keys));
  if (plan?.roles.has("/events") && CLOUDWATCH_EVENT.test(text)) plan.certainty = Certainty.Known;
  if (plan) return plan;
  const certainty = Certainty.Possible;
  if (/^\[[[\s]*\{/.test(text)) return { roles: new Map([[ROOT, Role.Records]]), certainty };
  const [[key, only] = [], ...others] = isObject(document) ? Object.entries(document) : [];
  const isOnlyArray = key !== undefined && others.length === 0 && Array.isArray(only) && only.some(isObject);
  return isOnlyArray ? { roles: new Map([[pathTo(ROOT, key), Role.Records]]), certainty } : undefined;
}

/** Records have more marks than their wrapper. */
function planByMarks(document: unknown, isLong: boolean, marks: MarkCounter): ExportPlan | undefined {
  const ownMarks = isObject(document) ? marks.ofWrapper(document) : 0;
  const toBeat = isLong ? Math.min(ownMarks, PLAIN_MARKS - 1) : ownMarks;
  if (!Number.isFinite(toBeat)) return undefined;
  const search = new ArraySearch(toBeat + 1, marks);
  return search.visit(document, ROOT, 0) ? search : undefined;
}

/** Gives each array of a document its role. */
class ArraySearch implements ExportPlan {
  readonly roles = new Map<string, Role>();
  certainty = Certainty.Possible;
  rewriter: ExportPlan["rewriter"];

  constructor(
    private readonly marksOfRecord: number,
    private readonly marks: MarkCounter,
  ) {}

  /** Returns whether there are records in `value`. */
  visit(value: unknown, path: string, depth: number): boolean {
    if (depth > MAX_DEPTH) return false;
    if (isObject(value)) {
      if (this.visitColumns(value, path)) return true;
      const found = Object.entries(value).map(([key, member]) => this.visit(member, pathTo(path, key), depth + 1));
      return found.includes(true);
    }
    if (!Array.isArray(value) || value.length === 0) return false;
    const role = this.judge(value.slice(0, SAMPLED), path, depth);
    this.roles.set(path, Math.max(role, this.roles.get(path) ?? role));
    return role !== Role.Ignored;
  }

  /** Returns whether the object has a table of records. */
  private visitColumns(object: JsonObject, path: string): boolean {
    const columns = findColumns(object);
    if (!columns || this.marks.ofRecord(columns.sample) < this.marksOfRecord) return false;
    this.roles.set(pathTo(path, columns.namesKey), Role.Ignored);
    this.roles.set(pathTo(path, columns.rowsKey), Role.Rows);
    this.rewriter ??= new ColumnNamer(path, columns);
    this.raiseCertainty(Certainty.Likely);
    return true;
  }

  private judge(elements: unknown[], path: string, depth: number): Role {
    const plainMarks = Math.max(PLAIN_MARKS, this.marksOfRecord);
    if (elements.some((row) => !isObject(row) && this.marks.ofRow(row) >= plainMarks)) {
      this.rewriter = ROW_REWRITER;
      this.raiseCertainty(elements.some(readRow) ? Certainty.Known : Certainty.Likely);
      return Role.Rows;
    }
    const objects = elements.flat().filter(isObject).slice(0, SAMPLED);
    // The labels of one of Loki's streams may have a level, and the stream is no record for that.
    const marksOf = (object: JsonObject): number => (hasStampedLines(object) ? 0 : this.marks.ofRecord(object));
    const marks = Math.max(0, ...objects.map(marksOf));
    const [first = {}] = objects;
    const mayBeBoxed = marks < PLAIN_MARKS || this.marks.ofRecord(withoutObjects(first)) === 0;
    const box = mayBeBoxed && !hasStampedLines(first) ? this.findBox(first, plainMarks) : undefined;
    this.rewriter ??= box;
    if (box !== undefined || marks >= plainMarks)
      this.raiseCertainty(KNOWN_PATHS.includes(path) ? Certainty.Known : Certainty.Likely);
    if (box !== undefined || marks >= this.marksOfRecord) return Role.Records;
    const holdsRecords = marks === 0 && objects.map((object) => this.visit(object, path, depth + 1)).includes(true);
    return holdsRecords ? Role.Groups : Role.Ignored;
  }

  private raiseCertainty(certainty: Certainty): void {
    this.certainty = Math.max(this.certainty, certainty);
  }

  /** For a member that is itself the record. */
  private findBox(object: JsonObject, marks: number): BoxOpener | undefined {
    for (const [key, member] of Object.entries(object)) {
      if (!isObject(member)) continue;
      if (this.marks.ofRecord(member) >= marks) return new BoxOpener(key, false);
      if (this.marks.ofRecord(withoutLoneArrays(member)) >= marks) return new BoxOpener(key, true);
    }
    return undefined;
  }
}

function withoutObjects(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([, member]) => !isObject(member)));
}

/** Cuts a document that is unfinished back to its last whole value, and closes it. */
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

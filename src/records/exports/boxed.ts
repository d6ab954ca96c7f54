import type { JsonObject, RecordRewriter } from "./export-plan.js";
import { Scanned, ValueScanner } from "./value-scanner.js";

/** A string, which is passed over, or an array of one plain value. */
const STRING_OR_LONE_ARRAY = /"[^"\\]*(?:\\.[^"\\]*)*"|\[\s*("[^"\\]*(?:\\.[^"\\]*)*"|[\w.+-]+)\s*\]/g;

/** Elasticsearch's `fields` has each value in an array. */
export function withoutLoneArrays(object: JsonObject): JsonObject {
  const unwrap = (value: unknown): unknown => (Array.isArray(value) && value.length === 1 ? value[0] : value);
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, unwrap(value)]));
}

/**
 * For records that are each in a box, as Elasticsearch's hits are in `_source`. The members of the box take its place.
 * That is done on the text, since parsing would round long numbers.
 */
export class BoxOpener implements RecordRewriter {
  private readonly opening: string;

  constructor(
    key: string,
    private readonly hasLoneArrays: boolean,
  ) {
    this.opening = JSON.stringify(key);
  }

  rewrite(json: string): string {
    const start = json.indexOf(this.opening);
    const afterKey = json.slice(start + this.opening.length);
    const colon = /^\s*:\s*(?=\{\s*")/.exec(afterKey)?.[0];
    if (start < 0 || colon === undefined) return json;
    const rest = Buffer.from(afterKey.slice(colon.length));
    const scanner = new ValueScanner();
    const end = scanner.scan(rest, 0);
    if (scanner.scanned !== Scanned.End) return json;
    const members = rest.toString("utf8", 1, end - 1);
    const plain = this.hasLoneArrays ? members.replace(STRING_OR_LONE_ARRAY, (all, lone) => lone ?? all) : members;
    return json.slice(0, start) + plain + rest.toString("utf8", end);
  }
}

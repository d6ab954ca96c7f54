import type { RecordRewriter } from "./export-plan.js";
import { Scanned, ValueScanner } from "./value-scanner.js";

/**
 * For records that are each in a box, as Elasticsearch's hits are in `_source`. The members of the box take its place.
 * That is done on the text, since parsing would round long numbers.
 */
export class BoxOpener implements RecordRewriter {
  private readonly opening: string;

  constructor(key: string) {
    this.opening = JSON.stringify(key);
  }

  enter(): boolean {
    return false;
  }

  note(): void {}

  rewrite(json: string): string {
    const start = json.indexOf(this.opening);
    const afterKey = json.slice(start + this.opening.length);
    const colon = /^\s*:\s*(?=\{\s*")/.exec(afterKey)?.[0];
    if (start < 0 || colon === undefined) return json;
    const rest = Buffer.from(afterKey.slice(colon.length));
    const scanner = new ValueScanner();
    const end = scanner.scan(rest, 0);
    if (scanner.scanned !== Scanned.End) return json;
    return json.slice(0, start) + rest.toString("utf8", 1, end - 1) + rest.toString("utf8", end);
  }
}

import { LineKind } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import type { Line } from "./line.js";

const HUNK = /^\s*@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
/** With this, a test runner heads the difference between two values. */
const LEGEND = /^\s*[-+]{1,3} (?:expected|actual|received)\b(?: +[-+] +(?:expected|actual|\d+))?\s*$/i;
const MAX_ASSERTION_LINES = 100;

/** Tells a diff's lines from a list's dashes: they stand in a hunk, or below the legend of an assertion. */
export class DiffTracker {
  /** How many more lines the diff may have, counting its unchanged ones twice. */
  private left = 0;
  private isInHunk = false;
  /** That of the signs. */
  private column = 0;

  get isInDiff(): boolean {
    return this.left > 0;
  }

  next(line: Line): LineKind {
    const sign = line.firstSign;
    if (sign === Byte.At || (this.left === 0 && (sign === Byte.Plus || sign === Byte.Minus))) this.begin(line.body);
    if (this.left === 0 || sign === Byte.At) return LineKind.Plain;
    const mark = line.body[this.column] ?? " ";
    const isOutside = line.isFrame || line.body.slice(0, this.column).trim() !== "" || !" +-\\".includes(mark);
    if (isOutside) return this.end();
    this.left = Math.max(0, this.left - (mark === "\\" ? 0 : mark === " " && this.isInHunk ? 2 : 1));
    return mark === "+" ? LineKind.Added : mark === "-" ? LineKind.Removed : LineKind.Plain;
  }

  end(): LineKind {
    this.left = 0;
    return LineKind.Plain;
  }

  private begin(body: string): void {
    const hunk = HUNK.exec(body);
    if (!hunk && !LEGEND.test(body)) return;
    this.isInHunk = hunk !== null;
    this.left = hunk ? Number(hunk[1] ?? 1) + Number(hunk[2] ?? 1) : MAX_ASSERTION_LINES;
    this.column = body.search(/\S/);
  }
}

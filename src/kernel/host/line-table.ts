import { takesShortcuts } from "../../support/shortcuts.js";
import { Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Column } from "../abi/lines.js";
import { BYTES, integersAt, kernel, loadText } from "./instance.js";
import { loadRules, type ReadingRules } from "./reading-rules.js";

/** One line that is read in place of one or more stored ones, such as an indented JSON object put on one line. */
export interface Composite {
  /** The stored lines, in order. Other sources' lines may stand between them. */
  members: number[];
  /** Without a terminator. */
  text: Buffer;
}

/** What each line of a text says of itself: a row of `Column`s. It is the caller's own, and reused from text to text. */
export class LineTable {
  count = 0;
  rows = new Int32Array(0);
  /** All the `LineFlag`s that any row has. */
  flags = 0;
  /** By their first lines. Whoever has had the text read fills these in. */
  readonly composites = new Map<number, Composite>();

  constructor(public rules: ReadingRules = {}) {}

  /** `text` has no escape sequences. Without `readsRecords` only the ends are filled in. */
  read(text: Uint8Array, terminator: number, readsRecords = true): void {
    loadRules(this.rules);
    const end = loadText(text);
    if (readsRecords) kernel.replaceNoBreakSpaces(end);
    this.count = this.flags = 0;
    this.composites.clear();
    for (let at: number = Address.Text; at < end; ) {
      const count = kernel.readLines(at, end, terminator, readsRecords, takesShortcuts());
      const used = this.count * Column.Count;
      if (used + count * Column.Count > this.rows.length)
        this.grow(this.count + count + Math.min(count, Limit.Rows / 8));
      this.rows.set(integersAt(Address.Found, count * Column.Count), used);
      this.flags |= kernel.flagsOfRows(count);
      this.count += count;
      at = Address.Text + this.rows[(this.count - 1) * Column.Count + Column.End];
    }
  }

  /** Where the line starts in the text. */
  startOf(line: number): number {
    return line === 0 ? 0 : this.rows[(line - 1) * Column.Count + Column.End];
  }

  /** Where the composite ends that opens at `line`, or -1. */
  findObjectEnd(line: number): number {
    const last = this.composites.get(line)?.members.at(-1);
    return last === undefined ? -1 : this.startOf(last + 1);
  }

  copy(): LineTable {
    const { count, flags, composites } = this;
    const rows = this.rows.slice(0, count * Column.Count);
    return Object.assign(new LineTable(this.rules), { count, flags, rows, composites: new Map(composites) });
  }

  private grow(lines: number): void {
    const grown = new Int32Array(Math.max(lines * Column.Count, 2 * this.rows.length));
    grown.set(this.rows);
    this.rows = grown;
  }
}

/** Each line of the text without its envelopes, and with a line feed. */
export function findBodies(text: Uint8Array, terminator: number, rules: ReadingRules): Buffer {
  loadRules(rules);
  const end = loadText(text);
  return Buffer.from(BYTES.subarray(Scratch.Output, kernel.writeBodies(end, terminator)));
}

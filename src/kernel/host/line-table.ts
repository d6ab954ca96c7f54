import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Column, LineFlag } from "../abi/lines.js";
import { type FieldKeys, loadFieldKeys } from "./field-keys.js";
import { integersAt, kernel, loadText } from "./instance.js";

/** What each line of a text says of itself: a row of `Column`s. It is the caller's own, and reused from text to text. */
export class LineTable {
  count = 0;
  rows = new Int32Array(0);

  constructor(public keys?: FieldKeys) {}

  /** `text` has no escape sequences. Without `readsRecords` only the ends are filled in. */
  read(text: Uint8Array, terminator: number, readsRecords = true): void {
    loadFieldKeys(this.keys);
    const end = loadText(text);
    this.count = 0;
    for (let at: number = Address.Text; at < end; ) {
      const count = kernel.readLines(at, end, terminator, readsRecords);
      const used = this.count * Column.Count;
      if (used + count * Column.Count > this.rows.length)
        this.grow(this.count + count + Math.min(count, Limit.Rows / 8));
      this.rows.set(integersAt(Address.Found, count * Column.Count), used);
      this.count += count;
      at = Address.Text + this.rows[(this.count - 1) * Column.Count + Column.End];
    }
  }

  /** Where the JSON object of several lines ends that opens at `line`, or -1. */
  findObjectEnd(line: number): number {
    const { rows, count } = this;
    if (!(rows[line * Column.Count + Column.Flags] & LineFlag.OpensObject)) return -1;
    while (line + 1 < count && !(rows[line * Column.Count + Column.Flags] & LineFlag.ClosesObject)) line++;
    return rows[line * Column.Count + Column.End];
  }

  private grow(lines: number): void {
    const grown = new Int32Array(Math.max(lines * Column.Count, 2 * this.rows.length));
    grown.set(this.rows);
    this.rows = grown;
  }
}

import { Job, Scratch } from "../abi/fields.js";
import { Limit } from "../abi/limits.js";
import { Column } from "../abi/lines.js";
import { integersAt, loadText } from "./instance.js";
import type { LineTable } from "./line-table.js";
import { loadRules } from "./reading-rules.js";

/** Lines whose fields are to be read. */
export interface FieldLines {
  count: number;
  /** Without escape sequences, and as `table` has read it. */
  text: Buffer;
  table: LineTable;
  terminator: number;
}

export const JOBS = integersAt(Scratch.Jobs, Limit.Rows * Job.Count);
const ROWS = integersAt(Scratch.Rows, Limit.Rows * Column.Count);

/** Gives the kernel the text, then as many rows at a time as it takes. `run` fills in their jobs, and has them done. */
export function inTurns({ count, text, table }: FieldLines, run: (first: number, count: number) => void): void {
  loadRules(table.rules);
  loadText(text);
  for (let first = 0; first < count; first += Limit.Rows) {
    const end = Math.min(first + Limit.Rows, count);
    ROWS.set(table.rows.subarray(first * Column.Count, end * Column.Count));
    run(first, end - first);
  }
}

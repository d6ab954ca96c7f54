import { Byte } from "../../support/bytes.js";
import { FieldLimit, Job, Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Column, LineFlag } from "../abi/lines.js";
import { BYTES, integersAt, loadText } from "./instance.js";
import type { LineTable } from "./line-table.js";
import { loadRules } from "./reading-rules.js";

/** Lines whose fields are to be read. */
export interface FieldLines {
  count: number;
  /** Without escape sequences, and as `table` has read it. */
  text: Buffer;
  table: LineTable;
  terminator: number;
  /** For composites: the lines that they were made of, and which of those each was. */
  stored?: Pick<FieldLines, "text" | "table">;
  members?: number[][];
}

export const JOBS = integersAt(Scratch.Jobs, Limit.Rows * Job.Count);
const ROWS = integersAt(Scratch.Rows, Limit.Rows * Column.Count);
const STORED = Address.Input;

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

/** The same, for work that reads implied fields. It also tells the kernel where each line came from. */
export function inTurnsWithOrigins(
  lines: FieldLines,
  input: string,
  run: (first: number, count: number) => void,
): void {
  const { stored, members } = lines;
  BYTES[Scratch.InputName + BYTES.write(input, Scratch.InputName, FieldLimit.InputName)] = Byte.LineFeed;
  if (stored) {
    const end = STORED + stored.text.copy(BYTES, STORED);
    BYTES.fill(Byte.LineFeed, STORED - Limit.Padding, STORED).fill(Byte.LineFeed, end, end + Limit.Padding);
  }
  inTurns(lines, (first, count) => {
    for (let i = 0; i < count; i++) {
      const line = members?.[first + i][0] ?? 0;
      JOBS[i * Job.Count + Job.Origin] = stored ? findOrigin(stored.table, line) : 0;
      JOBS[i * Job.Count + Job.IsRow] = stored
        ? stored.table.rows[line * Column.Count + Column.Flags] & LineFlag.Row
        : 0;
    }
    run(first, count);
  });
}

function findOrigin(table: LineTable, line: number): number {
  return table.rows[line * Column.Count + Column.Source] === 0 ? 0 : STORED + table.startOf(line);
}

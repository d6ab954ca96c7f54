import { Job, Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Value, ValueKind, ValueLimit, Wanted } from "../abi/values.js";
import { type FieldLines, inTurnsWithOrigins, JOBS } from "./field-jobs.js";
import type { FieldKey } from "./field-keys.js";
import { BYTES, integersAt, kernel } from "./instance.js";

export interface WantedKey extends FieldKey {
  isMeasured: boolean;
}

/** Rows of `Value` columns. They are valid only during the call that they are handed to. */
export interface ValueRows {
  readonly integers: Int32Array;
  /** The same memory, so a row's amount is at half of its place. */
  readonly floats: Float64Array;
  /** What the rows' addresses point into. */
  readonly bytes: Buffer;
}

/** Neither of these may use the kernel. */
export interface ValueVisitor {
  /** The rows of the next few records, which end at `end`. */
  preview?(rows: ValueRows, end: number): void;
  /** Each record, with the places at which its rows start and end. */
  visit(line: number, rows: ValueRows, start: number, end: number): void;
}

/** A record that is cut short has one more row, which says so. */
const INTEGERS = integersAt(Address.Found, (ValueLimit.Values + 2) * Value.Count);
const ROWS: ValueRows = {
  integers: INTEGERS,
  floats: new Float64Array(INTEGERS.buffer, Address.Found, INTEGERS.length / 2),
  bytes: BYTES,
};

/** Reads the values that some keys have in each record, in the keys' order. With no keys, it reads those of all fields. */
export class FieldValues {
  private readonly rows: Int32Array;
  /** The keys that the rows point at, which follow them in the kernel. */
  private readonly texts: string;

  constructor(keys: WantedKey[]) {
    this.rows = new Int32Array(keys.length * Wanted.Count);
    let start = Scratch.Query + this.rows.byteLength;
    for (const [i, { subject, key, implied, isMeasured }] of keys.entries()) {
      const end = start + Buffer.byteLength(key);
      this.rows.set([subject, start, end, implied, Number(isMeasured)], i * Wanted.Count);
      start = end + 1;
    }
    this.texts = keys.map(({ key }) => `${key}\n`).join("");
  }

  /** Visits each line that is not 0 in `wanted`. */
  read(
    lines: FieldLines,
    { input, wanted, levels }: { input: string; wanted: Uint8Array; levels: Uint8Array },
    { preview, visit }: ValueVisitor,
  ): void {
    integersAt(Scratch.Query, this.rows.length).set(this.rows);
    BYTES.write(this.texts, Scratch.Query + this.rows.byteLength);
    inTurnsWithOrigins(lines, input, (first, count) => {
      for (let i = 0; i < count; i++) {
        JOBS[i * Job.Count + Job.IsWanted] = wanted[first + i];
        JOBS[i * Job.Count + Job.Level] = levels[first + i];
      }
      for (let job = 0; job < count; ) {
        const next = kernel.writeValues(job, count, this.rows.length / Wanted.Count);
        preview?.(ROWS, JOBS[(next - 1) * Job.Count + Job.Result] * Value.Count);
        for (let start = 0; job < next; job++) {
          const end = JOBS[job * Job.Count + Job.Result] * Value.Count;
          if (wanted[first + job] !== 0) visit(first + job, ROWS, start, end);
          start = end;
        }
      }
    });
  }
}

/** Reads a number that the kernel has left as text, and returns the row's kind. */
export function completeAmount({ integers, floats, bytes }: ValueRows, row: number): ValueKind {
  if (integers[row + Value.Kind] === ValueKind.Number && Number.isNaN(floats[row / 2])) {
    floats[row / 2] = Number(bytes.toString("latin1", integers[row + Value.Start], integers[row + Value.End]));
    if (!Number.isFinite(floats[row / 2])) integers[row + Value.Kind] = ValueKind.Text;
  }
  return integers[row + Value.Kind];
}

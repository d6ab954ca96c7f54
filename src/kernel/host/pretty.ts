import type { ByteBuilder } from "../../support/byte-builder.js";
import { FieldLimit, Job, Scratch } from "../abi/fields.js";
import { Address } from "../abi/layout.js";
import { Column, StampFlag } from "../abi/lines.js";
import { type FieldLines, inTurns, JOBS } from "./field-jobs.js";
import { BYTES, kernel } from "./instance.js";

/** What stands before and after the clocks of one day. */
export interface DayFrame {
  readonly head: string;
  readonly tail: string;
  /** Turns to the day of a stamp, and returns how many of its seconds have passed. */
  turnTo(time: number, nanoseconds: number): number;
}

export interface PrettyChoices {
  frame: DayFrame;
  /** Keys to leave out, in which `*` stands for any text. */
  hidden: readonly string[];
  /** If there are any, all other keys are left out. */
  shown?: readonly string[];
  hasColor: boolean;
}

export interface PrettyColumns {
  ends: Int32Array;
  /** How many lines each has become. 0 for one that is copied as it is. */
  heights: Int32Array;
}

/** Appends the lines to `output`, which is empty. Those that `wanted` has as 0 are only copied. */
export function writePretty(
  lines: FieldLines & { stampTimes: Float64Array },
  wanted: Uint8Array,
  { frame, hidden, shown = [], hasColor }: PrettyChoices,
  output: ByteBuilder,
): PrettyColumns {
  const { rows } = lines.table;
  const columns = { ends: new Int32Array(lines.count), heights: new Int32Array(lines.count) };
  BYTES.write(`${[...hidden, "", ...shown, ""].join("\0")}\0`, Scratch.Query);
  inTurns(lines, (first, count) => {
    fillJobs(rows, lines.stampTimes, wanted, frame, first, count);
    for (let done = 0; done < count; ) {
      const start = first + done === 0 ? 0 : rows[(first + done - 1) * Column.Count + Column.End];
      const next = kernel.writePrettyRows(done, count, Address.Text + start, lines.terminator, hasColor);
      readJobs(columns, output.length, first, done, next);
      output.append(BYTES, Scratch.Output, Scratch.Output + JOBS[(next - 1) * Job.Count + Job.Result]);
      done = next;
    }
  });
  return columns;
}

function fillJobs(
  rows: Int32Array,
  times: Float64Array,
  wanted: Uint8Array,
  frame: DayFrame,
  first: number,
  count: number,
): void {
  /** By head, the frames that have been written since the tail last changed. */
  const addresses = new Map<string, number>();
  let free: number = Scratch.Frames;
  let address = 0;
  let head: string | undefined;
  let tail: string | undefined;
  for (let line = first, job = 0; line < first + count; line++, job += Job.Count) {
    const row = line * Column.Count;
    JOBS[job + Job.IsWanted] = wanted[line];
    JOBS[job + Job.Frame] = 0;
    // A date alone is no instant.
    if (wanted[line] === 0 || Number.isNaN(times[line]) || !(rows[row + Column.Stamp] & StampFlag.Clock)) continue;
    JOBS[job + Job.Seconds] = frame.turnTo(times[line], rows[row + Column.Nanoseconds]);
    if (frame.head !== head || frame.tail !== tail) {
      if (frame.tail !== tail) addresses.clear();
      ({ head, tail } = frame);
      address = addresses.get(head) ?? free;
      if (address === free) {
        BYTES.write(String.fromCharCode(head.length, tail.length) + head + tail, address, "latin1");
        addresses.set(head, address);
        free += FieldLimit.Frame;
      }
    }
    JOBS[job + Job.Frame] = address;
  }
}

function readJobs({ ends, heights }: PrettyColumns, offset: number, first: number, from: number, to: number): void {
  for (let i = from; i < to; i++) {
    ends[first + i] = offset + JOBS[i * Job.Count + Job.Result];
    heights[first + i] = JOBS[i * Job.Count + Job.Height];
  }
}

import type { Treatment } from "../input/line-batcher.js";
import type { LineTable } from "../kernel/index.js";
import type { LineReader } from "./line-reader.js";

export enum Opens {
  /** The line continues a record. */
  Nothing,
  Record,
  /** A record with a stamp of its own. */
  TimedRecord,
}

/** A batch cut into lines, with a column for each thing that is known of them. Columns may be longer than `count`. */
export interface ShownLines {
  count: number;
  bytes: Buffer;
  /** Each past the line's terminator. */
  ends: Int32Array;
  treatment: Treatment;
  /** The first line is the rest of one that an earlier batch began. */
  opensInLine: boolean;
  hasEscapes: boolean;
  opens: Uint8Array;
  /** The number of the line's record, from 1 on, and that of a record that will get no more lines, or 0. */
  records: Float64Array;
  closes: Float64Array;
  /** The record's, in milliseconds since 1970; without a stamp, that of the one above. NaN before any, or if unused. */
  times: Float64Array;
  /** Where lines were rewritten: how many each has become, or 0 if it is as it was. */
  heights?: Int32Array;
  /** Where the lines of an object are shown as one: how many stored lines each entry stands for. */
  spans?: Int32Array;
}

/** As they are read. All of it is valid only during the call that it is handed to. */
export interface Lines extends ShownLines {
  terminator: number;
  /** `bytes` without escape sequences. `table` has its lines' ends, and what each says of itself. */
  text: Buffer;
  table: LineTable;
  /** What has filled `table`. A fork of it can read some of the lines again. */
  reader: LineReader;
  /** The record's. */
  levels: Uint8Array;
  /** The time of the line's own stamp or its envelope's, or NaN. */
  stampTimes: Float64Array;
}

export function startOf({ ends }: ShownLines, line: number): number {
  return line === 0 ? 0 : ends[line - 1];
}

export function startInText({ table }: Lines, line: number): number {
  return table.startOf(line);
}

/** A copy that stays valid. */
export function copyLines(lines: ShownLines, from: number, to: number): ShownLines {
  const start = startOf(lines, from);
  return {
    count: to - from,
    bytes: Buffer.from(lines.bytes.subarray(start, startOf(lines, to))),
    ends: lines.ends.slice(from, to).map((end) => end - start),
    treatment: lines.treatment,
    opensInLine: lines.opensInLine && from === 0,
    hasEscapes: lines.hasEscapes,
    opens: lines.opens.slice(from, to),
    records: lines.records.slice(from, to),
    closes: lines.closes.slice(from, to),
    times: lines.times.slice(from, to),
    heights: lines.heights?.slice(from, to),
    spans: lines.spans?.slice(from, to),
  };
}

/** The members of each composite among the lines. */
export function listComposites({ table, count }: Lines): number[][] {
  return [...table.composites.values()].map(({ members }) => members).filter(([first]) => first < count);
}

/** Lines without escape sequences, and what each says of itself. */
export interface Text {
  text: Buffer;
  table: LineTable;
}

import type { Treatment } from "../input/line-batcher.js";
import type { LineTable } from "../kernel/index.js";

/** How a line stands to the record above it. */
export enum Link {
  /** It is part of that record, and is kept, counted and copied with it. */
  Attached,
  /** It is in doubt. It is a record by itself, but a filter gives it the level and the time of that one. */
  Loose,
  Opens,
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
  isTable: boolean;
  /** Each line's number among those that were read, from 1 on. The rest of a long line has that of its start. */
  numbers: Float64Array;
  links: Uint8Array;
  /**
   * The number of the line's record, from 1 on, and that of a record that will get no more lines, or 0. A table's
   * heading is part of no record, and neither is a blank line that follows none.
   */
  records: Float64Array;
  closes: Float64Array;
  /** The record's, in milliseconds since 1970; without a stamp, that of the one above. NaN before any, or if unused. */
  times: Float64Array;
  /** Where lines were rewritten: how many each has become, or 0 if it is as it was. */
  heights?: Int32Array;
}

/** As they are read. All of it is valid only during the call that it is handed to. */
export interface Lines extends ShownLines {
  terminator: number;
  /** `bytes` without escape sequences. `table` has its lines' ends, and what each says of itself. */
  text: Buffer;
  table: LineTable;
  /** The record's, and what a filter takes that to be. They differ only where it is loose. */
  levels: Uint8Array;
  filterLevels: Uint8Array;
  /** The time of the line's own stamp or its envelope's, or NaN. */
  stampTimes: Float64Array;
}

export function startOf({ ends }: ShownLines, line: number): number {
  return line === 0 ? 0 : ends[line - 1];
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
    isTable: lines.isTable,
    numbers: lines.numbers.slice(from, to),
    links: lines.links.slice(from, to),
    records: lines.records.slice(from, to),
    closes: lines.closes.slice(from, to),
    times: lines.times.slice(from, to),
    heights: lines.heights?.slice(from, to),
  };
}

/** A copy of a whole batch that stays valid. */
export function copyBatch(lines: Lines): Lines {
  const { count, text, table, terminator, levels, filterLevels, stampTimes } = lines;
  return {
    ...copyLines(lines, 0, count),
    ...{ terminator, text: Buffer.from(text), table: table.copy() },
    levels: levels.slice(0, count),
    filterLevels: filterLevels.slice(0, count),
    stampTimes: stampTimes.slice(0, count),
  };
}

/** The members of each composite among the lines. */
export function listComposites({ table, count }: Lines): number[][] {
  return [...table.composites.values()].map(({ members }) => members).filter(([first]) => first < count);
}

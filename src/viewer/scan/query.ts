// What the viewer asks of the thread that scans. All of it is plain data.
import type { Filters, Pattern, TimeBound } from "../filters.js";

/** The log is scanned in blocks of this many bytes. A piece belongs to the block that it starts in. */
export const BLOCK = 256 * 1024;

/** The pieces that the filters keep; with a target, only those of them that are one. */
export interface Query {
  filters: Filters;
  target?: { kind: "text"; pattern: Pattern } | { kind: "error" } | { kind: "time"; since: TimeBound };
}

/** Blocks to scan, from `first` towards `last`, for as long as one turn lasts. */
export interface Sweep {
  query: Query;
  first: number;
  last: number;
  /** Stop at the first block that has any, and tell where they are. */
  wantsStarts: boolean;
}

export interface BlockResult {
  block: number;
  pieces: number;
  /** The pieces that open a line. */
  lines: number;
  /** Counted from the block's start. */
  starts?: Uint32Array;
}

export function blockOf(offset: number): number {
  return Math.floor(offset / BLOCK);
}

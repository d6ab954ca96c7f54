// What the viewer asks of the thread that scans. All of it is plain data.
import type { FilterSpec, TextCondition, TimeCondition } from "../../filter/spec.js";
import type { FormatSettings } from "../../format/formatter.js";

/** The log is scanned in blocks of this many bytes. A piece belongs to the block that it starts in. */
export const BLOCK = 256 * 1024;

/** What a key looks for: the pieces that match a text, or the first lines of errors, or of the records of a time. */
export type Target = TextCondition | TimeCondition | { kind: "error" };

/** The pieces that the filter keeps; with a target, only those of them that are one. */
export interface Query {
  spec: FilterSpec;
  target?: Target;
  /** How lines are shown, since a text matches them that way too. */
  format: FormatSettings;
  /** For a count of fields in place of the summary's: of all of them, or with `key` of that one's values. */
  fields?: { key?: string };
}

/** Blocks to scan, from `first` towards `last`, for as long as one turn lasts. */
export interface Sweep {
  query: Query;
  first: number;
  last: number;
  /** Stop at the first block that has any, and tell where they are. */
  wantsStarts: boolean;
  /** In shared memory. The sweep ends with the block that it is in once this holds 1. */
  stop?: Int32Array;
}

export interface BlockResult {
  block: number;
  pieces: number;
  /** The pieces that open a line. */
  lines: number;
  /** Counted from the block's start. */
  starts?: Uint32Array;
}

/** A format that cannot change the answer is left out, so that what is known stays good when the format changes. */
export function createQuery(spec: FilterSpec, target: Target | undefined, format: FormatSettings): Query {
  const matchesText = [...spec.conditions, target].some((each) => each?.kind === "text");
  return { spec, target, format: matchesText || spec.context ? format : {} };
}

/** Equal for equal queries. A baseline is told by its name, since the messages that it knows may take megabytes. */
export function keyOf(data: unknown): string {
  return JSON.stringify(data, (key, value: unknown) => (key === "known" ? undefined : value));
}

export function blockOf(offset: number): number {
  return Math.floor(offset / BLOCK);
}

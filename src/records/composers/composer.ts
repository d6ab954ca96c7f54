import type { Composite, LineTable } from "../../kernel/index.js";

/** A batch as the kernel has read it, line by line. */
export interface ReadLines {
  /** Without escape sequences. */
  text: Buffer;
  table: LineTable;
  terminator: number;
  /** No later lines are waited for. */
  isLast: boolean;
}

/** More lines are needed to tell. They are waited for as long as any line is, and then the line is read by itself. */
export const UNFINISHED = "unfinished";

/** Knows one way in which stored lines have to be rewritten, or put together, before they can be read as a record. */
export interface Composer {
  /** The `LineFlag`s of which a composite's first line has one. Without these, every line is offered. */
  readonly firstFlags?: number;
  /** Is called before the lines of each batch are offered. */
  begin?(lines: ReadLines): void;
  /** The composite that opens at that line, if any. Lines are offered in order, but for those that are already taken. */
  compose(lines: ReadLines, line: number): Composite | typeof UNFINISHED | undefined;
}

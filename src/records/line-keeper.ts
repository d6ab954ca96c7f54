import type { Lines, ShownLines } from "./lines.js";

/** Where the filters send one input's lines. Each line is kept or dropped once, in order. */
export interface LineKeeper {
  /** Sees every batch as it is read, before any of its lines is kept or dropped. */
  observe?(lines: Lines): void;
  /** `isContext` is true for lines that did not pass, and are kept only for being near one that did. */
  keep(lines: ShownLines, from: number, to: number, isContext?: boolean): void;
  drop(lines: ShownLines, from: number, to: number): void;
  /** Some lines are left out before the next that is kept. */
  gap(): void;
  flush(): void;
  /** The input has no more lines. */
  end?(): void;
}

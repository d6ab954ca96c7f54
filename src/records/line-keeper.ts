import type { Lines, ShownLines } from "./lines.js";

/** Where the filters send one input's lines. Each line is kept or dropped once, in order. */
export interface LineKeeper {
  /** Sees every batch as it is read, before any of its lines is kept or dropped. */
  observe?(lines: Lines): void;
  keep(lines: ShownLines, from: number, to: number): void;
  drop(lines: ShownLines, from: number, to: number): void;
  /** Some lines are left out before the next that is kept. */
  gap(): void;
  flush(): void;
}

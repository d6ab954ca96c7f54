// --line-number, as grep writes it: `12:` before a line that passed, and `13-` before one of its context.
import type { ShownLines } from "../records/lines.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { countStoredLines } from "./pending-notes.js";

const PREFIXED = new ByteBuilder();

/** Numbers the lines of one input as they are stored, however they are shown. */
export class LineNumbers {
  private linesRead = 0;
  private firstLine: number | undefined;

  /** `linesBefore` tells how many lines of the input were passed over before the first that is read. */
  constructor(private readonly linesBefore: () => number = () => 0) {}

  /** Appends a prefix for each row that these lines are shown as. */
  keep(
    { heights, spans, opensInLine }: ShownLines,
    from: number,
    to: number,
    isContext: boolean,
    prefixes: string[],
  ): void {
    this.firstLine ??= this.linesBefore() + 1;
    for (let line = from; line < to; line++) {
      if (line === 0 && opensInLine) {
        // The rest of a long line has no prefix, nor a row of its own if its start is still waiting to be written.
        if (prefixes.length === 0) prefixes.push("");
        continue;
      }
      const prefix = `${this.firstLine + this.linesRead}${isContext ? "-" : ":"}`;
      for (let rows = heights?.[line] || 1; rows > 0; rows--) prefixes.push(prefix);
      this.linesRead += spans?.[line] ?? 1;
    }
  }

  drop(lines: ShownLines, from: number, to: number): void {
    this.linesRead += countStoredLines(lines, from, to);
  }
}

/** The result is valid until the next call. */
export function addPrefixes(lines: Buffer, prefixes: string[], terminator: number, isColored: boolean): Buffer {
  let start = 0;
  for (const prefix of prefixes) {
    const end = lines.indexOf(terminator, start) + 1 || lines.length;
    // Faint is switched off by itself, so that a colour of the input's that runs over several lines goes on.
    PREFIXED.appendText(isColored && prefix !== "" ? `\x1b[2m${prefix}\x1b[22m` : prefix);
    PREFIXED.append(lines, start, end);
    start = end;
  }
  PREFIXED.append(lines, start);
  return PREFIXED.take();
}

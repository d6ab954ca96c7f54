// --line-number, as grep writes it: `12:` before a line that passed, and `13-` before one of its context.
import type { ShownLines } from "../records/lines.js";
import { ByteBuilder } from "../support/byte-builder.js";

const PREFIXED = new ByteBuilder();

interface Run {
  from: number;
  to: number;
  isContext: boolean;
  /** What is added to each line's number. */
  shift: number;
}

/** Appends a prefix for each row that these lines are shown as. They are numbered as they are stored. */
export function listPrefixes(lines: ShownLines, { from, to, isContext, shift }: Run, prefixes: string[]): void {
  for (let line = from; line < to; line++) {
    if (line === 0 && lines.opensInLine) {
      // The rest of a long line has no prefix, nor a row of its own if its start is still waiting to be written.
      if (prefixes.length === 0) prefixes.push("");
      continue;
    }
    const prefix = `${shift + lines.numbers[line]}${isContext ? "-" : ":"}`;
    for (let rows = lines.heights?.[line] || 1; rows > 0; rows--) prefixes.push(prefix);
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

// Gives the level error to the lines that tell of a failed test or build step.
import { Column, Evidence, Level, LineFlag } from "../kernel/index.js";
import type { ReadLines } from "./composers/composer.js";
import { tellsOfFailure } from "./failure-signs.js";
import { lineAt } from "./line.js";
import { hashWithoutNumbers } from "./wording-hash.js";

const SLOTS = 4096;
/** The hashes of lines that had a cue and no sign. A log such as sshd's says "failed" in every other line. */
const HARMLESS = new Float64Array(SLOTS);

export function markFailures(lines: ReadLines): void {
  const { rows, count } = lines.table;
  for (let index = 0, row = 0; index < count; index++, row += Column.Count) {
    if (!(rows[row + Column.Flags] & LineFlag.HasFailureCue)) continue;
    const line = lineAt(lines, index);
    if (line.hasFirmLevel || line.isOfTrace || line.continues) continue;
    const hash = hashWithoutNumbers(lines.text, line.afterStamp, line.end, 0);
    const slot = hash & (SLOTS - 1);
    if (HARMLESS[slot] === hash || !tellsOfFailure(line.body)) {
      HARMLESS[slot] = hash;
      continue;
    }
    rows[row + Column.Flags] |= LineFlag.Failed;
    rows[row + Column.Level] = Math.max(Level.Error, line.level, line.envelopeLevel);
    rows[row + Column.Evidence] = Evidence.Hint;
  }
}

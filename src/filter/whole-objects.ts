import type { PrettyLines } from "../format/pretty.js";
import type { ShownLines } from "../records/lines.js";

/** An object that was several lines is one once it is pretty: it gets the flags of them all, and the others go. */
export function foldObjects(lines: PrettyLines, verdicts: Uint8Array): [ShownLines, Uint8Array] {
  if (lines.objects.length === 0) return [lines, verdicts];
  const isFolded = new Uint8Array(lines.count);
  for (const [first, ...others] of lines.objects) {
    for (const line of others) {
      verdicts[first] |= verdicts[line];
      isFolded[line] = 1;
    }
  }
  const isKept = (_: number, line: number): boolean => isFolded[line] === 0;
  const ends = lines.ends.filter(isKept);
  const columns = {
    heights: lines.heights.filter(isKept),
    opens: lines.opens.filter(isKept),
    records: lines.records.filter(isKept),
    closes: lines.closes.filter(isKept),
    times: lines.times.filter(isKept),
  };
  return [{ ...lines, ...columns, ends, count: ends.length }, verdicts.filter(isKept)];
}

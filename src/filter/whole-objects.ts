import type { Verdicts } from "./filter.js";

/** An object that was several lines is one once it is pretty. This takes out the entries of its other lines. */
export function foldObjects(verdicts: Verdicts): Verdicts {
  const { shown, passes, recordMatches } = verdicts;
  if (!shown || shown.objects.length === 0) return verdicts;
  const isFolded = new Uint8Array(shown.count);
  for (const [first, ...others] of shown.objects) {
    for (const line of others) {
      passes[first] |= passes[line];
      isFolded[line] = 1;
    }
  }
  const isKept = (_: number, line: number): boolean => isFolded[line] === 0;
  const ends = shown.ends.filter(isKept);
  const columns = {
    numbers: shown.numbers.filter(isKept),
    heights: shown.heights?.filter(isKept),
    links: shown.links.filter(isKept),
    records: shown.records.filter(isKept),
    closes: shown.closes.filter(isKept),
    times: shown.times.filter(isKept),
  };
  return {
    ...verdicts,
    shown: { ...shown, ...columns, ends, count: ends.length, objects: [] },
    passes: passes.filter(isKept),
    recordMatches: recordMatches.map((matches) => matches.filter(isKept)),
  };
}

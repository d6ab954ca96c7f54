// Finds where a high percentile of the durations rose well above its usual value. A record is slow if it takes several
// times that usual value, and a slowdown is a surge of slow records.

import { countAbove, type DurationCell, findPercentile, type Series, sumCells } from "./durations.js";
import { countHits, findSurges } from "./surges.js";

export interface Slowdown {
  /** Times, or positions in a log without times. They are good to `width`. */
  from: number;
  to: number;
  width: number;
  /** The series in which it shows. The figures are those of the first. */
  parts: { series: Series; limit: number }[];
  percentile: number;
  usual: number;
  during: number;
  /** How many records took longer than the first part's `limit`. */
  slowRecords: number;
}

/** The second shows a slowdown that a few requests which are always slow would hide from the first. */
const PERCENTILES = [99, 90];
const SLOW_RATIO = 4;
/** Against all the time outside it, the percentile has to have risen so many times. */
const MIN_RISE = 3;
/** Nothing that is quicker than this, in milliseconds, is slow. */
const MIN_SLOW = 20;
/** The usual value is that of the calmer of about so many windows, each of so many records at least. */
const WINDOWS = 32;
const MIN_OF_WINDOW = 20;
const MIN_WINDOWS = 4;
/** A shorter one is a single pause. It is in cells of the finest width: seconds, or lines. */
const MIN_LENGTH = 5;
/** One that opens the series and is over within this share of it is a program's warm-up. */
const WARM_UP_SHARE = 0.1;

/** In order of time. Those of several series that overlap are one. */
export function findSlowdowns(all: Series[]): Slowdown[] {
  const found = PERCENTILES.flatMap((percentile) =>
    all
      .flatMap((series) => findIn(series, percentile))
      .sort((a, b) => Number(hasUnit(b)) - Number(hasUnit(a)) || b.slowRecords - a.slowRecords),
  );
  const slowdowns: Slowdown[] = [];
  for (const slowdown of found) {
    const same = slowdowns.find(({ from, to }) => from <= slowdown.to && slowdown.from <= to);
    if (same === undefined) slowdowns.push(slowdown);
    else if (!same.parts.some(({ series }) => series === slowdown.parts[0].series)) same.parts.push(...slowdown.parts);
  }
  return slowdowns.sort((a, b) => a.from - b.from);
}

export function hasUnit({ parts }: Slowdown): boolean {
  return parts[0].series.hasUnit;
}

export function listLogs({ parts }: Slowdown): string[] {
  return [...new Set(parts.map(({ series }) => series.log))].sort();
}

function findIn(series: Series, percentile: number): Slowdown[] {
  const cells = series.cells.sorted();
  const { width } = series.cells;
  const calm = findCalmValue(cells, percentile);
  const limit = Math.max(SLOW_RATIO * calm, series.hasUnit ? MIN_SLOW : 0);
  if (!(limit > 0)) return [];
  const counted = cells.map((cell) => ({ ...cell, hits: countAbove(cell, limit) }));
  const surges = findSurges(counted, width);
  if (surges.length === 0) return [];
  const inSurges = new Set(surges.flat());
  const usual = findPercentile(sumCells(counted.filter((cell) => !inSurges.has(cell))), percentile);
  const [start, length] = [cells[0].start, cells[cells.length - 1].start - cells[0].start];
  return surges.flatMap((surge) => {
    const from = surge[0].start;
    const to = surge[surge.length - 1].start + width - 1;
    const during = findPercentile(sumCells(surge), percentile);
    const isLong = to - from + 1 >= MIN_LENGTH * (series.isTimed ? 1000 : 1);
    const isWarmUp = from - start <= (to - from) / 4 && to - start <= Math.max(WARM_UP_SHARE * length, width);
    if (!isLong || isWarmUp || during < Math.max(limit, MIN_RISE * usual)) return [];
    return [{ from, to, width, parts: [{ series, limit }], percentile, usual, during, slowRecords: countHits(surge) }];
  });
}

/** The lower quartile of the windows' percentiles, so that it holds where most of the log is slow. NaN for few records. */
function findCalmValue(cells: DurationCell[], percentile: number): number {
  const total = cells.reduce((sum, { records }) => sum + records, 0);
  const wanted = Math.max(MIN_OF_WINDOW, total / WINDOWS);
  const values: number[] = [];
  for (let from = 0, to = 0, records = 0; to < cells.length; ) {
    records += cells[to++].records;
    if (records < wanted) continue;
    values.push(findPercentile(sumCells(cells.slice(from, to)), percentile));
    [from, records] = [to, 0];
  }
  return values.length < MIN_WINDOWS ? Number.NaN : values.sort((a, b) => a - b)[values.length >> 2];
}

// A surge is a stretch in which hits come much faster than in the rest of a log. For a burst the hits are errors, and for
// a slowdown they are slow records.

export interface Counts {
  start: number;
  records: number;
  hits: number;
}

/** The cells `first` to `last`, inclusive. */
interface Segment {
  first: number;
  last: number;
}

interface Totals {
  hits: number;
  records: number;
  length: number;
}

const MAX_SURGES = 3;
const MIN_HITS = 5;
/** In a surge, hits come at least this many times as fast as elsewhere, and are this many times the share of records. */
const MIN_RATE_RATIO = 4;
const MIN_SHARE_RATIO = 2;
/** The log of how much likelier the counts are with a surge than with one steady rate. Chance seldom gets this far. */
const MIN_EVIDENCE = 14;
const MIN_SHARE_EVIDENCE = 5;
/** From this share of hits on, a log is taken to have been filtered down to them. */
const ONLY_HITS = 0.5;
const REFINEMENTS = 4;
/** The few hits round a large surge are its fringes. */
const FRINGE_SHARE = 1 / 20;

/** The cells of the largest ones, in order of time. `all` are sorted, and each is `width` wide. */
export function findSurges<Cell extends Counts>(all: Cell[], width: number): Cell[][] {
  const surges: Cell[][] = [];
  // What is left of the log once the surges that have been found are cut out of it.
  let parts = [all];
  while (surges.length < MAX_SURGES) {
    const found = parts.flatMap((cells) => {
      const segment = findSurgeIn(cells, width);
      return segment ? [{ cells, segment, surge: cells.slice(segment.first, segment.last + 1) }] : [];
    });
    if (found.length === 0) break;
    const { cells, segment, surge } = found.reduce((a, b) => (countHits(b.surge) > countHits(a.surge) ? b : a));
    if (surges.length > 0 && countHits(surge) < FRINGE_SHARE * countHits(surges[0])) break;
    surges.push(surge);
    parts = [...parts.filter((part) => part !== cells), cells.slice(0, segment.first), cells.slice(segment.last + 1)];
  }
  return surges.sort((a, b) => a[0].start - b[0].start);
}

export function countHits(cells: Counts[]): number {
  return cells.reduce((sum, { hits }) => sum + hits, 0);
}

/** Hits are taken to come at random, at one rate inside the segment and at another outside. Each refines the other. */
function findSurgeIn(cells: Counts[], width: number): Segment | undefined {
  if (cells.length < 2) return undefined;
  const whole = sumUp(cells, { first: 0, last: cells.length - 1 }, width);
  if (whole.hits < MIN_HITS) return undefined;
  let threshold = rateOf(whole);
  for (let round = 1; ; round++) {
    const segment = findDensest(cells, width, threshold);
    const inside = sumUp(cells, segment, width);
    const outside = subtract(whole, inside);
    if (outside.length <= 0 || rateOf(inside) <= rateOf(outside)) return undefined;
    if (round === REFINEMENTS) return isSurge(inside, outside, whole) ? segment : undefined;
    // At this rate, a stretch is as likely to be inside as outside.
    threshold = (rateOf(inside) - rateOf(outside)) / Math.log(rateOf(inside) / rateOf(outside));
  }
}

/** The segment with the most hits above a rate of `threshold`, by Kadane's algorithm. */
function findDensest(cells: Counts[], width: number, threshold: number): Segment {
  let best = { first: 0, last: 0, excess: Number.NEGATIVE_INFINITY };
  let first = -1;
  let hits = 0;
  for (const [last, cell] of cells.entries()) {
    if (cell.hits === 0) continue;
    if (first < 0 || hits <= threshold * (cell.start - cells[first].start)) [first, hits] = [last, 0];
    hits += cell.hits;
    const excess = hits - threshold * (cell.start + width - cells[first].start);
    if (excess > best.excess) best = { first, last, excess };
  }
  return best;
}

function isSurge(inside: Totals, outside: Totals, whole: Totals): boolean {
  const standsOut = (measure: (totals: Totals) => number, minRatio: number, minEvidence: number): boolean => {
    const evidenceOf = (part: Totals): number => part.hits * Math.log(measure(part) / measure(whole));
    return measure(inside) >= minRatio * measure(outside) && evidenceOf(inside) + evidenceOf(outside) >= minEvidence;
  };
  // More hits with more traffic are no surge. A log of nothing but errors does not show its traffic.
  const outgrowsTraffic = shareOf(whole) >= ONLY_HITS || standsOut(shareOf, MIN_SHARE_RATIO, MIN_SHARE_EVIDENCE);
  return inside.hits >= MIN_HITS && standsOut(rateOf, MIN_RATE_RATIO, MIN_EVIDENCE) && outgrowsTraffic;
}

function shareOf({ hits, records }: Totals): number {
  return Math.max(hits, 0.5) / records;
}

/** No hits count as half of one, so that a rate has a logarithm. */
function rateOf({ hits, length }: Totals): number {
  return Math.max(hits, 0.5) / length;
}

function sumUp(cells: Counts[], { first, last }: Segment, width: number): Totals {
  const totals = { hits: 0, records: 0, length: cells[last].start + width - cells[first].start };
  for (let i = first; i <= last; i++) {
    totals.hits += cells[i].hits;
    totals.records += cells[i].records;
  }
  return totals;
}

function subtract(whole: Totals, part: Totals): Totals {
  return {
    hits: whole.hits - part.hits,
    records: whole.records - part.records,
    length: whole.length - part.length,
  };
}

// Finds where errors come much faster than in the rest of a log, and which messages first appeared just before that.
// Values are times, or positions in a log that has no times.

import type { Pattern } from "../../patterns/patterns.js";
import { MINUTE } from "../../records/time/zone.js";
import type { Cell, Timeline } from "../timeline.js";

export interface Burst {
  /** The values of its first error and of its last. */
  from: number;
  to: number;
  errors: number;
  /** In the order in which they first appeared. */
  newPatterns: Pattern[];
}

/** The cells `first` to `last`, inclusive. */
interface Segment {
  first: number;
  last: number;
}

interface Totals {
  errors: number;
  records: number;
  length: number;
}

const MAX_BURSTS = 3;
const MIN_ERRORS = 5;
/** In a burst, errors come at least this many times as fast as elsewhere, and are this many times the share of records. */
const MIN_RATE_RATIO = 4;
const MIN_SHARE_RATIO = 2;
/** The log of how much likelier the counts are with a burst than with one steady rate. Chance seldom gets this far. */
const MIN_EVIDENCE = 14;
const MIN_SHARE_EVIDENCE = 5;
/** From this share of errors on, a log is taken to have been filtered down to them. */
const ONLY_ERRORS = 0.5;
const REFINEMENTS = 4;
/** "Shortly before" is this far back at least, and a twentieth of a longer log. */
const LOOK_BACK = { time: 30 * MINUTE, lines: 200, share: 1 / 20 };
/** A frequent message is new only if it was absent before for this many of its usual intervals. */
const MIN_ABSENCE = 5;
const MAX_RARE_COUNT = 3;

/** The largest ones, in order. */
export function findBursts(timeline: Timeline, patterns: Pattern[], isTimed: boolean): Burst[] {
  const bursts: Burst[] = [];
  const all = timeline.sortedCells(false);
  // What is left of the log once the bursts that have been found are cut out of it.
  let parts = [all];
  while (bursts.length < MAX_BURSTS) {
    const found = parts.flatMap((cells) => {
      const segment = findBurstIn(cells, timeline.width);
      return segment ? [{ cells, segment, errors: sumUp(cells, segment, timeline.width).errors }] : [];
    });
    if (found.length === 0) break;
    const { cells, segment, errors } = found.reduce((a, b) => (b.errors > a.errors ? b : a));
    // The few errors round a large burst are its fringes.
    if (bursts.length > 0 && errors < bursts[0].errors / 20) break;
    const opening = cells[segment.first];
    const newPatterns = findNewPatterns(patterns, opening, all, isTimed);
    bursts.push({ from: opening.firstError, to: cells[segment.last].lastError, errors, newPatterns });
    parts = [...parts.filter((part) => part !== cells), cells.slice(0, segment.first), cells.slice(segment.last + 1)];
  }
  return bursts.sort((a, b) => a.from - b.from);
}

/** Errors are taken to come at random, at one rate inside the segment and at another outside. Each refines the other. */
function findBurstIn(cells: Cell[], width: number): Segment | undefined {
  if (cells.length < 2) return undefined;
  const whole = sumUp(cells, { first: 0, last: cells.length - 1 }, width);
  if (whole.errors < MIN_ERRORS) return undefined;
  let threshold = rateOf(whole);
  for (let round = 1; ; round++) {
    const segment = findDensest(cells, width, threshold);
    const inside = sumUp(cells, segment, width);
    const outside = subtract(whole, inside);
    if (outside.length <= 0 || rateOf(inside) <= rateOf(outside)) return undefined;
    if (round === REFINEMENTS) return isBurst(inside, outside, whole) ? segment : undefined;
    // At this rate, a stretch is as likely to be inside as outside.
    threshold = (rateOf(inside) - rateOf(outside)) / Math.log(rateOf(inside) / rateOf(outside));
  }
}

/** The segment with the most errors above a rate of `threshold`, by Kadane's algorithm. */
function findDensest(cells: Cell[], width: number, threshold: number): Segment {
  let best = { first: 0, last: 0, excess: Number.NEGATIVE_INFINITY };
  let first = -1;
  let errors = 0;
  for (const [last, cell] of cells.entries()) {
    if (cell.errors === 0) continue;
    if (first < 0 || errors <= threshold * (cell.start - cells[first].start)) [first, errors] = [last, 0];
    errors += cell.errors;
    const excess = errors - threshold * (cell.start + width - cells[first].start);
    if (excess > best.excess) best = { first, last, excess };
  }
  return best;
}

function isBurst(inside: Totals, outside: Totals, whole: Totals): boolean {
  const standsOut = (measure: (totals: Totals) => number, minRatio: number, minEvidence: number): boolean => {
    const evidenceOf = (part: Totals): number => part.errors * Math.log(measure(part) / measure(whole));
    return measure(inside) >= minRatio * measure(outside) && evidenceOf(inside) + evidenceOf(outside) >= minEvidence;
  };
  // More errors with more traffic are no burst. A log of nothing but errors does not show its traffic.
  const outgrowsTraffic = shareOf(whole) >= ONLY_ERRORS || standsOut(shareOf, MIN_SHARE_RATIO, MIN_SHARE_EVIDENCE);
  return inside.errors >= MIN_ERRORS && standsOut(rateOf, MIN_RATE_RATIO, MIN_EVIDENCE) && outgrowsTraffic;
}

function shareOf({ errors, records }: Totals): number {
  return Math.max(errors, 0.5) / records;
}

/** No errors count as half of one, so that a rate has a logarithm. */
function rateOf({ errors, length }: Totals): number {
  return Math.max(errors, 0.5) / length;
}

function sumUp(cells: Cell[], { first, last }: Segment, width: number): Totals {
  const totals = { errors: 0, records: 0, length: cells[last].start + width - cells[first].start };
  for (let i = first; i <= last; i++) {
    totals.errors += cells[i].errors;
    totals.records += cells[i].records;
  }
  return totals;
}

function subtract(whole: Totals, part: Totals): Totals {
  return {
    errors: whole.errors - part.errors,
    records: whole.records - part.records,
    length: whole.length - part.length,
  };
}

function findNewPatterns(patterns: Pattern[], opening: Cell, cells: Cell[], isTimed: boolean): Pattern[] {
  const logStart = cells[0].start;
  const logLength = cells[cells.length - 1].start - logStart;
  const lookBack = Math.max(isTimed ? LOOK_BACK.time : LOOK_BACK.lines, LOOK_BACK.share * logLength);
  const firstOf = (pattern: Pattern): number => (isTimed ? pattern.firstTime : pattern.first.position);
  const lastOf = (pattern: Pattern): number => (isTimed ? pattern.lastTime : pattern.last.position);
  const isNew = (pattern: Pattern): boolean => {
    const lead = opening.firstError - firstOf(pattern);
    const isBefore = lead > 0 || (lead === 0 && pattern.first.position < opening.firstErrorPosition);
    if (!isBefore || lead > lookBack) return false;
    const interval = (lastOf(pattern) - firstOf(pattern)) / (pattern.count - 1);
    return pattern.count <= MAX_RARE_COUNT || firstOf(pattern) - logStart > MIN_ABSENCE * interval;
  };
  return patterns.filter(isNew).sort((a, b) => firstOf(a) - firstOf(b) || a.first.position - b.first.position);
}

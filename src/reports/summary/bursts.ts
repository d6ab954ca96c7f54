// Finds where errors come much faster than in the rest of a log, and which of them do. Values are times, or positions in
// a log that has no times.

import type { Pattern } from "../../patterns/patterns.js";
import type { Timeline } from "../timeline.js";
import { countHits, findSurges } from "./surges.js";

export interface Burst {
  /** The values of its first error and of its last, and the position of the first. */
  from: number;
  to: number;
  position: number;
  errors: number;
}

export interface BurstError {
  pattern: Pattern;
  /** Within the burst. Unless it is exact, it may take in a few records from just before or after. */
  count: number;
  isExact: boolean;
}

/** An error came with a burst if it came this many times as often as its rate elsewhere would have it. */
const MIN_EXCESS = 4;
/** Fewer than this may be chance, unless there are no others. */
const MIN_COUNT = 3;

export function findBursts(timeline: Timeline): Burst[] {
  const cells = timeline.sortedCells(false).map((cell) => ({ ...cell, hits: cell.errors }));
  return findSurges(cells, timeline.width).map((surge) => ({
    from: surge[0].firstError,
    to: surge[surge.length - 1].lastError,
    position: surge[0].firstErrorPosition,
    errors: countHits(surge),
  }));
}

/** Crashes first, and then the most frequent. The rate of an error elsewhere leaves out all the `bursts`. */
export function findErrorsOf(
  burst: Burst,
  bursts: Burst[],
  patterns: Pattern[],
  log: { length: number; isTimed: boolean },
): BurstError[] {
  const countIn = ({ members }: Pattern, { from, to }: Burst): { count: number; length: number } => {
    const parts = members.map(({ message }) =>
      (log.isTimed ? message.byTime : message.byPosition).countAround(from, to),
    );
    const count = parts.reduce((sum, part) => sum + part.count, 0);
    return { count, length: Math.max(0, ...parts.filter((part) => part.count > 0).map((part) => part.length)) };
  };
  const calmLength = bursts.reduce((rest, { from, to }) => rest - (to - from), log.length);
  const errors = patterns
    .filter(({ isError }) => isError)
    .flatMap((pattern) => {
      const { count, length } = countIn(pattern, burst);
      const elsewhere = bursts.reduce((rest, each) => rest - countIn(pattern, each).count, pattern.count);
      const hasCome = elsewhere <= 0 || (count >= MIN_COUNT && count >= (MIN_EXCESS * elsewhere * length) / calmLength);
      if (count === 0 || !(hasCome || pattern.isCrash)) return [];
      const [first, last] = log.isTimed
        ? [pattern.firstTime, pattern.lastTime]
        : [pattern.first.position, pattern.last.position];
      const slack = log.isTimed ? 2000 : 1;
      return [
        {
          pattern,
          count,
          isExact: (first >= burst.from && last <= burst.to) || length <= burst.to - burst.from + slack,
        },
      ];
    });
  return errors.sort((a, b) => Number(b.pattern.isCrash) - Number(a.pattern.isCrash) || b.count - a.count);
}

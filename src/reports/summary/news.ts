// Which messages first appeared shortly before a burst or a slowdown.

import type { Pattern } from "../../patterns/patterns.js";
import { MINUTE } from "../../records/time/zone.js";

export interface Onset {
  /** A time, or a position in a log without times. */
  from: number;
  /** How far past `from` it may truly lie, since its stamp or its cell is coarse. */
  doubt: number;
  /** Of its first record, where that can be compared with the position of any other. */
  position?: number;
}

export interface LogRange {
  start: number;
  length: number;
  isTimed: boolean;
}

/** "Shortly before" is this far back at least, and a twentieth of a longer log. */
const LOOK_BACK = { time: 30 * MINUTE, lines: 200, share: 1 / 20 };
/** What comes in this first share of the way from the log's start to the onset is taken for a program's start-up. */
const START_UP_SHARE = 0.1;
/** A frequent message is new only if it was absent before for this many of its usual intervals. */
const MIN_ABSENCE = 5;
const MAX_RARE_COUNT = 3;

/** In the order in which they first appeared. A request is left out, since any log has rare ones. */
export function findNews(patterns: Pattern[], { from, doubt, position }: Onset, log: LogRange): Pattern[] {
  const lookBack = Math.max(log.isTimed ? LOOK_BACK.time : LOOK_BACK.lines, LOOK_BACK.share * log.length);
  const firstOf = (pattern: Pattern): number => (log.isTimed ? pattern.firstTime : pattern.first.position);
  const lastOf = (pattern: Pattern): number => (log.isTimed ? pattern.lastTime : pattern.last.position);
  const isBefore = (pattern: Pattern): boolean => {
    const lead = from - firstOf(pattern);
    if (lead === 0 && position !== undefined) return pattern.first.position < position;
    return lead > 0 ? lead <= lookBack : -lead < doubt && !pattern.isError;
  };
  const isNew = (pattern: Pattern): boolean => {
    const absence = firstOf(pattern) - log.start;
    if (pattern.isRequest || !isBefore(pattern) || absence < START_UP_SHARE * (from - log.start)) return false;
    const interval = (lastOf(pattern) - firstOf(pattern)) / (pattern.count - 1);
    return pattern.count <= MAX_RARE_COUNT || absence > MIN_ABSENCE * interval;
  };
  return patterns.filter(isNew).sort((a, b) => firstOf(a) - firstOf(b) || a.first.position - b.first.position);
}

// A summary for a script. docs/summary.md describes the fields.
import { LEVEL_NAMES, Level } from "../kernel/index.js";
import { type Burst, findBursts } from "./bursts.js";
import { findPatterns, type Pattern } from "./patterns.js";
import type { Tally } from "./tally.js";

const MAX_BUCKETS = 120;
/** JSON lets these stand as they are, and a terminal may obey them. */
const CONTROLS = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function writeJson(tally: Tally, top: number, namesInputs: boolean): string {
  const { records, levels, isTimed, table } = tally;
  const patterns = findPatterns(table.messages);
  const timeOrNull = (time: number): string | null => (isTimed && !Number.isNaN(time) ? writeInstant(time) : null);
  const describePattern = ({ text, level, count, first, last, firstTime, lastTime, example }: Pattern): object => ({
    pattern: text,
    level: level === Level.None ? null : LEVEL_NAMES[level - 1],
    count,
    firstLine: first.line,
    lastLine: last.line,
    ...(namesInputs && { firstInput: first.input, lastInput: last.input }),
    firstTime: timeOrNull(firstTime),
    lastTime: timeOrNull(lastTime),
    example,
  });
  const describeBurst = ({ from, to, errors, newPatterns }: Burst): object => ({
    ...(isTimed ? { from: writeInstant(from), to: writeInstant(to) } : { fromLine: from, toLine: to }),
    errors,
    newPatterns: newPatterns.map(describePattern),
  });
  const summary = {
    records,
    from: timeOrNull(tally.byTime.min),
    to: timeOrNull(tally.byTime.max),
    levels: Object.fromEntries(
      LEVEL_NAMES.map((name, i) => [name, levels[i + 1]] as const)
        .filter(([, count]) => count > 0)
        .reverse(),
    ),
    timeline: records > 0 ? listBuckets(tally) : [],
    patterns: patterns.slice(0, top).map(describePattern),
    morePatterns: Math.max(0, patterns.length - top),
    other: table.otherCount,
    bursts: findBursts(tally.timeline, patterns, isTimed).map(describeBurst),
  };
  return `${toSafeJson(summary)}\n`;
}

export function toSafeJson(value: object): string {
  const spell = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(CONTROLS, spell);
}

function listBuckets({ isTimed, timeline }: Tally): object[] {
  const { all, errors } = timeline.toChart(true);
  const grid = all.findGrid(MAX_BUCKETS, true);
  const errorCounts = errors.countIn(grid);
  return all.countIn(grid).map((records, i) => {
    const start = grid.start + i * grid.width;
    return {
      ...(isTimed ? { time: writeInstant(start) } : { line: Math.max(1, start) }),
      records,
      errors: errorCounts[i],
    };
  });
}

function writeInstant(time: number): string {
  return new Date(time).toISOString().replace(".000Z", "Z");
}

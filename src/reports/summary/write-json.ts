// A summary for a script. docs/summary.md describes the fields.

import { LEVEL_NAMES, Level } from "../../kernel/index.js";
import { findPatterns, type Pattern } from "../../patterns/patterns.js";
import { toSafeJson } from "../text/plain-text.js";
import { type Burst, findBursts } from "./bursts.js";
import type { Tally } from "./tally.js";

const MAX_BUCKETS = 120;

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

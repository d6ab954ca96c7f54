// A summary for a script. docs/summary.md describes the fields.

import { findLevelName, LEVEL_NAMES } from "../../kernel/index.js";
import type { Pattern } from "../../patterns/patterns.js";
import { writeInstant } from "../../records/time/write-instant.js";
import { toSafeJson } from "../../support/safe-json.js";
import { type Clues, type Findings, findFindings } from "./findings.js";
import type { Silence } from "./silences.js";
import { hasUnit, listLogs } from "./slowdowns.js";
import type { Tally } from "./tally.js";

const MAX_BUCKETS = 120;

export function writeJson(tally: Tally, top: number, namesInputs: boolean): string {
  const { records, levels, isTimed, table } = tally;
  const patterns = tally.findPatterns();
  const { bursts, slowdowns, silences } = findFindings(tally, patterns);
  const timeOrNull = (time: number): string | null => (isTimed && !Number.isNaN(time) ? writeInstant(time) : null);
  const describePattern = ({ text, level, count, first, last, firstTime, lastTime, example }: Pattern): object => ({
    pattern: text,
    level: findLevelName(level) ?? null,
    count,
    firstLine: first.line,
    lastLine: last.line,
    ...(namesInputs && { firstInput: first.input, lastInput: last.input }),
    firstTime: timeOrNull(firstTime),
    lastTime: timeOrNull(lastTime),
    example,
  });
  const describeStretch = ({ from, to }: { from: number; to: number }): object =>
    isTimed ? { from: writeInstant(from), to: writeInstant(to) } : { fromLine: from, toLine: to };
  const describeClues = ({ newPatterns, shared }: Clues): object => ({
    newPatterns: newPatterns.map(describePattern),
    shared: shared.map((each) => ({ ...each, share: round(each.share), usualShare: round(each.usualShare) })),
  });
  const describeBurst = (burst: Findings["bursts"][number]): object => ({
    ...describeStretch(burst),
    errors: burst.errors,
    errorPatterns: burst.errorPatterns.map(({ pattern, count }) => ({
      ...describePattern(pattern),
      countInBurst: count,
    })),
    ...describeClues(burst),
  });
  const describeSlowdown = (slowdown: Findings["slowdowns"][number]): object => ({
    ...describeStretch(slowdown),
    inputs: listLogs(slowdown),
    percentile: slowdown.percentile,
    usual: round(slowdown.usual),
    during: round(slowdown.during),
    unit: hasUnit(slowdown) ? "ms" : null,
    slowRecords: slowdown.slowRecords,
    ...describeClues(slowdown),
  });
  const describeSilence = (silence: Silence): object => ({
    ...describeStretch(silence),
    input: silence.writer.log,
    source: silence.writer.source ?? null,
    resumed: silence.hasEnded,
    usualInterval: round(silence.interval),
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
    bursts: bursts.map(describeBurst),
    slowdowns: slowdowns.map(describeSlowdown),
    silences: silences.map(describeSilence),
    serverErrors: tally.serverErrors,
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

/** An estimate is good to two digits. */
function round(estimate: number): number {
  return Number(estimate.toPrecision(2));
}

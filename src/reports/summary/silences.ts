// Finds the writers that wrote steadily, and stopped while the rest went on.

import type { Timeline } from "../timeline.js";
import type { Pause, Writer } from "./writers.js";

export interface Silence extends Pause {
  writer: Writer;
  /** If not, `to` is the log's end. */
  hasEnded: boolean;
  /** The mean time between its records before. */
  interval: number;
}

type Activity = ReturnType<Writer["describe"]> & { writer: Writer };

const MIN_RECORDS = 12;
/** A silence lasts this long at least, and so does the writing before it. */
const MIN_LENGTH = 30_000;
/** It is this many times as long as the writer's ordinary pauses. */
const MIN_PAUSE_RATIO = 5;
/** More long pauses than this are the writer's habit. */
const MAX_OF_WRITER = 2;
/** What has run for less than this share of the silence was a job that ended. */
const MIN_RUN_SHARE = 0.1;
/** The rest goes on if it writes so many records, at this share of its usual rate. */
const MIN_OF_OTHERS = 5;
const MIN_RATE_SHARE = 0.25;

/** The longest first. That of a whole log stands for those of its sources. */
export function findSilences(writers: Writer[], timeline: Timeline): Silence[] {
  const cells = timeline.sortedCells(false);
  if (cells.length === 0) return [];
  const start = cells[0].start;
  const end = Math.min(timeline.max, cells[cells.length - 1].start + timeline.width);
  const countWithin = (from: number, to: number): number =>
    cells.reduce((sum, cell) => sum + (cell.start > from && cell.start + timeline.width <= to ? cell.records : 0), 0);
  const isAmidOthers = ({ writer, first }: Activity, { from, to }: Pause): boolean => {
    const usualRate = (timeline.total - writer.records) / (end - start);
    const wroteBefore = countWithin(first, from) - writer.countUntil(from) >= MIN_OF_OTHERS;
    return wroteBefore && countWithin(from, to) >= Math.max(MIN_OF_OTHERS, MIN_RATE_SHARE * usualRate * (to - from));
  };
  const all = writers.filter(({ records }) => records > 0).map((writer) => ({ ...writer.describe(), writer }));
  const silences = all.flatMap((activity) =>
    findLongPauses(activity, end)
      .filter((pause) => isAmidOthers(activity, pause) && !all.some((other) => takesOver(other, activity, pause)))
      .map(({ from, to }) => {
        const { writer, first, last } = activity;
        return { writer, from, to, hasEnded: to <= last, interval: (from - first) / (writer.countUntil(from) - 1) };
      }),
  );
  const isPartOf = (part: Silence, whole: Silence): boolean =>
    part.writer.log === whole.writer.log &&
    whole.writer.source === undefined &&
    part.writer.source !== undefined &&
    part.from <= whole.from &&
    whole.to <= part.to &&
    part.to - part.from < 2 * (whole.to - whole.from);
  return silences
    .filter((part) => !silences.some((whole) => isPartOf(part, whole)))
    .sort((a, b) => lengthOf(b) - lengthOf(a));
}

/** It is good news when a writer of mostly errors stops. */
function findLongPauses({ writer, first, last, pauses }: Activity, end: number): Pause[] {
  if (writer.records < MIN_RECORDS || 2 * writer.troubles > writer.records) return [];
  const sorted = [...pauses, { from: last, to: Math.max(last, end) }].sort((a, b) => lengthOf(b) - lengthOf(a));
  const standsOut = (pause: Pause, i: number): boolean =>
    lengthOf(pause) >= MIN_PAUSE_RATIO * lengthOf(sorted[i + 1] ?? pause);
  const count =
    sorted.slice(0, MAX_OF_WRITER).findLastIndex((pause, i) => lengthOf(pause) >= MIN_LENGTH && standsOut(pause, i)) +
    1;
  const followsRun = (pause: Pause): boolean =>
    pause.from - first >= Math.max(MIN_LENGTH, MIN_RUN_SHARE * lengthOf(pause)) &&
    writer.countUntil(pause.from) >= MIN_RECORDS;
  return sorted.slice(0, count).filter(followsRun);
}

/** In a deploy, `api-7d9f-x2` gives way to `api-5c8e-k4`, which starts at about that time. */
function takesOver(next: Activity, old: Activity, { from, to }: Pause): boolean {
  const middle = (from + to) / 2;
  const isOfThatTime = next.first > (old.first + from) / 2 && next.first < middle && next.last > middle;
  return isOfThatTime && familyOf(next.writer) === familyOf(old.writer);
}

/** The words of a name, up to the first with a digit. */
function familyOf({ log, source }: Writer): string {
  const stem = (name: string): string => name.replace(/(?<=[_.-])[a-z]*\d.*|\d.*/i, "");
  return source === undefined ? stem(log.replace(/.*[/\\]/, "")) : source.split(" ").map(stem).join(" ");
}

function lengthOf({ from, to }: Pause): number {
  return to - from;
}

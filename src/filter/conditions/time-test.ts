import { Needs } from "../../records/needs.js";
import { Calendar } from "../../records/time/calendar.js";
import { parseTimeSpan, type TimeSpan } from "../../records/time/time-span.js";
import { LOCAL_ZONE, type Zone } from "../../records/time/zone.js";
import { at } from "../../support/choices.js";
import { type FilterSpec, isTimeCondition, type TimeCondition } from "../spec.js";
import type { LineTest } from "./line-test.js";

/** What comes before a log's first stamp is earlier than any time. */
export function compileTimeTest(condition: TimeCondition): LineTest {
  const span = spanOf(condition);
  const isSince = condition.kind === "since";
  return {
    needs: Needs.Times,
    drops: !isSince,
    match({ lines: { count, times }, input }) {
      const [start, end] = span.resolve(input.calendar, condition.lastTime);
      const bound = isSince || condition.isExclusive ? start : end;
      const isLate = new Uint8Array(count);
      for (let line = 0; line < count; line++) isLate[line] = Number(times[line] >= bound);
      return isLate;
    },
  };
}

/** Whether a condition is a time of day, which is meant on the log's last day. */
export function needsLastTime({ conditions }: FilterSpec): boolean {
  return conditions.filter(isTimeCondition).some((condition) => spanOf(condition).needsLastTime);
}

export function withLastTime(spec: FilterSpec, lastTime: number | undefined): FilterSpec {
  return { ...spec, conditions: spec.conditions.map((each) => (isTimeCondition(each) ? { ...each, lastTime } : each)) };
}

/** Whether --since or --until names a time before this one. */
export function reachesBefore({ conditions }: FilterSpec, calendar: Calendar, time: number): boolean {
  return conditions.filter(isTimeCondition).some((each) => spanOf(each).resolve(calendar, each.lastTime)[1] <= time);
}

/** Says so if the window of time is empty, as far as that can be known without the log. */
export function describeEmptyWindow({ conditions }: FilterSpec, zone: Zone = LOCAL_ZONE): string | undefined {
  const bounds = conditions.filter(isTimeCondition);
  const since = bounds.find(({ kind }) => kind === "since");
  const until = bounds.find(({ kind }) => kind === "until");
  if (!since || !until) return undefined;
  const [first, last] = [spanOf(since), spanOf(until)];
  if (first.needsLastTime !== last.needsLastTime || first.dependsOnLog || last.dependsOnLog) return undefined;
  const calendar = new Calendar(zone);
  const isEmpty = first.resolve(calendar, undefined)[0] >= last.resolve(calendar, undefined)[1];
  return isEmpty ? `${since.option} is later than ${until.option}, so nothing could be shown` : undefined;
}

function spanOf({ option, typed, now }: TimeCondition): TimeSpan {
  return at(option, () => parseTimeSpan(typed, now));
}

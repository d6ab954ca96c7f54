// The years of a log whose stamps have none, as syslog's. Each is the latest that is not in the future, unless the log
// is longer than a year. Then they follow from the order of its dates.
import { Column, StampFlag } from "../../kernel/index.js";
import type { CalendarDate, DateOrder } from "./date-order.js";
import { DAY } from "./zone.js";

/** The day, as a wall time, of a stamp that stands that far into the log, from 0 to 1. */
export interface YearMark {
  share: number;
  day: number;
}

/** A date that is less than this before the last one is a step back. Any other is a step forward. */
const LONGEST_STEP_BACK = 90 * DAY;
/** More turns of the year than this come from logs that were mixed or repeated, and not from time. */
const MAX_YEARS = 10;

/** The row of a stamp, and how far into the log it stands. */
export interface PlacedStamp {
  share: number;
  stamp: Int32Array;
}

/** Nothing if the log lies within one year. */
export function findYears(stamps: PlacedStamp[], order: DateOrder, now: number): YearMark[] | undefined {
  const dates = stamps
    .filter(({ stamp }) => !(stamp[Column.Stamp] & StampFlag.Year))
    .map(({ share, stamp }) => ({ share, ...order.read(stamp[Column.Date], stamp[Column.Stamp], now) }));
  const marks: YearMark[] = [];
  let spansYears = false;
  for (let i = dates.length - 1; i >= 0; i--) {
    if (i > 0 && isUnsetClock(dates[i], dates[i - 1].month)) continue;
    const latest = latestDay(dates[i], now + DAY);
    const day = marks.length === 0 ? latest : latestDay(dates[i], Math.min(marks[0].day + LONGEST_STEP_BACK, latest));
    spansYears ||= day !== latest;
    marks.unshift({ share: dates[i].share, day });
  }
  return spansYears && marks[0].day > now - MAX_YEARS * 365 * DAY ? marks : undefined;
}

/** The day of `date` in a log whose last stamp was on `previous`. It is never after `limit`. */
export function dayAfter(date: CalendarDate, previous: number, limit: number): number {
  return latestDay(date, Math.min(previous + 365 * DAY - LONGEST_STEP_BACK, limit));
}

/** A machine that has just started may think that it is New Year, whatever the month was. */
export function isUnsetClock({ month, day }: CalendarDate, previousMonth: number): boolean {
  return month === 1 && day === 1 && previousMonth !== 12 && previousMonth !== 1;
}

/** The last such day that is not after `limit`. The 29th of February is in a leap year. */
export function latestDay({ month, day }: CalendarDate, limit: number): number {
  const first = new Date(limit).getUTCFullYear();
  for (let year = first; ; year--) {
    const wall = Date.UTC(year, month - 1, day);
    if (wall <= limit && (new Date(wall).getUTCDate() === day || year < first - 8)) return wall;
  }
}

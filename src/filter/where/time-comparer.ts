import { Relation } from "../../kernel/index.js";
import type { Calendar } from "../../records/time/calendar.js";
import type { TimeSpan } from "../../records/time/time-span.js";

/** Compares records' times with those that a query names. A time of day is meant on each record's own day. */
export class TimeComparer {
  /** For each span, what it came to when it was last worked out, which takes long. */
  private readonly resolved: { calendar: Calendar; day: number; start: number; end: number }[] = [];

  constructor(private readonly spans: TimeSpan[]) {}

  /** A `Relation`, or 0 if there is no time. A time is equal to a span if it lies in it. */
  compare(time: number, index: number, calendar: Calendar): number {
    if (Number.isNaN(time)) return 0;
    const span = this.spans[index];
    const day = span.needsLastTime ? calendar.zone.dayOf(time) : 0;
    if (this.resolved[index]?.calendar !== calendar || this.resolved[index].day !== day) {
      const [start, end] = span.resolve(calendar, time);
      this.resolved[index] = { calendar, day, start, end };
    }
    const { start, end } = this.resolved[index];
    if (time < start) return Relation.Less;
    return time < end ? Relation.Equal : Relation.Greater;
  }
}

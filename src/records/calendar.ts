import { Column, StampFlag } from "../kernel/index.js";
import { type CalendarDate, DateOrder } from "./date-order.js";
import { DAY, HOUR, MINUTE, type Zone } from "./zone.js";

/** A clock that goes back by more has passed midnight. The end of summer time takes it back by less. */
const LONGEST_STEP_BACK = 2 * HOUR;
const DATE_FLAGS = StampFlag.Year | StampFlag.Unordered | StampFlag.ShortYear;

/** Makes times of one log's stamps, in their order, and supplies what they leave out: zone, year and date. */
export class Calendar {
  /** When the log was last written to. */
  private now = Date.now();
  private previous = Number.NaN;
  /** The wall time of the last stamp, in its own zone. */
  private previousWall = Number.NaN;
  /** The last date that was worked out, and its day as a wall time. */
  private date = -1;
  private dateFlags = 0;
  private day = 0;
  private firstDay: number | undefined;

  constructor(
    readonly zone: Zone,
    readonly order = new DateOrder(),
  ) {}

  /** For a stamp that is not one of the log's: it knows what this one does, and takes a lone clock to be on `day`. */
  fork(day: number): Calendar {
    const fork = new Calendar(this.zone, this.order);
    fork.now = this.now;
    fork.firstDay = day;
    return fork;
  }

  /** To be called before each batch. */
  begin(modifiedAt: number | undefined): void {
    this.now = modifiedAt ?? Date.now();
    this.date = -1;
  }

  /** Takes note of how the stamp in the row at `row` orders its date. */
  observe(rows: Int32Array, row: number): void {
    const flags = rows[row + Column.Stamp];
    if (flags & StampFlag.Unordered) this.order.observe(rows[row + Column.Date], flags, this.now + DAY);
  }

  timeOf(rows: Int32Array, row: number): number {
    const flags = rows[row + Column.Stamp];
    const date = rows[row + Column.Date];
    const clock = 1000 * rows[row + Column.Seconds] + rows[row + Column.Nanoseconds] / 1e6;
    if (flags & StampFlag.Epoch) {
      this.previous = date * DAY + clock;
      this.previousWall = this.previous + this.zone.offsetAt(this.previous);
      return this.previous;
    }
    const zone = flags & StampFlag.Zone ? MINUTE * rows[row + Column.Zone] : undefined;
    let wall = flags & StampFlag.Date ? this.dayOf(date, flags) + clock : this.placeClock(clock);
    let time = this.inZone(wall, zone);
    if (flags & StampFlag.Date && !(flags & StampFlag.Year) && time > this.now + DAY) {
      wall = latestDay(this.order.read(date, flags, this.now), wall - clock - DAY) + clock;
      time = this.inZone(wall, zone);
    }
    this.previousWall = wall;
    this.previous = time;
    return time;
  }

  private inZone(wall: number, offset: number | undefined): number {
    return offset === undefined ? this.zone.timeOf(wall, this.previous) : wall - offset;
  }

  private dayOf(date: number, flags: number): number {
    if (date === this.date && (flags & DATE_FLAGS) === this.dateFlags) return this.day;
    const parts = this.order.read(date, flags, this.now + DAY);
    this.date = date;
    this.dateFlags = flags & DATE_FLAGS;
    // A day further than is allowed, for the sake of zones; `timeOf` takes back what is then too late.
    this.day =
      flags & StampFlag.Year ? Date.UTC(parts.year, parts.month - 1, parts.day) : latestDay(parts, this.now + 2 * DAY);
    return this.day;
  }

  private placeClock(clock: number): number {
    const { previousWall } = this;
    if (Number.isNaN(previousWall)) return (this.firstDay ?? this.zone.dayOf(this.now)) + clock;
    const wall = Math.floor(previousWall / DAY) * DAY + clock;
    if (wall < previousWall - LONGEST_STEP_BACK) return wall + DAY;
    // A line from just before midnight that was written just after it.
    return wall > previousWall + DAY - 5 * MINUTE ? wall - DAY : wall;
  }
}

/** The last such day that is not after `limit`. The 29th of February is in a leap year. */
function latestDay({ month, day }: CalendarDate, limit: number): number {
  const first = new Date(limit).getUTCFullYear();
  for (let year = first; ; year--) {
    const wall = Date.UTC(year, month - 1, day);
    if (wall <= limit && (new Date(wall).getUTCDate() === day || year < first - 8)) return wall;
  }
}

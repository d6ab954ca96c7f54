import { Column, StampFlag, ZONE_WORDS } from "../../kernel/index.js";
import { Habits } from "../learn/habits.js";
import { dayAfter, isUnsetClock, latestDay } from "./years.js";
import { DAY, findNamedZone, HOUR, LOCAL_ZONE, MINUTE, type Zone } from "./zone.js";

/** A clock that goes back by more has passed midnight. The end of summer time takes it back by less. */
const LONGEST_STEP_BACK = 2 * HOUR;
const DATE_FLAGS = StampFlag.Year | StampFlag.Unordered | StampFlag.ShortYear;
/** The offsets, in minutes, that each of these words may stand for. */
const AMBIGUOUS_ZONES: Record<string, number[]> = {
  CST: [-360, -300, 480],
  CDT: [-300, -240],
  AST: [-240, 180],
  ADT: [-180],
  BST: [60, 360],
  IST: [330, 60, 120],
};
const ZONE_NAME = /[A-Z]\w+\/[\w/+-]+/;
/** Go and .NET write a time that was never set as the year 1, which `Date.UTC` would take for 1901. */
const FIRST_YEAR = 100;
const SHORTEST_MONTH = 28;
const MAX_EXAMPLE_BYTES = 80;

/** Makes times of one log's stamps, in their order, and supplies what they leave out: zone, year and date. */
export class Calendar {
  /** The first stamp that gave no time, with what stands before it, and the first word for a zone that was in doubt. */
  unreadStamp: string | undefined;
  doubtfulZone: string | undefined;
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
  /** In a log that spans years and names none, the day that the next date is taken to follow. */
  private yearDay: number | undefined;

  constructor(
    readonly zone: Zone,
    private readonly habits = new Habits(),
  ) {}

  get hasDoubts(): boolean {
    return this.unreadStamp !== undefined || this.doubtfulZone !== undefined;
  }

  /** Whether a stamp gives `time` whatever came before it. A lone clock does not, nor one in an hour that came twice. */
  standsAlone(time: number, rows: Int32Array, row: number, text: Buffer): boolean {
    return [-DAY, DAY].every((shift) => {
      const fork = this.fork(0);
      fork.continueFrom(time + shift);
      return fork.timeOf(rows, row, text) === time;
    });
  }

  /** For a stamp that is not one of the log's: it knows what this one does, and takes a lone clock to be on `day`. */
  fork(day: number): Calendar {
    const fork = new Calendar(this.zone, this.habits);
    fork.now = this.now;
    fork.firstDay = day;
    return fork;
  }

  /** To be called before each batch. */
  begin(modifiedAt: number | undefined): void {
    this.now = modifiedAt ?? Date.now();
    this.date = -1;
  }

  /** Tells it how far into the log reading starts, from 0 to 1, which gives a log of several years its first. */
  startAt(share: number): void {
    const { years } = this.habits;
    this.yearDay ??= (years?.findLast((mark) => mark.share < share) ?? years?.[0])?.day;
  }

  /** For a reader that starts in mid-log: the last time above. */
  continueFrom(time: number): void {
    this.previous = time;
    this.previousWall = time + this.zone.offsetAt(time);
    if (this.habits.years) this.yearDay = this.zone.dayOf(time);
  }

  /** NaN if the stamp is not understood. `text` is what the row points into. */
  timeOf(rows: Int32Array, row: number, text?: Buffer): number {
    const flags = rows[row + Column.Stamp];
    const date = rows[row + Column.Date];
    const clock = 1000 * rows[row + Column.Seconds] + rows[row + Column.Nanoseconds] / 1e6;
    if (flags & StampFlag.Epoch) {
      this.previous = date * DAY + clock;
      this.previousWall = this.previous + this.zone.offsetAt(this.previous);
      return this.previous;
    }
    const zone = flags & StampFlag.NamedZone ? findZoneOfStamp(rows, row, text) : this.zone;
    if (zone === undefined || flags & StampFlag.Unread) return this.noteUnread(rows, row, text);
    const offset = flags & StampFlag.Zone ? MINUTE * rows[row + Column.Zone] : undefined;
    let wall = flags & StampFlag.Date ? this.dayOf(date, flags) + clock : this.placeClock(clock);
    if (Number.isNaN(wall)) return this.noteUnread(rows, row, text);
    let time = offset === undefined ? zone.timeOf(wall, this.previous) : wall - offset;
    if (flags & StampFlag.Date && !(flags & StampFlag.Year) && time > this.now + DAY) {
      wall = latestDay(this.habits.dateOrder.read(date, flags, this.now), wall - clock - DAY) + clock;
      time = offset === undefined ? zone.timeOf(wall, this.previous) : wall - offset;
    }
    if (flags & StampFlag.AmbiguousZone) this.checkZoneWord(ZONE_WORDS[rows[row + Column.Zone]], wall - time);
    this.previousWall = wall;
    this.previous = time;
    return time;
  }

  /** NaN for a day that its month does not have, and for one that was never set. */
  private dayOf(date: number, flags: number): number {
    if (date === this.date && (flags & DATE_FLAGS) === this.dateFlags) return this.day;
    const parts = this.habits.dateOrder.read(date, flags, this.now + DAY);
    this.date = date;
    this.dateFlags = flags & DATE_FLAGS;
    // A day further than is allowed, for the sake of zones; `timeOf` takes back what is then too late.
    const limit = this.now + 2 * DAY;
    if (flags & StampFlag.Year)
      this.day = parts.year < FIRST_YEAR ? Number.NaN : Date.UTC(parts.year, parts.month - 1, parts.day);
    else if (this.yearDay === undefined) this.day = latestDay(parts, limit);
    else {
      this.day = dayAfter(parts, this.yearDay, limit);
      if (!isUnsetClock(parts, new Date(this.yearDay).getUTCMonth() + 1)) this.yearDay = this.day;
    }
    if (parts.day > SHORTEST_MONTH && new Date(this.day).getUTCDate() !== parts.day) this.day = Number.NaN;
    return this.day;
  }

  private placeClock(clock: number): number {
    const { previousWall } = this;
    if (Number.isNaN(previousWall)) return this.placeFirstClock(clock);
    const wall = Math.floor(previousWall / DAY) * DAY + clock;
    if (wall < previousWall - LONGEST_STEP_BACK) return wall + DAY;
    // A line from just before midnight that was written just after it.
    return wall > previousWall + DAY - 5 * MINUTE ? wall - DAY : wall;
  }

  /** Above dated stamps, a lone clock may be what is left of one, so it gets the time of the first of those. */
  private placeFirstClock(clock: number): number {
    const { firstDate } = this.habits;
    if (this.firstDay !== undefined || !firstDate) return (this.firstDay ?? this.zone.dayOf(this.now)) + clock;
    const first = this.fork(0).timeOf(firstDate, 0);
    if (Number.isNaN(first)) return first;
    const wall = first + this.zone.offsetAt(first);
    const sameDay = this.zone.dayOf(first) + clock;
    return sameDay <= wall && wall - sameDay <= LONGEST_STEP_BACK ? sameDay : wall;
  }

  /** A word such as `CST` is taken for the assumed zone. That is news only if the word cannot mean the local one. */
  private checkZoneWord(word: string, offset: number): void {
    if (this.zone === LOCAL_ZONE && !AMBIGUOUS_ZONES[word]?.includes(Math.round(offset / MINUTE)))
      this.doubtfulZone ??= word;
  }

  private noteUnread(rows: Int32Array, row: number, text: Buffer | undefined): number {
    const end = rows[row + Column.StampEnd];
    const start = Math.max(rows[row + Column.BodyStart], end - MAX_EXAMPLE_BYTES);
    this.unreadStamp ??= text?.toString("utf8", Math.min(start, rows[row + Column.StampStart]), end);
    return Number.NaN;
  }
}

function findZoneOfStamp(rows: Int32Array, row: number, text: Buffer | undefined): Zone | undefined {
  const stamp = text?.toString("latin1", rows[row + Column.StampStart], rows[row + Column.StampEnd]) ?? "";
  const name = ZONE_NAME.exec(stamp.slice(stamp.indexOf(" ", stamp.indexOf(":"))))?.[0];
  return name === undefined ? undefined : findNamedZone(name);
}

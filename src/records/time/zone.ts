import { ConfigError } from "../../support/errors.js";
import { once } from "../../support/once.js";
import { readTzVariable } from "./local-zone.js";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** No zone has changed its offset other than at a quarter of an hour. */
const STEP = 15 * MINUTE;
/** A line may be written this late. A clock that goes back further in the repeated hour has been set back. */
const LONGEST_DELAY = 10 * MINUTE;
const MAX_REMEMBERED = 4096;

/** A time zone. A "wall" time is what its clocks show, counted in milliseconds as if that were UTC. */
export class Zone {
  private readonly offsets = new Map<number, number>();
  private step = Number.NaN;
  /** The offsets that the wall times of `step` may have. They differ in the hour that autumn repeats. */
  private earlier = 0;
  private later = 0;

  constructor(private readonly lookUp: (time: number) => number) {}

  /** How far the clocks are ahead of UTC at that time. */
  offsetAt(time: number): number {
    const step = Math.floor(time / STEP);
    let offset = this.offsets.get(step);
    if (offset === undefined) {
      if (this.offsets.size === MAX_REMEMBERED) this.offsets.clear();
      offset = this.lookUp(step * STEP);
      this.offsets.set(step, offset);
    }
    return offset;
  }

  /** The wall time at which the day of `time` began. */
  dayOf(time: number): number {
    return Math.floor((time + this.offsetAt(time)) / DAY) * DAY;
  }

  /** A wall time that comes twice is the first, unless that would put it well before `previous`. */
  timeOf(wall: number, previous = Number.NaN): number {
    if (Math.floor(wall / STEP) !== this.step) this.findOffsets(wall);
    return wall - (wall - this.earlier < previous - LONGEST_DELAY ? this.later : this.earlier);
  }

  private findOffsets(wall: number): void {
    const near = [this.offsetAt(wall - DAY), this.offsetAt(wall + DAY)];
    const fitting = near[0] === near[1] ? near : near.filter((offset) => this.offsetAt(wall - offset) === offset);
    this.step = Math.floor(wall / STEP);
    // The hour that spring skips has none that fits.
    this.earlier = fitting[0] ?? near[0];
    this.later = fitting[1] ?? this.earlier;
  }
}

const localOffsets = once(findLocalOffsets);
export const LOCAL_ZONE = new Zone((time) => localOffsets().offsetAt(time));

/** Says so if `TZ` has a form that is not understood. */
export function describeUnknownLocalZone(): string | undefined {
  const { unknown } = localOffsets();
  return unknown && `TZ=${unknown} is not understood, so local times may be wrong. Name a zone, as in TZ=Europe/Berlin`;
}

function findLocalOffsets(): { offsetAt: (time: number) => number; unknown?: string } {
  const rule = readTzVariable();
  if (rule && "offsetAt" in rule) return rule;
  const named = rule && "name" in rule ? findNamedZone(rule.name) : undefined;
  if (named) return { offsetAt: (time) => named.offsetAt(time) };
  return { offsetAt: (time) => -MINUTE * new Date(time).getTimezoneOffset(), unknown: rule && process.env.TZ };
}

/** Making a named zone takes milliseconds, and it may be asked for with every line. */
const NAMED_ZONES = new Map<string, Zone | undefined>();
const MAX_NAMED_ZONES = 1024;

/** `Europe/Berlin`, `UTC`, `local` or `+02:00`. */
export function findZone(name = "local"): Zone {
  const offset = parseOffset(name);
  if (offset !== undefined) return new Zone(() => offset);
  if (name.toLowerCase() === "local") return LOCAL_ZONE;
  // Node would take IST for India, BST for Bangladesh and EST for a place with no summer time.
  const isAmbiguous = /^[A-Z]{2}T$/i.test(name) && !/^[CEW]ET$|^JST$/i.test(name);
  const zone = isAmbiguous ? undefined : findNamedZone(name);
  if (zone) return zone;
  throw new ConfigError(`unknown zone "${name}". Try UTC, Europe/Berlin, America/New_York or +02:00`);
}

/** A zone of the database that `Intl` has. */
export function findNamedZone(name: string): Zone | undefined {
  if (NAMED_ZONES.size === MAX_NAMED_ZONES) NAMED_ZONES.clear();
  if (!NAMED_ZONES.has(name)) NAMED_ZONES.set(name, createNamedZone(name));
  return NAMED_ZONES.get(name);
}

function createNamedZone(name: string): Zone | undefined {
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
    return new Zone((time) => parseOffset(/GMT(?:[-+]\d\d:\d\d)?/.exec(format.format(time))?.[0] ?? "") ?? 0);
  } catch {
    return undefined;
  }
}

function parseOffset(text: string): number | undefined {
  if (/^(?:UTC|GMT|Z)$/i.test(text)) return 0;
  const [, sign, hours, minutes = "0"] = /^(?:UTC|GMT)?([-+])(0?\d|1[0-5])(?::?([0-5]\d))?$/i.exec(text) ?? [];
  return sign === undefined ? undefined : (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

import { HOUR, type Zone } from "../../records/time/zone.js";

/** `--every`: equal stretches of time, by their numbers. They begin at round times of the zone's clocks. */
export class Stretches {
  /** Of those that any record was in. */
  first = Number.POSITIVE_INFINITY;
  last = Number.NEGATIVE_INFINITY;
  hasUntimed = false;
  /** Short stretches keep the first offset, so that the hour which autumn repeats is counted twice. */
  private fixedOffset: number | undefined;

  constructor(
    readonly length: number,
    readonly zone: Zone,
  ) {}

  /** NaN for a record without a time. */
  numberOf(time: number): number {
    this.hasUntimed ||= Number.isNaN(time);
    if (Number.isNaN(time)) return time;
    if (this.length <= HOUR) this.fixedOffset ??= this.zone.offsetAt(time);
    const number = Math.floor((time + (this.fixedOffset ?? this.zone.offsetAt(time))) / this.length);
    if (number < this.first) this.first = number;
    if (number > this.last) this.last = number;
    return number;
  }

  startOf(number: number): number {
    const wall = number * this.length;
    return this.fixedOffset === undefined ? this.zone.timeOf(wall) : wall - this.fixedOffset;
  }
}

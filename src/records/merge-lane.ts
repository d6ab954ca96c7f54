import { ByteBuilder } from "../support/byte-builder.js";
import { DAY, MINUTE } from "./zone.js";

/** How many later records are looked at to tell that a time is wild. */
const LOOKAHEAD = 3;
/** No more of one record is waited for. Its rest follows it all the same, unless the input is live. */
const LONGEST_WAIT = 1024 * 1024;
const YEAR = 365 * DAY;
const LATEST = Date.now() + 10 * YEAR;

/** The records of one log that are waiting to be merged, as the bytes that will be shown. */
export class MergeLane {
  readonly bytes = new ByteBuilder();
  hasEnded = false;
  private starts: number[] = [];
  private times: number[] = [];
  private arrivals: number[] = [];
  private next = 0;
  /** The time by which the last record was merged. */
  private lastKey = Number.NEGATIVE_INFINITY;
  private headKey: number | undefined;

  get isEmpty(): boolean {
    return this.next === this.starts.length;
  }

  get waitingBytes(): number {
    return this.isEmpty ? 0 : this.bytes.length - this.starts[this.next];
  }

  /** Whether nothing that is yet to come could change the first record, or its place. */
  get isSettled(): boolean {
    return this.starts.length - this.next > LOOKAHEAD || this.hasEnded || this.waitingBytes > LONGEST_WAIT;
  }

  get arrivedAt(): number {
    return this.arrivals[this.next];
  }

  /** The time by which the first record is merged. One with no time or a wild one keeps to its neighbour's. */
  get key(): number {
    this.headKey ??= this.findKey();
    return this.headKey;
  }

  /** To be called before bytes are added. They belong to the last record until `open` says otherwise. */
  prepare(now: number): void {
    const used = this.isEmpty ? this.bytes.length : this.starts[this.next];
    this.bytes.discard(used);
    this.starts = this.starts.slice(this.next).map((start) => start - used);
    this.times = this.times.slice(this.next);
    this.arrivals = this.arrivals.slice(this.next);
    this.next = 0;
    this.headKey = undefined;
    if (this.isEmpty) this.push(0, Number.NaN, now);
  }

  /** A record with that time starts at that offset of `bytes`. */
  open(start: number, time: number, now: number): void {
    const last = this.starts.length - 1;
    const opensLog = last === 0 && !this.hasBegun && Number.isNaN(this.times[0]);
    // What comes before a log's first stamp stays with it.
    if (opensLog || this.starts[last] === start) this.times[last] = time;
    else if (time !== this.times[last]) this.push(start, time, now);
  }

  takeInto(output: ByteBuilder): void {
    this.lastKey = this.key;
    this.headKey = undefined;
    const start = this.starts[this.next++];
    output.append(this.bytes.bytes, start, this.isEmpty ? this.bytes.length : this.starts[this.next]);
  }

  private push(start: number, time: number, now: number): void {
    this.starts.push(start);
    this.times.push(time);
    this.arrivals.push(now);
  }

  private findKey(): number {
    const { lastKey, next, times } = this;
    const time = times[next];
    if (!isPlausible(time)) return this.hasBegun ? lastKey : (times.find(isPlausible) ?? lastKey);
    // Too early a time needs no care: its record is the next to go anyway.
    if (time - lastKey <= MINUTE) return time;
    const following = times.slice(next + 1, next + 1 + LOOKAHEAD).filter(isPlausible);
    const back = following.filter((later) => later < time - MINUTE && later >= lastKey - MINUTE);
    // Before the first record there is nothing to come back to, so all that follow have to agree.
    const isLeap = back.length > 0 && (this.hasBegun || (back.length > 1 && back.length === following.length));
    return !isLeap ? time : this.hasBegun ? lastKey : back[0];
  }

  private get hasBegun(): boolean {
    return this.lastKey !== Number.NEGATIVE_INFINITY;
  }
}

/** A clock that was never set says 1970, and a damaged stamp may say anything. */
function isPlausible(time: number): boolean {
  return time > YEAR && time < LATEST;
}

import { DAY, MINUTE } from "../../records/time/zone.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import type { Backlog, Block } from "./backlog.js";

/** How many later records are looked at to tell that a time is wild. */
const LOOKAHEAD = 3;
/** No more of one record is waited for. Its rest follows it all the same, unless the input is live. */
const LONGEST_WAIT = 1024 * 1024;
const YEAR = 365 * DAY;
const LATEST = Date.now() + 10 * YEAR;

/** The records of one log that are waiting to be merged, as the bytes that will be shown. */
export class MergeLane {
  hasEnded = false;
  private readonly bytes = new ByteBuilder();
  private starts: number[] = [];
  private times: number[] = [];
  private arrivals: number[] = [];
  private next = 0;
  /** The time by which the last record was merged. */
  private lastKey = Number.NEGATIVE_INFINITY;
  private headKey: number | undefined;
  private deferredAt = 0;

  /** A lane that `isSorted` is one run of a sort: its times are all in order, and none is taken for wild. */
  constructor(
    private readonly backlog: Backlog,
    readonly isSorted: boolean,
  ) {}

  get isEmpty(): boolean {
    return this.next === this.starts.length;
  }

  get hasBacklog(): boolean {
    return !this.backlog.isEmpty;
  }

  get waitingBytes(): number {
    return this.isEmpty ? 0 : this.bytes.length - this.starts[this.next];
  }

  /** Whether nothing that is yet to come could change the first record, or its place. */
  get isSettled(): boolean {
    return this.hasEnded || this.hasLookahead;
  }

  get arrivedAt(): number {
    return this.arrivals[this.next];
  }

  /** The time by which the first record is merged. One with no time or a wild one keeps to its neighbour's. */
  get key(): number {
    this.headKey ??= this.findKey();
    return this.headKey;
  }

  /** Bytes before the block's first time belong to the last record. */
  add(block: Block): void {
    if (this.hasBacklog) this.defer(block);
    else this.load(block, Date.now());
  }

  /** As `add`, for a log that is read long before its records' turn. Little of it stays in memory. */
  defer(block: Block): void {
    this.deferredAt ||= Date.now();
    this.backlog.push(block);
    this.refill();
  }

  takeInto(output: ByteBuilder): void {
    this.lastKey = this.key;
    this.headKey = undefined;
    const start = this.starts[this.next++];
    output.append(this.bytes.bytes, start, this.isEmpty ? this.bytes.length : this.starts[this.next]);
    this.refill();
  }

  private get hasLookahead(): boolean {
    return this.starts.length - this.next > LOOKAHEAD || this.waitingBytes > LONGEST_WAIT;
  }

  private get hasBegun(): boolean {
    return this.lastKey !== Number.NEGATIVE_INFINITY;
  }

  private refill(): void {
    while (!this.hasLookahead && this.hasBacklog) this.load(this.backlog.shift(), this.deferredAt);
  }

  private load({ bytes, times }: Block, now: number): void {
    this.dropTaken();
    if (this.isEmpty) this.push(0, Number.NaN, now);
    const start = this.bytes.length;
    this.bytes.append(bytes);
    for (let i = 0; i < times.length; i += 2) this.open(start + times[i], times[i + 1], now);
  }

  private dropTaken(): void {
    this.headKey = undefined;
    if (this.next === 0) return;
    const used = this.isEmpty ? this.bytes.length : this.starts[this.next];
    this.bytes.discard(used);
    this.starts = this.starts.slice(this.next).map((start) => start - used);
    this.times = this.times.slice(this.next);
    this.arrivals = this.arrivals.slice(this.next);
    this.next = 0;
  }

  /** A record with that time starts at that offset of `bytes`. */
  private open(start: number, time: number, now: number): void {
    const last = this.starts.length - 1;
    const opensLog = last === 0 && !this.hasBegun && !this.isSorted && Number.isNaN(this.times[0]);
    // What comes before a log's first stamp stays with it.
    if (opensLog || this.starts[last] === start) this.times[last] = time;
    else if (time !== this.times[last]) this.push(start, time, now);
  }

  private push(start: number, time: number, now: number): void {
    this.starts.push(start);
    this.times.push(time);
    this.arrivals.push(now);
  }

  private findKey(): number {
    const { lastKey, next, times } = this;
    const time = times[next];
    if (this.isSorted) return Number.isNaN(time) ? lastKey : time;
    if (!isPlausible(time)) return this.hasBegun ? lastKey : (times.find(isPlausible) ?? lastKey);
    // Too early a time needs no care: its record is the next to go anyway.
    if (time - lastKey <= MINUTE) return time;
    const following = times.slice(next + 1, next + 1 + LOOKAHEAD).filter(isPlausible);
    const back = following.filter((later) => later < time - MINUTE && later >= lastKey - MINUTE);
    if (this.hasBegun) return back.length > 0 ? lastKey : time;
    // Before the first record there is nothing to come back to, so all that follow have to agree.
    return back.length > 1 && back.length === following.length ? back[0] : time;
  }
}

/** A clock that was never set says 1970, and a damaged stamp may say anything. */
function isPlausible(time: number): boolean {
  return time > YEAR && time < LATEST;
}

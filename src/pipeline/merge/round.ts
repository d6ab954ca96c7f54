import type { MergeInput } from "./input.js";
import type { MergeLane } from "./lane.js";

/** How long a live record waits for an older one from elsewhere. With the way out, it stays under 200 ms. */
export const LIVE_WAIT_MS = 150;

/** How many of an input's lanes have a record, and how many a settled one. */
interface Stock {
  input: MergeInput;
  waiting: number;
  settled: number;
}

/** A lane that has a record, with what was true of that record when it came first. */
interface Head {
  lane: MergeLane;
  stock: Stock;
  /** Ties go to the lower rank. */
  rank: number;
  key: number;
  isSettled: boolean;
  isOverdue: boolean;
}

/**
 * One turn of a merge, during which nothing arrives. It says which record is next, and whether that has to wait.
 * Setting it up looks at every lane once. After that, a record takes time in the logarithm of their number.
 */
export class MergeRound {
  /** A binary heap, with the earliest record on top. */
  private readonly heads: Head[] = [];
  private readonly now = Date.now();
  /** Until when an input that is behind is waited for. */
  private awaitedUntil = 0;
  /** The last time at which an input spoke that now has nothing to say, or 0 if there is none. */
  private quietSince = 0;
  /** How many heads have waited for `LIVE_WAIT_MS`. */
  private overdue = 0;

  constructor(inputs: MergeInput[]) {
    for (const input of inputs) {
      const stock = { input, waiting: 0, settled: 0 };
      for (const lane of input.lanes.filter(({ isEmpty }) => !isEmpty)) {
        const head = { lane, stock, rank: this.heads.length, key: 0, isSettled: false, isOverdue: false };
        this.refresh(head);
        this.heads.push(head);
      }
      this.noteShortage(stock);
    }
    for (let at = (this.heads.length >> 1) - 1; at >= 0; at--) this.sink(at);
  }

  /** The lane with the earliest record. */
  get first(): MergeLane | undefined {
    return this.heads[0]?.lane;
  }

  /** How many milliseconds the earliest record still has to wait, if that is above 0. */
  get wait(): number {
    const { lane, isSettled, stock } = this.heads[0];
    const forOwnRest = isSettled ? 0 : lane.arrivedAt + LIVE_WAIT_MS;
    return Math.max(forOwnRest, this.awaitedUntil, this.waitForQuiet(stock.input)) - this.now;
  }

  /** The first lane's record has been taken. */
  advance(): void {
    const { heads } = this;
    const head = heads[0];
    this.count(head, -1);
    if (head.lane.isEmpty) {
      heads[0] = heads[heads.length - 1];
      heads.pop();
    } else this.refresh(head);
    this.noteShortage(head.stock);
    if (heads.length > 1) this.sink(0);
  }

  private refresh(head: Head): void {
    const { lane } = head;
    head.key = lane.key;
    head.isSettled = lane.isSettled;
    head.isOverdue = lane.arrivedAt + LIVE_WAIT_MS <= this.now;
    this.count(head, 1);
  }

  private count({ stock, isSettled, isOverdue }: Head, change: number): void {
    stock.waiting += change;
    if (isSettled) stock.settled += change;
    if (isOverdue) this.overdue += change;
  }

  private noteShortage({ input, waiting, settled }: Stock): void {
    if (settled > 0 || input.hasEnded) return;
    if (input.isBehind(this.now)) {
      const givesUp = input.reading === "live" && !input.isStalled;
      this.awaitedUntil = Math.max(this.awaitedUntil, givesUp ? input.busyUntil : Number.POSITIVE_INFINITY);
    } else if (waiting === 0) this.quietSince = Math.max(this.quietSince, input.quietSince);
  }

  /** Until when an input that has nothing to say may yet bring an older record than one of `own`. */
  private waitForQuiet(own: MergeInput): number {
    if (this.quietSince === 0 || this.overdue > 0) return 0;
    // A backlog does not wait anew, at each read, for the same silence.
    const limit = own.isBehind(this.now) ? this.quietSince : this.now;
    if (limit + LIVE_WAIT_MS <= this.now) return 0;
    return this.heads.reduce((oldest, { lane }) => Math.min(oldest, lane.arrivedAt), limit) + LIVE_WAIT_MS;
  }

  private sink(from: number): void {
    const { heads } = this;
    const head = heads[from];
    let at = from;
    for (let child = 2 * at + 1; child < heads.length; child = 2 * at + 1) {
      if (child + 1 < heads.length && precedes(heads[child + 1], heads[child])) child++;
      if (!precedes(heads[child], head)) break;
      heads[at] = heads[child];
      at = child;
    }
    heads[at] = head;
  }
}

function precedes(a: Head, b: Head): boolean {
  return a.key === b.key ? a.rank < b.rank : a.key < b.key;
}

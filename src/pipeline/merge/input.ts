import type { Spill } from "../../support/spill.js";
import { Backlog } from "./backlog.js";
import { MergeLane } from "./lane.js";

/** How long a command may take to print its first line, and still have that merged in order. */
const START_WAIT_MS = 1000;
/** An input with this much waiting is not read further. */
const FULL_BYTES = 64 * 1024;

/**
 * How a merge gets an input's records.
 * - `steady`: it is read as its records are needed, and waited for until it has one.
 * - `live`: the same, but it is waited for only a moment.
 * - `ahead`: all that it holds is read into the spill first. That is for logs that cannot be open side by side.
 */
export type Reading = "steady" | "live" | "ahead";

/** One file, bundle, folder or command. */
export class MergeInput {
  /** One for each of its logs. */
  readonly lanes: MergeLane[] = [];
  hasEnded = false;
  /** Reading is held up on our side, so its silence means nothing. */
  isStalled = false;
  readsBulk = false;
  busyUntil = Date.now() + START_WAIT_MS;
  quietSince = Date.now();
  wake: (() => void) | undefined;

  constructor(
    public reading: Reading,
    private readonly spill: Spill,
  ) {}

  addLane(isSorted = false): MergeLane {
    const lane = new MergeLane(new Backlog(this.spill), isSorted);
    this.lanes.push(lane);
    return lane;
  }

  get isFull(): boolean {
    if (this.reading === "ahead") return false;
    return this.lanes.some((lane) => lane.hasBacklog || (lane.isSettled && lane.waitingBytes > FULL_BYTES));
  }

  /** Whether it may well have more to give at once. */
  isBehind(now: number): boolean {
    return !this.hasEnded && (this.reading !== "live" || this.isStalled || now < this.busyUntil);
  }
}

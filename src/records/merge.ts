import { ByteBuilder } from "../support/byte-builder.js";
import { Byte } from "../support/bytes.js";
import { MergeLane } from "./merge-lane.js";

/** How long a live record waits for an older one from elsewhere. With the way out, it stays under 200 ms. */
const LIVE_WAIT_MS = 150;
/** How long a command may take to print its first line, and still have that merged in order. */
const START_WAIT_MS = 1000;
/** A read of this much was of a backlog, and more is on its way. */
const BULK_BYTES = 16 * 1024;
/** An input with this much waiting is not read further. */
const FULL_BYTES = 64 * 1024;

/** One file, folder or command. Ties go to the one that was added first. */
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

  /** A live input is waited for only a moment. Any other is waited for until it has a record. */
  constructor(public isLive: boolean) {}

  addLane(): MergeLane {
    this.lanes.push(new MergeLane());
    return this.lanes[this.lanes.length - 1];
  }

  get isFull(): boolean {
    for (const lane of this.lanes) if (lane.isSettled && lane.waitingBytes > FULL_BYTES) return true;
    return false;
  }

  /** Whether it may well have more to give at once. */
  isBehind(now: number): boolean {
    return !this.hasEnded && (!this.isLive || this.isStalled || now < this.busyUntil);
  }
}

/** Makes one stream in order of time of several, each of which keeps its own order. */
export class Merge {
  private readonly inputs: MergeInput[] = [];
  private readonly output = new ByteBuilder();
  private lastLane: MergeLane | undefined;
  private isInLine = false;
  private timer: NodeJS.Timeout | undefined;
  private soon: NodeJS.Immediate | undefined;

  /** `bytes` is valid only during the call. */
  constructor(private readonly write: (bytes: Buffer) => void) {}

  /** All inputs have to be added before any is read. */
  add(isLive: boolean): MergeInput {
    const input = new MergeInput(isLive);
    this.inputs.push(input);
    return input;
  }

  /** Bytes were added to one of its lanes, perhaps by a timer and with no read. */
  afterWrite(input: MergeInput): void {
    input.quietSince = Date.now();
    this.soon ??= setImmediate(() => this.pump());
  }

  /** After each read of `bytes`. Settles when the input may be read further, which also takes `room` in the output. */
  afterRead(input: MergeInput, bytes: number, room: () => Promise<void> | void): Promise<void> | void {
    input.readsBulk = bytes >= BULK_BYTES;
    if (bytes > 0) this.noteActivity(input);
    this.pump();
    const turn = input.isFull ? new Promise<void>((wake) => Object.assign(input, { wake })).then(room) : room();
    if (!turn) return;
    input.isStalled = true;
    return turn.then(() => {
      input.isStalled = false;
      this.noteActivity(input);
      this.pump();
    });
  }

  /** It has given all that it held at the start. */
  catchUp(input: MergeInput): void {
    input.isLive = true;
    input.busyUntil = 0;
    this.pump();
  }

  end(input: MergeInput): void {
    input.hasEnded = true;
    for (const lane of input.lanes) lane.hasEnded = true;
    this.pump();
  }

  /** Shows all that is waiting. */
  flush(): void {
    this.pump(true);
  }

  private noteActivity(input: MergeInput): void {
    input.busyUntil = input.readsBulk ? Date.now() + LIVE_WAIT_MS : 0;
  }

  private pump(isForced = false): void {
    const now = Date.now();
    const lanes = this.inputs.flatMap((input) => input.lanes.map((lane) => ({ input, lane })));
    // While every input has a settled record, nothing has to be asked about waiting.
    let isSure = false;
    let wait = 0;
    for (;;) {
      let first: (typeof lanes)[number] | undefined;
      for (const each of lanes) if (!each.lane.isEmpty && (!first || each.lane.key < first.lane.key)) first = each;
      if (first === undefined) break;
      isSure &&= first.lane.isSettled;
      isSure ||= first.lane.isSettled && this.inputs.every(hasSettledRecord);
      wait = isSure || isForced ? 0 : this.findWait(first.input, first.lane, now);
      if (wait > 0) break;
      this.take(first.lane);
      isSure &&= first.lane.isSettled && (!first.lane.isEmpty || first.input.hasEnded);
    }
    clearTimeout(this.timer);
    clearImmediate(this.soon);
    this.soon = undefined;
    if (wait > 0 && Number.isFinite(wait)) this.timer = setTimeout(() => setImmediate(() => this.pump()), wait);
    if (this.output.length > 0) this.write(this.output.take());
    for (const input of this.inputs) {
      if (input.wake === undefined || input.isFull) continue;
      input.wake();
      input.wake = undefined;
    }
  }

  /** How long the earliest record, which is in `lane`, still has to wait. */
  private findWait(own: MergeInput, lane: MergeLane, now: number): number {
    let oldest = now;
    let awaited = lane.isSettled ? 0 : lane.arrivedAt + LIVE_WAIT_MS;
    let quietSince = 0;
    for (const input of this.inputs) {
      const waiting = input.lanes.filter(({ isEmpty }) => !isEmpty);
      for (const { arrivedAt } of waiting) oldest = Math.min(oldest, arrivedAt);
      if (input.isBehind(now) && !hasSettledRecord(input))
        awaited = Math.max(awaited, input.isLive && !input.isStalled ? input.busyUntil : Number.POSITIVE_INFINITY);
      else if (waiting.length === 0 && !input.hasEnded) quietSince = Math.max(quietSince, input.quietSince);
    }
    // A backlog does not wait anew, at each read, for an input that has nothing to say.
    if (quietSince > 0)
      awaited = Math.max(awaited, (own.isBehind(now) ? Math.min(quietSince, oldest) : oldest) + LIVE_WAIT_MS);
    return awaited - now;
  }

  private take(lane: MergeLane): void {
    const { output } = this;
    if (lane !== this.lastLane && this.isInLine) output.appendText("\n");
    this.lastLane = lane;
    lane.takeInto(output);
    if (output.length > 0) this.isInLine = output.bytes[output.length - 1] !== Byte.LineFeed;
  }
}

function hasSettledRecord({ hasEnded, lanes }: MergeInput): boolean {
  for (const lane of lanes) if (!lane.isEmpty && lane.isSettled) return true;
  return hasEnded;
}

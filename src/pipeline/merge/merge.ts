// An input is a file, bundle, folder or command. It has a lane for each of its logs, where records wait for their turn.
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { Spill } from "../../support/spill.js";
import { MergeInput, type Reading } from "./input.js";
import type { MergeLane } from "./lane.js";
import { LIVE_WAIT_MS, MergeRound } from "./round.js";

/** A read of this much was of a backlog, and more is on its way. */
const BULK_BYTES = 16 * 1024;
/** After this much output, the reader of it and signals get their turn. */
const ROUND_BYTES = 1024 * 1024;
/** With more inputs than this, the reads of one turn of the event loop share a round, since each round looks at all. */
const FEW_INPUTS = 16;

export interface MergeOutlet {
  /** `bytes` is valid only during the call. */
  write(bytes: Buffer): void;
  /** A promise while there is no room for more. */
  ready(): Promise<void> | void;
}

/** Makes one stream in order of time of several, each of which keeps its own order. Ties go by the order of the inputs. */
export class Merge {
  private readonly inputs: MergeInput[] = [];
  /** Nothing is shown until these have given all that they hold. */
  private readonly readingAhead = new Set<MergeInput>();
  private readonly spill = new Spill();
  private readonly output = new ByteBuilder();
  private lastLane: MergeLane | undefined;
  private isInLine = false;
  private isFlushing = false;
  /** Set between two rounds, where the first ended only because it was long. */
  private pause: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private soon: NodeJS.Immediate | undefined;

  constructor(private readonly outlet: MergeOutlet) {}

  /** All inputs have to be added before any is read. */
  add(reading: Reading): MergeInput {
    const input = new MergeInput(reading, this.spill);
    this.inputs.push(input);
    if (reading === "ahead") this.readingAhead.add(input);
    return input;
  }

  /** It has turned out to have several logs, which come one after the other. */
  readAhead(input: MergeInput): void {
    input.reading = "ahead";
    this.readingAhead.add(input);
  }

  /** Bytes were added to one of its lanes, perhaps by a timer and with no read. */
  afterWrite(input: MergeInput): void {
    input.quietSince = Date.now();
    this.pumpSoon();
  }

  /** After each read of `bytes`. Settles when the input may be read further, which also takes room in the output. */
  afterRead(input: MergeInput, bytes: number): Promise<void> | void {
    input.readsBulk = bytes >= BULK_BYTES;
    if (bytes > 0) this.noteActivity(input);
    this.afterChange();
    const room = (): Promise<void> | void => this.outlet.ready();
    const turn = input.isFull ? new Promise<void>((wake) => Object.assign(input, { wake })).then(room) : room();
    if (!turn) return;
    input.isStalled = true;
    return turn.then(() => {
      input.isStalled = false;
      this.noteActivity(input);
      this.afterChange();
    });
  }

  /** It has given all that it held at the start. */
  catchUp(input: MergeInput): void {
    input.reading = "live";
    input.busyUntil = 0;
    this.readingAhead.delete(input);
    this.afterChange();
  }

  end(input: MergeInput): void {
    input.hasEnded = true;
    for (const lane of input.lanes) lane.hasEnded = true;
    this.catchUp(input);
  }

  /** Starts to show all that is waiting. */
  flush(): void {
    this.isFlushing = true;
    this.pump();
  }

  /** Settles when all that may be shown by now has been written. */
  async drain(): Promise<void> {
    if (this.soon) this.pump();
    while (this.pause) await this.pause;
  }

  private noteActivity(input: MergeInput): void {
    input.busyUntil = input.readsBulk ? Date.now() + LIVE_WAIT_MS : 0;
  }

  private afterChange(): void {
    if (this.inputs.length > FEW_INPUTS) this.pumpSoon();
    else this.pump();
  }

  private pumpSoon(): void {
    this.soon ??= setImmediate(() => this.pump());
  }

  private pump(): void {
    clearTimeout(this.timer);
    clearImmediate(this.soon);
    this.soon = undefined;
    if (this.pause || (this.readingAhead.size > 0 && !this.isFlushing)) return;
    const wait = this.playRound();
    if (wait > 0 && Number.isFinite(wait)) this.timer = setTimeout(() => this.pumpSoon(), wait);
    const isCutShort = this.output.length >= ROUND_BYTES;
    if (this.output.length > 0) this.outlet.write(this.output.take());
    if (isCutShort) this.pause = this.pumpWhenReady();
    else this.finishRounds();
    for (const input of this.inputs) {
      if (input.wake === undefined || input.isFull) continue;
      input.wake();
      input.wake = undefined;
    }
  }

  /** Returns how long the next record has to wait. */
  private playRound(): number {
    const round = new MergeRound(this.inputs);
    for (let lane = round.first; lane && this.output.length < ROUND_BYTES; lane = round.first) {
      const wait = this.isFlushing ? 0 : round.wait;
      if (wait > 0) return wait;
      this.take(lane);
      round.advance();
    }
    return 0;
  }

  private async pumpWhenReady(): Promise<void> {
    await this.outlet.ready();
    await new Promise(setImmediate);
    this.pause = undefined;
    this.pump();
  }

  private finishRounds(): void {
    this.isFlushing = false;
    const hasBacklog = ({ lanes }: MergeInput): boolean => lanes.some((lane) => lane.hasBacklog);
    if (this.spill.size > 0 && !this.inputs.some(hasBacklog)) this.spill.clear();
  }

  private take(lane: MergeLane): void {
    const { output } = this;
    // A very long line may begin in one run of a sort and end in the next.
    if (lane !== this.lastLane && this.isInLine && !lane.isSorted) output.appendText("\n");
    this.lastLane = lane;
    lane.takeInto(output);
    if (output.length > 0) this.isInLine = output.bytes[output.length - 1] !== Byte.LineFeed;
  }
}

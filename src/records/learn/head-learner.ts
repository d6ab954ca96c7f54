import { NO_BYTES } from "../../support/bytes.js";
import { HEAD_BYTES } from "../line-ends.js";
import { Needs } from "../needs.js";
import type { Habits } from "./habits.js";

/** What a reader may ask about the parts of a log that it is not given. All text is UTF-8. */
export interface LogHooks {
  /** When the log was last written to, which gives a stamp its year. Default: now. */
  modifiedAt?: () => number | undefined;
  /** Where reading starts in mid-log, as with `-n`: the log's first `HEAD_BYTES`. */
  head?: () => Buffer | undefined;
  /** Of a file: evenly spaced pieces of all of it, and how far into it reading starts, from 0 to 1. */
  probes?: () => Buffer[] | undefined;
  startShare?: () => number;
}

/** While a live log's head is still coming, it is learnt again each time that it has grown by this factor. */
const GROWTH = 1.25;
/** A table has shown its header and its first rows within so much. */
const TABLE_BYTES = HEAD_BYTES / 2;

/** Gathers a log's head as it is read, and has the habits learnt from it. */
export class HeadLearner {
  private head = NO_BYTES;
  private learntBytes = 0;
  private hasBegun = false;
  private isHeadGiven = false;
  /** What is read first may be part of a head that was given. */
  private overlap = 0;

  constructor(
    private readonly habits: Habits,
    private readonly hooks: LogHooks,
    private readonly needs: Needs,
  ) {}

  /** Whether lines should wait for more of the head. They do only until the input first pauses. */
  get wantsMore(): boolean {
    return this.learntBytes === 0 && !this.isHeadGiven && this.head.length < HEAD_BYTES;
  }

  /** Whether enough has been learnt to tell that the log is no table. */
  get rulesOutTable(): boolean {
    return this.habits.table === undefined && this.learntBytes >= TABLE_BYTES;
  }

  observe(batch: Buffer): void {
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.head = this.hooks.head?.() ?? NO_BYTES;
      this.isHeadGiven = this.head.length > 0;
      this.overlap = this.head.length;
    }
    const room = HEAD_BYTES - this.head.length;
    if (room > 0) this.head = Buffer.concat([this.head, batch.subarray(this.overlap, this.overlap + room)]);
    this.overlap = Math.max(0, this.overlap - batch.length);
  }

  /** Learns from what has come, if that is news. Then it returns how far into the log reading starts, if that is known. */
  learn(terminator: number): number | undefined {
    const { head, hooks, needs } = this;
    const isWhole = head.length >= HEAD_BYTES;
    if (head.length === this.learntBytes || (!isWhole && head.length < GROWTH * this.learntBytes)) return undefined;
    this.learntBytes = head.length;
    this.habits.learn(
      {
        head: isWhole ? head.subarray(0, head.lastIndexOf(terminator) + 1 || head.length) : head,
        terminator,
        now: hooks.modifiedAt?.() ?? Date.now(),
        // Probes only settle dates.
        probes: isWhole && needs === Needs.Times ? hooks.probes : undefined,
      },
      needs,
    );
    const share = hooks.startShare?.() ?? 0;
    // Lines that were passed over without seeking may have held any number of years.
    return this.isHeadGiven && share === 0 ? undefined : share;
  }
}

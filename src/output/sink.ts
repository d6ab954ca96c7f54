import { write, writeSync } from "node:fs";
import { ByteBuilder } from "../support/byte-builder.js";
import { attempt, errorCode } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";

export interface Sink {
  /** `bytes` is valid only during the call. */
  write(bytes: Buffer): void;
  /** A promise while the sink is too far behind to be given more. */
  ready(): Promise<void> | void;
  drain(): Promise<void>;
}

export interface SinkOptions {
  /** How many bytes may wait before `ready` holds the input back. */
  highWater?: number;
  /** Writes of up to this many bytes skip the thread pool. That is quicker, and may block. */
  directBytes?: number;
}

const HIGH_WATER = 1024 * 1024;
const LONGEST_RETRY_MS = 16;

/**
 * Writes to a descriptor from the thread pool, while the next batch gathers in a second buffer. The event loop stays
 * free for signals and rotations however slow the reader is. After a failure, what is written is dropped.
 */
export class DescriptorSink implements Sink {
  private gathering = new ByteBuilder();
  private outgoing = new ByteBuilder();
  private isWriting = false;
  private hasFailed = false;
  private readonly waiters: (() => void)[] = [];

  constructor(
    private readonly fd: number,
    private readonly onError: (error: Error) => void,
    private readonly options: SinkOptions = {},
  ) {}

  write(bytes: Buffer): void {
    if (this.hasFailed) return;
    const isDirect = !this.isWriting && bytes.length <= (this.options.directBytes ?? -1);
    // If this fails, the usual way tries again and reports it.
    const written = isDirect ? (attempt(() => writeSync(this.fd, bytes)) ?? 0) : 0;
    if (written === bytes.length) return;
    this.gathering.append(bytes, written);
    if (!this.isWriting) this.sendGathered();
  }

  ready(): Promise<void> | void {
    if (this.gathering.length >= (this.options.highWater ?? HIGH_WATER)) return this.nextWrite();
  }

  async drain(): Promise<void> {
    // What is on its way, then what has gathered; more may keep coming from other inputs.
    for (let turns = 0; turns < 2 && this.isWriting; turns++) await this.nextWrite();
  }

  private nextWrite(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  private sendGathered(): void {
    [this.gathering, this.outgoing] = [this.outgoing, this.gathering];
    const bytes = this.outgoing.take();
    this.isWriting = bytes.length > 0 && !this.hasFailed;
    if (this.isWriting) this.send(bytes, 0);
    for (const wake of this.waiters.splice(0)) wake();
  }

  private send(bytes: Buffer, retries: number): void {
    this.writeSome(bytes, (error, written) => {
      // Another program that shares the descriptor may have made it non-blocking.
      if (errorCode(error) === "EAGAIN") return this.retry(bytes, retries);
      if (error) {
        this.hasFailed = true;
        this.onError(error);
      }
      if (!error && written < bytes.length) this.send(bytes.subarray(written), 0);
      else this.sendGathered();
    });
  }

  private retry(bytes: Buffer, retries: number): void {
    if (retries < 2) this.send(bytes, retries + 1);
    else setTimeout(() => this.send(bytes, retries + 1), Math.min(retries - 1, LONGEST_RETRY_MS));
  }

  private writeSome(bytes: Buffer, done: (error: Error | null | undefined, written: number) => void): void {
    // A Windows console takes UTF-8 only through Node's own stream.
    if (IS_WINDOWS && this.fd === 1) process.stdout.write(bytes, (error) => done(error, bytes.length));
    else write(this.fd, bytes, done);
  }
}

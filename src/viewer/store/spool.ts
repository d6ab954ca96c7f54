import { writeSync } from "node:fs";
import { DiskGuard } from "../../output/disk-guard.js";
import type { Sink } from "../../output/sink.js";
import { NO_BYTES } from "../../support/bytes.js";
import { describeError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { sleep } from "../../support/sleep.js";
import { openNameless } from "../../support/temp-file.js";

const RETRY_MS = 250;

export interface SpoolListener {
  onWritten(fd: number, bytes: Buffer): void;
  /** `trouble` has changed. */
  onTrouble(): void;
}

/**
 * Keeps what cannot be read in place, in a temp file that has no name. It is made at the first write, and written at
 * once, so that its size is always that of the input so far. While it cannot be written, the input is held back.
 */
export class Spool implements Sink {
  private readonly folder = lazy.os().tmpdir();
  private readonly guard: DiskGuard;
  private fd: number | undefined;
  private size = 0;
  private unwritten = NO_BYTES;
  private failure: string | undefined;
  private recovery: Promise<void> | undefined;

  constructor(private readonly listener: SpoolListener) {
    const file = { write: () => {}, ready: () => this.recovery, drain: () => this.drain() };
    this.guard = new DiskGuard(file, this.folder, () => {
      listener.onTrouble();
      void this.guard.ready()?.then(() => listener.onTrouble());
    });
  }

  /** Why reading is paused, if it is. */
  get trouble(): string | undefined {
    return this.failure ?? (this.guard.isPaused ? `the disk that holds ${this.folder} is nearly full` : undefined);
  }

  write(bytes: Buffer): void {
    const rest = this.recovery ? bytes : this.append(bytes);
    if (rest.length === 0) return;
    this.unwritten = Buffer.concat([this.unwritten, rest]);
    this.recovery ??= this.recover();
  }

  ready(): Promise<void> | void {
    return this.recovery ?? this.guard.ready();
  }

  async drain(): Promise<void> {
    await this.recovery;
  }

  /** Returns what could not be written. */
  private append(bytes: Buffer): Buffer {
    let rest = bytes;
    try {
      while (rest.length > 0) {
        this.fd ??= openNameless();
        const written = rest.subarray(0, writeSync(this.fd, rest, 0, rest.length, this.size));
        this.size += written.length;
        rest = rest.subarray(written.length);
        this.listener.onWritten(this.fd, written);
      }
    } catch (error) {
      this.failure = `cannot write a temp file in ${this.folder}: ${describeError(error)}`;
    }
    return rest;
  }

  private async recover(): Promise<void> {
    this.listener.onTrouble();
    while (this.unwritten.length > 0) {
      await sleep(RETRY_MS);
      this.unwritten = this.append(this.unwritten);
    }
    this.failure = this.recovery = undefined;
    this.listener.onTrouble();
  }
}

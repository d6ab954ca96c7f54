import { statfsSync } from "node:fs";
import { attempt } from "../support/errors.js";
import { sleep } from "../support/sleep.js";
import type { Sink } from "./sink.js";

const MIB = 1024 * 1024;
const MAX_RESERVED = 1024 * MIB;
/** More than a sink has on its way to the disk. */
const IN_FLIGHT = 8 * MIB;
const POLL_MS = 250;

/** Goes in front of a sink that writes a file in `folder`, and holds the input back while that disk is nearly full. */
export class DiskGuard implements Sink {
  /** Taken from what was free at the start, so that a small log still opens on a disk that was short of room before. */
  private readonly reserve: number;
  private pause: Promise<void> | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly folder: string,
    private readonly onPause: () => void,
  ) {
    const free = this.freeBytes() ?? 0;
    this.reserve = Math.min(Math.max(free / 10, IN_FLIGHT), free / 2, MAX_RESERVED);
  }

  get isPaused(): boolean {
    return this.pause !== undefined;
  }

  write(bytes: Buffer): void {
    this.sink.write(bytes);
  }

  ready(): Promise<void> | void {
    if (this.pause) return this.pause;
    if (this.hasRoom(this.reserve + IN_FLIGHT)) return this.sink.ready();
    return this.sink.drain().then(() => {
      if (!this.pause && !this.hasRoom(this.reserve)) {
        this.pause = this.waitForRoom();
        this.onPause();
      }
      return this.pause;
    });
  }

  drain(): Promise<void> {
    return this.sink.drain();
  }

  private async waitForRoom(): Promise<void> {
    // Half as much again, or every few bytes that are freed would bring another pause.
    do await sleep(POLL_MS);
    while (!this.hasRoom(1.5 * this.reserve));
    this.pause = undefined;
  }

  private hasRoom(bytes: number): boolean {
    return this.reserve === 0 || (this.freeBytes() ?? bytes) >= bytes;
  }

  private freeBytes(): number | undefined {
    const stats = attempt(() => statfsSync(this.folder));
    return stats && stats.bavail * stats.bsize;
  }
}

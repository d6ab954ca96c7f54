import type { Store } from "../store/store.js";
import type { MatchIndex } from "./match-index.js";
import type { Sweep } from "./query.js";
import type { JobRunner } from "./scan-thread.js";

export interface ScanClient {
  /** Those whose pending requests are to be met, the most urgent first. */
  readonly indexes: MatchIndex[];
  /** Those that are to be counted to the end. */
  readonly counted: MatchIndex[];
  /** Where the screen is. */
  readonly focus: number;
  onScanned(isRequestMet: boolean): void;
  onScanFailed(index: MatchIndex, error: unknown): void;
}

/** Keeps the scanner busy with one short sweep at a time, so that what a key needs is never far down a queue. */
export class Scheduler {
  private isBusy = false;
  /** A count runs in long turns, since the scanner idles between two. This ends one early, for a request. */
  private readonly stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

  constructor(
    private readonly store: Store,
    private readonly jobs: JobRunner,
    private readonly client: ScanClient,
  ) {}

  wake(): void {
    const { indexes, counted, focus } = this.client;
    Atomics.store(this.stop, 0, Number(this.isBusy && indexes.some(({ pendingRequest }) => pendingRequest)));
    if (this.isBusy) return;
    if (indexes.some((index) => this.begin(index, index.planRequest()))) return;
    counted.some((index) => this.begin(index, index.planCount(focus)));
  }

  private begin(index: MatchIndex, sweep: Sweep | undefined): boolean {
    if (sweep === undefined) return false;
    const { size } = index;
    this.isBusy = true;
    this.jobs
      .run("sweep", { ...this.store.extent, size }, { ...sweep, stop: sweep.wantsStarts ? undefined : this.stop })
      .then(
        (results) => this.finish(() => this.client.onScanned(index.learn(results, size))),
        (error) => this.finish(() => this.client.onScanFailed(index, error)),
      );
    return true;
  }

  private finish(tell: () => void): void {
    this.isBusy = false;
    tell();
    this.wake();
  }
}

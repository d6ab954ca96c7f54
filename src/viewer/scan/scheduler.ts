import type { Store } from "../store/store.js";
import type { Sweep } from "./query.js";
import type { JobRunner } from "./scan-thread.js";
import type { Selection } from "./selection.js";

export interface ScanClient {
  /** Those whose wishes are to be granted, the most urgent first. */
  readonly selections: Selection[];
  /** Those that are to be counted to the end. */
  readonly counted: Selection[];
  /** Where the screen is. */
  readonly focus: number;
  onScanned(isWishGranted: boolean): void;
  onScanFailed(selection: Selection, error: unknown): void;
}

/** Keeps the scanner busy with one short sweep at a time, so that what a key needs is never far down a queue. */
export class Scheduler {
  private isBusy = false;

  constructor(
    private readonly store: Store,
    private readonly jobs: JobRunner,
    private readonly client: ScanClient,
  ) {}

  wake(): void {
    if (this.isBusy) return;
    const { selections, counted, focus } = this.client;
    if (selections.some((selection) => this.begin(selection, selection.planWish()))) return;
    counted.some((selection) => this.begin(selection, selection.planCount(focus)));
  }

  private begin(selection: Selection, sweep: Sweep | undefined): boolean {
    if (sweep === undefined) return false;
    const { size } = selection;
    this.isBusy = true;
    this.jobs.run("sweep", { ...this.store.extent, size }, sweep).then(
      (results) => this.finish(() => this.client.onScanned(selection.learn(results, size))),
      (error) => this.finish(() => this.client.onScanFailed(selection, error)),
    );
    return true;
  }

  private finish(tell: () => void): void {
    this.isBusy = false;
    tell();
    this.wake();
  }
}

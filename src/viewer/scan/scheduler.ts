import type { Store } from "../store/store.js";
import type { MatchIndex } from "./match-index.js";
import type { BlockResult, Sweep } from "./query.js";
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

/** Another thread, which only counts. */
interface Helper {
  jobs: JobRunner;
  isBusy: boolean;
  /** The block at which its last sweep ended. It goes on from there, since its readers can. */
  nextBlock: number;
}

/** Keeps the scanner busy with one short sweep at a time, so that what a key needs is never far down a queue. */
export class Scheduler {
  private isBusy = false;
  /** A count runs in long turns, since the scanner idles between two. This ends one early, for a request. */
  private readonly stop = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly helpers: Helper[] = [];
  /** The threads that have each seen a part of the log for an index. */
  private readonly readers = new WeakMap<MatchIndex, Set<JobRunner>>();

  constructor(
    private readonly store: Store,
    private readonly jobs: JobRunner,
    private readonly client: ScanClient,
  ) {}

  wake(): void {
    const { indexes, counted, focus } = this.client;
    Atomics.store(this.stop, 0, Number(this.isBusy && indexes.some(({ pendingRequest }) => pendingRequest)));
    if (!this.isBusy && !indexes.some((index) => this.begin(index, index.planRequest())))
      counted.some((index) => this.begin(index, index.planCount(focus)));
    const unfinished = counted.find(({ progress }) => progress !== undefined);
    if (unfinished) this.shareCount(unfinished);
  }

  /** What the index's filter has looked for in vain, on every thread. */
  async findWarning(index: MatchIndex): Promise<string | undefined> {
    const readers = [...(this.readers.get(index) ?? [this.jobs])];
    const all = await Promise.all(readers.map((jobs) => jobs.run("warnings", this.store.extent, index.query)));
    return all.every((warnings) => warnings.length > 0) ? all[0][0] : undefined;
  }

  private begin(index: MatchIndex, sweep: Sweep | undefined): boolean {
    if (sweep === undefined) return false;
    this.isBusy = true;
    this.run(this.jobs, index, sweep, () => {
      this.isBusy = false;
    });
    return true;
  }

  private shareCount(index: MatchIndex): void {
    for (const jobs of this.jobs.listHelpers?.(index.size).slice(this.helpers.length) ?? [])
      this.helpers.push({ jobs, isBusy: false, nextBlock: -1 });
    for (const [nth, helper] of this.helpers.entries()) {
      const share = (nth + 1) / (this.helpers.length + 1);
      const sweep = helper.isBusy ? undefined : index.planShare(helper.nextBlock, share);
      if (sweep === undefined) continue;
      helper.isBusy = true;
      this.run(helper.jobs, index, sweep, (results) => {
        helper.isBusy = false;
        helper.nextBlock = sweep.first + results.length;
      });
    }
  }

  private run(jobs: JobRunner, index: MatchIndex, sweep: Sweep, onDone: (results: BlockResult[]) => void): void {
    const { size } = index;
    const finish = (results: BlockResult[], tell: () => void): void => {
      onDone(results);
      tell();
      this.wake();
    };
    this.readers.set(index, (this.readers.get(index) ?? new Set()).add(jobs));
    jobs
      .run("sweep", { ...this.store.extent, size }, { ...sweep, stop: sweep.wantsStarts ? undefined : this.stop })
      .then(
        (results) => finish(results, () => this.client.onScanned(index.learn(results, size))),
        (error) => finish([], () => this.client.onScanFailed(index, error)),
      );
  }
}

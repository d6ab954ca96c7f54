import type { Query } from "./scan/query.js";
import { keyOf } from "./scan/query.js";
import type { JobRunner } from "./scan/scan-thread.js";
import type { Store } from "./store/store.js";

/** While it counts, and while the log grows, what is shown is renewed no more often than this. */
const RENEWAL_MS = 300;
/** Nor may renewing take more than this share of the time. */
const RENEWAL_SHARE = 0.2;

export interface CountListener<Data> {
  /** Asks the scanner for what it has counted so far. */
  describe(query: Query, columns: number): Promise<Data | undefined>;
  /** There is new data to draw, or it is time to renew it. */
  onChange(): void;
  /** A turn has ended with nothing new to draw. The next begins with `keepUp`. */
  onTurnEnd(): void;
  onFailure(error: unknown): void;
}

/** Has the log counted in the background, one short job after another, for as long as something shows the counts. */
export class BackgroundCount<Data> {
  data: Data | undefined;
  /** The share that has been read, until that is all. */
  progress: number | undefined = 0;
  /** The key of what is being counted. */
  private subject = "";
  /** What `data` is good for. */
  private shown = { size: -1, columns: 0 };
  private renewAt = 0;
  private isBusy = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: Store,
    private readonly jobs: JobRunner,
    private readonly listener: CountListener<Data>,
  ) {}

  keepUp(query: Query, columns = 0): void {
    const { size, generation } = this.store.extent;
    const subject = keyOf([query, generation]);
    if (subject !== this.subject) {
      Object.assign(this, { subject, data: undefined, progress: 0, renewAt: 0 });
      this.shown = { size: -1, columns };
    }
    const isResized = this.shown.columns !== columns;
    if (this.isBusy || (this.shown.size === size && !isResized)) return;
    const wait = this.progress === undefined && !isResized ? this.renewAt - performance.now() : 0;
    if (wait > 0) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.listener.onChange(), wait + 1);
      return;
    }
    this.isBusy = true;
    this.takeTurn(query, columns).then(
      (isRenewed) => this.finish(isRenewed),
      (error) => {
        this.listener.onFailure(error);
        this.finish(true);
      },
    );
  }

  /** Returns whether there is new data. */
  private async takeTurn(query: Query, columns: number): Promise<boolean> {
    const { subject } = this;
    const { extent } = this.store;
    const reached = await this.jobs.run("count", extent, query);
    const startedAt = performance.now();
    const isDone = reached >= extent.size;
    const isDue = isDone || startedAt >= this.renewAt;
    const data = isDue ? await this.listener.describe(query, columns) : this.data;
    if (subject !== this.subject) return false;
    this.data = data;
    this.progress = isDone ? undefined : (reached - extent.start) / (extent.size - extent.start);
    if (!isDue) return false;
    this.shown = { size: reached, columns };
    this.renewAt = startedAt + Math.max(RENEWAL_MS, (performance.now() - startedAt) / RENEWAL_SHARE);
    return true;
  }

  private finish(isRenewed: boolean): void {
    this.isBusy = false;
    if (isRenewed) this.listener.onChange();
    else this.listener.onTurnEnd();
  }
}

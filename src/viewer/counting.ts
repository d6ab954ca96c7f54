import { describeError } from "../support/errors.js";
import type { Filters } from "./filters.js";
import type { Viewer } from "./viewer.js";

/** While it counts, and while the log grows, what is shown is renewed no more often than this. */
const RENEWAL_MS = 300;
/** Nor may renewing take more than this share of the time. */
const RENEWAL_SHARE = 0.2;

/** Has the log counted in the background, one short job after another, for as long as something shows the counts. */
export class Counting<Data> {
  data: Data | undefined;
  /** The share that has been read, until that is all. */
  progress: number | undefined = 0;
  private subject = "";
  /** What `data` is good for. */
  private shown = { size: -1, columns: 0 };
  private renewAt = 0;
  private isBusy = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly viewer: Viewer,
    private readonly describe: (filters: Filters, columns: number) => Promise<Data | undefined>,
    private readonly onFailure: () => void,
  ) {}

  keepUp(given: Filters, columns = 0): void {
    const { size, edition } = this.viewer.log.store.extent;
    const filters = withoutIdle(given);
    const subject = JSON.stringify([filters, edition]);
    if (subject !== this.subject) {
      Object.assign(this, { subject, data: undefined, progress: 0, renewAt: 0 });
      this.shown = { size: -1, columns };
    }
    const isResized = this.shown.columns !== columns;
    if (this.isBusy || (this.shown.size === size && !isResized)) return;
    const wait = this.progress === undefined && !isResized ? this.renewAt - performance.now() : 0;
    if (wait > 0) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.viewer.refresh(), wait + 1);
      return;
    }
    this.isBusy = true;
    this.step(filters, columns).then(
      (isRenewed) => this.finish(isRenewed),
      (error) => {
        this.onFailure();
        this.viewer.say(`cancelled: ${describeError(error).trim()}`);
        this.finish(true);
      },
    );
  }

  /** Returns whether there is new data. */
  private async step(filters: Filters, columns: number): Promise<boolean> {
    const { subject, viewer } = this;
    const extent = { ...viewer.log.store.extent };
    const reached = await viewer.jobs.run("count", extent, filters);
    const startedAt = performance.now();
    const isDone = reached >= extent.size;
    const isDue = isDone || startedAt >= this.renewAt;
    const data = isDue ? await this.describe(filters, columns) : this.data;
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
    if (isRenewed) this.viewer.refresh();
    else this.viewer.overview.keepUp();
  }
}

/** Context is not counted, and one census serves both views where no pattern is filtered. */
function withoutIdle({ context: _, patterns, ...filters }: Filters): Filters {
  return patterns?.length ? { ...filters, patterns } : filters;
}

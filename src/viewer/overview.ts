import { Counting } from "./counting.js";
import { TIMELINE_LABEL } from "./frame/timeline-rows.js";
import type { PatternsData, TimelineData } from "./scan/census.js";
import type { Viewer } from "./viewer.js";

/** The counts behind the timeline and the list of patterns. */
export class Overview {
  readonly timeline: Counting<TimelineData>;
  readonly patterns: Counting<PatternsData>;
  /** The last line whose time was asked for and given. */
  mark = { place: -1, edition: -1, time: Number.NaN };
  private isMarking = false;

  constructor(private readonly viewer: Viewer) {
    const { jobs, log, state } = viewer;
    this.timeline = new Counting(
      viewer,
      (filters, columns) => jobs.run("timeline", log.store.extent, { filters, columns }),
      () => {
        state.showsTimeline = false;
        viewer.jumps.clear();
      },
    );
    this.patterns = new Counting(
      viewer,
      (filters) => jobs.run("patterns", log.store.extent, filters),
      () => {
        state.mode = undefined;
      },
    );
  }

  keepUp(): void {
    const { state, view } = this.viewer;
    if (state.mode?.listsPatterns) this.patterns.keepUp({ ...view.filters, patterns: undefined });
    if (state.showsTimeline) this.timeline.keepUp(view.filters, Math.max(1, view.size.columns - TIMELINE_LABEL));
  }

  /** Where the line at `place` is on the timeline. Nothing while that is being found out. */
  locate(place: number): number | undefined {
    const { jobs, log } = this.viewer;
    const { edition } = log.store.extent;
    if (!this.timeline.data?.isTimed) return place;
    if (this.mark.place === place && this.mark.edition === edition) return this.mark.time;
    if (this.isMarking) return undefined;
    this.isMarking = true;
    const settle = (time: number): void => {
      this.isMarking = false;
      this.mark = { place, edition, time };
      this.viewer.refresh();
    };
    jobs.run("timeAt", log.store.extent, place).then(settle, () => settle(Number.NaN));
    return undefined;
  }
}

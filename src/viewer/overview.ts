import { describeError } from "../support/errors.js";
import { BackgroundCount } from "./background-count.js";
import { toSpec, withoutKinds } from "./filters.js";
import type { StepQueue } from "./pending.js";
import type { FieldsData, ValuesData } from "./scan/field-scans.js";
import { createQuery } from "./scan/query.js";
import type { JobRunner } from "./scan/scan-thread.js";
import type { PatternsData, TimelineData } from "./scan/summary-scan.js";
import type { View } from "./view.js";

/** The columns before the timeline's bars. */
export const TIMELINE_LABEL = "errors ".length;

export interface OverviewHost {
  readonly view: View;
  readonly jobs: JobRunner;
  readonly jumps: StepQueue;
  say(message: string): void;
  refresh(): void;
}

/** The counts behind the timeline and the lists of patterns and fields. They count what `--summary` does, context included. */
export class Overview {
  readonly timeline: BackgroundCount<TimelineData>;
  readonly patterns: BackgroundCount<PatternsData>;
  readonly fields: BackgroundCount<FieldsData>;
  readonly values: BackgroundCount<ValuesData>;
  /** The last line whose time was asked for and given. */
  located = { location: -1, generation: -1, time: Number.NaN };
  private isLocating = false;

  constructor(private readonly host: OverviewHost) {
    const { jobs } = host;
    const { log, state } = host.view;
    const listener = { onChange: () => host.refresh(), onTurnEnd: () => this.keepUp() };
    const sayWhy = (error: unknown): void => host.say(`cancelled: ${describeError(error).trim()}`);
    this.timeline = new BackgroundCount(log.store, jobs, {
      ...listener,
      describe: (query, columns) => jobs.run("timeline", log.store.extent, { query, columns }),
      onFailure: (error) => {
        state.showsTimeline = false;
        host.jumps.clear();
        sayWhy(error);
      },
    });
    const ofPanel = {
      ...listener,
      onFailure: (error: unknown): void => {
        state.mode = undefined;
        sayWhy(error);
      },
    };
    this.patterns = new BackgroundCount(log.store, jobs, {
      ...ofPanel,
      describe: (query) => jobs.run("patterns", log.store.extent, query),
    });
    this.fields = new BackgroundCount(log.store, jobs, {
      ...ofPanel,
      describe: (query) => jobs.run("fields", log.store.extent, query),
    });
    this.values = new BackgroundCount(log.store, jobs, {
      ...ofPanel,
      describe: (query) => jobs.run("values", log.store.extent, query),
    });
  }

  keepUp(): void {
    const { state, spec, format, size } = this.host.view;
    if (state.mode?.listsPatterns) {
      const entries = state.areFiltersOff ? [] : withoutKinds(state.filters.entries, "pattern");
      this.patterns.keepUp(createQuery(toSpec({ ...state.filters, entries }), undefined, format));
    }
    if (state.mode?.listsFields) {
      const { filters, key } = state.mode.listsFields;
      const query = createQuery(toSpec(state.areFiltersOff ? { entries: [] } : filters), undefined, format);
      (key === undefined ? this.fields : this.values).keepUp({ ...query, fields: { key } });
    }
    if (state.showsTimeline)
      this.timeline.keepUp(createQuery(spec, undefined, format), Math.max(1, size.columns - TIMELINE_LABEL));
  }

  /** Where the line at `location` is on the timeline. Nothing while that is being found out. */
  locate(location: number): number | undefined {
    const { jobs, view } = this.host;
    const { generation } = view;
    if (!this.timeline.data?.isTimed) return location;
    if (this.located.location === location && this.located.generation === generation) return this.located.time;
    if (this.isLocating) return undefined;
    this.isLocating = true;
    const settle = ([time]: number[]): void => {
      this.isLocating = false;
      this.located = { location, generation, time };
      this.host.refresh();
    };
    jobs.run("timesAt", view.log.store.extent, [location]).then(settle, () => settle([Number.NaN]));
    return undefined;
  }
}

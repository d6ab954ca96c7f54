import type { Action, Context, OverviewContext } from "../context.js";
import { percent } from "../frame/numbers.js";
import { type MayWait, PENDING } from "../pending.js";
import { holdCursor, jumpTo } from "./move.js";

export function toggleTimeline(context: Context): void {
  const { state, view } = context;
  holdCursor(context);
  state.showsTimeline = !state.showsTimeline;
  if (state.showsTimeline && view.timelineHeight === 0) context.say("the window is too small for the timeline");
}

/** To the first record of the nearest stretch that has any. */
export function stepThroughTimeline(direction: 1 | -1): Action<OverviewContext> {
  return (context) => {
    const { state, overview } = context;
    const step = (): MayWait<void> => {
      if (!state.showsTimeline) return;
      overview.keepUp();
      const { data, progress } = overview.timeline;
      if (progress !== undefined) throw PENDING;
      const current = context.view.requireCurrent();
      if (data === undefined || current === undefined) return context.say("there is no record to go to");
      const value = overview.locate(current.location);
      if (value === undefined) throw PENDING;
      // A line with no time is before the first.
      const own = Number.isNaN(value) ? -1 : Math.floor((value - data.grid.start) / data.grid.width);
      const beyond = data.offsets.filter((offset, i) => Number.isFinite(offset) && Math.sign(i - own) === direction);
      const offset = beyond.at(direction === 1 ? 0 : -1);
      if (offset === undefined) context.say(`the ${direction === 1 ? "end" : "start"} of the timeline`);
      else jumpTo(context, offset);
    };
    if (!state.showsTimeline) toggleTimeline(context);
    context.jumps.add(step, { activity: () => `counting ${percent(overview.timeline.progress ?? 1)}: Esc cancels` });
  };
}

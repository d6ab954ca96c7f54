import { percent } from "../frame/status-line.js";
import type { Action } from "../keys.js";
import { PENDING } from "../pending.js";
import type { Viewer } from "../viewer.js";
import { jumpTo } from "./move.js";

export function toggleTimeline(viewer: Viewer): void {
  const { state, view } = viewer;
  state.showsTimeline = !state.showsTimeline;
  if (state.showsTimeline && view.timelineHeight === 0) viewer.say("the window is too small for the timeline");
}

/** To the first record of the nearest stretch that has any. */
export function stepThroughTimeline(step: 1 | -1): Action {
  return (viewer) => {
    const { state, overview } = viewer;
    state.showsTimeline = true;
    viewer.jumps.add(() => {
      if (!state.showsTimeline) return;
      overview.keepUp();
      const { data, progress } = overview.timeline;
      viewer.activity = () => `counting ${percent(overview.timeline.progress ?? 1)}: Esc cancels`;
      if (progress !== undefined) throw PENDING;
      const current = viewer.view.requireCurrent();
      if (data === undefined || current === undefined) return viewer.say("there is no record to go to");
      const value = overview.locate(current.place);
      if (value === undefined) throw PENDING;
      // A line with no time is before the first.
      const own = Number.isNaN(value) ? -1 : Math.floor((value - data.grid.start) / data.grid.width);
      const beyond = data.places.filter((place, i) => Number.isFinite(place) && Math.sign(i - own) === step);
      const place = beyond.at(step === 1 ? 0 : -1);
      if (place === undefined) viewer.say(`the ${step === 1 ? "end" : "start"} of the timeline`);
      else jumpTo(viewer, place);
    });
  };
}

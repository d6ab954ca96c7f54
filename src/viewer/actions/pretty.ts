import { createPrettyFormat } from "../text/pretty-format.js";
import type { Viewer } from "../viewer.js";
import { holdCurrentLine } from "./move.js";

export function togglePretty(viewer: Viewer): void {
  const { state, log, setup } = viewer;
  viewer.jumps.add(() => {
    holdCurrentLine(viewer);
    // A character of the one text says nothing of the other.
    state.anchor = { ...state.anchor, index: 0 };
    state.cursor &&= { ...state.cursor, index: 0, isHit: false };
    state.format = state.format ? undefined : createPrettyFormat(log, setup);
    viewer.say(state.format ? "pretty" : "raw");
  });
}

import { count } from "../frame/status-line.js";
import type { Viewer } from "../viewer.js";
import { holdCurrentLine, jumpTo } from "./move.js";

export function toggleMark(viewer: Viewer): void {
  viewer.jumps.add(() => {
    const { state, view } = viewer;
    const place = view.requireCurrent()?.place;
    if (place === undefined) return viewer.say("there is no line to mark");
    if (place === state.cursor?.place) holdCurrentLine(viewer);
    const others = state.marks.filter((mark) => mark !== place);
    const isNew = others.length === state.marks.length;
    state.marks = isNew ? [...others, place].sort((a, b) => a - b) : others;
    viewer.say(isNew ? "marked: ' comes back here" : "unmarked");
  });
}

/** After the last mark comes the first. */
export function goToNextMark(viewer: Viewer): void {
  viewer.jumps.add(() => {
    const { state, view } = viewer;
    const { marks } = state;
    const { document } = view;
    const current = view.requireCurrent()?.place ?? -1;
    const inTurn = [...marks.filter((mark) => mark > current), ...marks.filter((mark) => mark <= current)];
    const next = inTurn.find((mark) => document.from(mark) === mark);
    if (marks.length === 0) viewer.say("no line is marked: m marks the current one");
    else if (next === undefined) viewer.say(`the filters hide ${count(marks.length, "mark")}: Tab turns them off`);
    else jumpTo(viewer, next);
  });
}

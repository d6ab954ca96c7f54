import type { Action } from "../keys.js";
import { firstRows } from "../layout.js";
import { PENDING } from "../pending.js";
import { type Anchor, END, isPinnedToEnd, type Position, TOP } from "../state.js";
import type { Viewer } from "../viewer.js";

/** A scroll that has waited this long gives way to the next, so that a held key piles nothing up. */
const SCROLL_PATIENCE_MS = 1000;

export function scrollRows(rows: number): Action {
  return (viewer) => {
    const { scrolls } = viewer;
    if (scrolls.delay > SCROLL_PATIENCE_MS) scrolls.clear();
    scrolls.add(() => (rows > 0 ? scrollDown(viewer, rows) : scrollUp(viewer, -rows)));
  };
}

export function scrollPages(pages: number): Action {
  return (viewer) => scrollRows(Math.sign(pages) * Math.ceil(Math.abs(pages) * viewer.view.height))(viewer);
}

export function goToStart(viewer: Viewer): void {
  giveUpMoves(viewer);
  viewer.state.cursor = undefined;
  moveTo(viewer, TOP);
}

export function goToEnd(viewer: Viewer): void {
  const { state, log } = viewer;
  giveUpMoves(viewer);
  state.cursor = undefined;
  state.anchor = END;
  if (state.following === "paused") state.following = "on";
  else if (state.following === "off" && log.flow === "loading") state.following = "loading";
}

/** By half the width, and no further than the longest line on screen reaches. */
export function scrollSideways(direction: 1 | -1): Action {
  return ({ state, view }) => {
    const step = Math.ceil(view.textColumns / 2);
    const widest = Math.max(
      0,
      ...view.layOut().rows.map(({ line, end }) => line.columnOf(line.fit(end, Number.POSITIVE_INFINITY))),
    );
    if (direction < 0 || state.shift + view.textColumns < widest)
      state.shift = Math.max(0, state.shift + direction * step);
  };
}

export function toggle(setting: "wraps" | "showsNumbers"): Action {
  return (viewer) => {
    const { state, view } = viewer;
    if (view.layOut().rows.some(({ place }) => place === state.cursor?.place)) holdCurrentLine(viewer);
    if (setting === "wraps") [state.wraps, state.shift] = [!view.isWrapped, 0];
    else state[setting] = !state[setting];
  };
}

/** Hangs the screen on the current line, so that this stays in its row whatever becomes of the others. */
export function holdCurrentLine({ state, view }: Viewer): void {
  const layout = view.layOut();
  const row = view.findCurrent(layout);
  const isHung = state.anchor.place === state.cursor?.place && !layout.isComplete;
  if (row === undefined || isHung || isPinnedToEnd(state)) return;
  const { place, index } = row;
  state.anchor = { place, index, screenRow: layout.missingAbove + layout.rows.indexOf(row), fills: true };
  if (state.cursor?.place !== place) state.cursor = { place, index, isHit: false, isHeld: true };
}

/** Makes the line at `place` the current one, and puts it at the top as far as the log's end allows. */
export function jumpTo(viewer: Viewer, place: number): void {
  viewer.state.cursor = { place, index: 0, isHit: false };
  moveTo(viewer, { place, index: 0, screenRow: 0, fills: true });
}

/** Leaving the end pauses following. */
export function moveTo({ state, log }: Viewer, anchor: Anchor): void {
  state.anchor = anchor;
  if (state.following === "on") state.linesAtPause = log.spooledLines;
  if (isPinnedToEnd(state)) state.following = state.following === "on" ? "paused" : "off";
}

export function giveUpMoves({ jumps, scrolls }: Viewer): void {
  jumps.clear();
  scrolls.clear();
}

function scrollDown(viewer: Viewer, count: number): void {
  const { state, view } = viewer;
  if (isPinnedToEnd(state)) return;
  const rows = firstRows(view.rows.downFrom(findTop(viewer)), count + view.height);
  if (rows.length > view.height) hangOn(viewer, rows[Math.min(rows.length - 1, rows.length - view.height)]);
  if (state.following === "paused" && view.layOut().showsEnd) state.following = "on";
}

function scrollUp(viewer: Viewer, count: number): void {
  const top = firstRows(viewer.view.rows.upFrom(findTop(viewer)), count).at(-1);
  if (top) hangOn(viewer, top);
}

function hangOn(viewer: Viewer, { place, index }: Position): void {
  if (viewer.state.cursor?.isHeld) viewer.state.cursor = undefined;
  moveTo(viewer, { place, index, screenRow: 0, fills: false });
}

function findTop({ state: { anchor }, view }: Viewer): Position {
  if (anchor.screenRow === 0 && !anchor.fills && view.state.following !== "loading") return anchor;
  const { rows, missingAbove } = view.layOut();
  if (missingAbove > 0) throw PENDING;
  return rows[0] ?? anchor;
}

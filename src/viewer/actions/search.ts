import { percent } from "../frame/status-line.js";
import type { Action } from "../keys.js";
import type { Layout } from "../layout.js";
import { Prompt } from "../modes/prompt.js";
import { PENDING } from "../pending.js";
import type { Selection } from "../scan/selection.js";
import { type Match, Search } from "../search.js";
import { countBelow } from "../sorted.js";
import type { View } from "../view.js";
import type { Viewer } from "../viewer.js";
import { moveTo } from "./move.js";

export function askForSearch(isBackward: boolean): Action {
  return (viewer) => {
    const { state } = viewer;
    const onEnter = (text: string): void => {
      const typed = text || state.search?.pattern.typed;
      if (typed === undefined) return;
      if (state.search) viewer.jumps.clear();
      state.search = new Search(typed, isBackward);
      seek(viewer, state.search, { isBackward, isNew: text !== "", mayWrap: true });
    };
    viewer.jobs.warmUp();
    viewer.open(new Prompt(state, { label: isBackward ? "?" : "/", hint: "search", history: "search", onEnter }));
  };
}

export function repeatSearch(isReversed: boolean): Action {
  return (viewer) => {
    const { search } = viewer.state;
    if (search === undefined) return viewer.say("nothing has been searched for yet: press /");
    search.isShown = true;
    const isBackward = search.isBackward !== isReversed;
    const lastHit = `no more hits ${isBackward ? "above" : "below"}: ${isReversed ? "N" : "n"} again wraps round`;
    seek(viewer, search, { isBackward, isNew: false, mayWrap: viewer.lastMessage === lastHit, lastHit });
  };
}

/**
 * The nearest of `selection` in one direction. From the `line`, the current line does not count. From the `screen` it
 * does, and unless a jump has made it current, a search backwards begins at the screen's foot, as in less.
 */
export function findNearest(
  view: View,
  selection: Selection,
  isBackward: boolean,
  from: "line" | "screen",
): number | undefined {
  const layout = view.layOut();
  const { anchor, cursor } = view.state;
  const current = view.requireCurrent(layout)?.place ?? anchor.place;
  const foot = current === cursor?.place ? current : (layout.rows.at(-1)?.place ?? current);
  if (isBackward) return selection.before(from === "line" ? current : Math.floor(foot) + 1);
  const found = selection.after(from === "line" ? current : current - 1);
  if (found === undefined && view.log.flow === "loading") throw PENDING;
  return found;
}

interface Seeking {
  isBackward: boolean;
  isNew: boolean;
  mayWrap: boolean;
  lastHit?: string;
}

function seek(viewer: Viewer, search: Search, { isBackward, isNew, mayWrap, lastHit = "" }: Seeking): void {
  viewer.jumps.add(() => {
    const { view, state } = viewer;
    const { hits, kept } = view;
    if (hits === undefined || state.search !== search) return;
    viewer.activity = () => `searching ${percent(hits.progress ?? 1)}: Esc cancels`;
    if (!isNew && stepInsideLine(viewer, search, isBackward)) return;
    const isAtHit = state.cursor?.isHit && view.requireCurrent()?.place === state.cursor.place;
    const nearest = findNearest(view, hits, isBackward, isAtHit && !isNew ? "line" : "screen");
    const place = nearest ?? (isBackward ? hits.before(Number.POSITIVE_INFINITY) : hits.after(-1));
    if (place === undefined)
      return viewer.say(`not found${kept ? " in what the filters keep" : ""}: ${search.pattern.typed}`);
    if (nearest === undefined && !mayWrap) return viewer.say(lastHit);
    state.cursor = { place, index: 0, isHit: true };
    const [matches] = search.findIn([view.rows.lineAt(place)]);
    showHit(viewer, place, matches[0] ?? { from: 0, to: 0 });
    if (nearest === undefined) viewer.say(`wrapped round to the ${isBackward ? "last" : "first"} hit`);
  });
}

/** A long line may have more matches than the screen shows. */
function stepInsideLine(viewer: Viewer, search: Search, isBackward: boolean): boolean {
  const { view } = viewer;
  const { cursor } = view.state;
  const layout = view.layOut();
  const row = view.findCurrent(layout);
  if (!cursor?.isHit || row?.place !== cursor.place) return false;
  const [matches] = search.findIn([row.line]);
  const isUnseen = (match: Match): boolean => !isOnScreen(view, layout, row.place, match);
  const next = isBackward
    ? matches.findLast((match) => match.from < cursor.index && isUnseen(match))
    : matches.find((match) => match.from > cursor.index && isUnseen(match));
  if (next) showHit(viewer, row.place, next);
  return next !== undefined;
}

/** The text stays where it is if the hit shows already. Else the hit is put where there is some to read above it. */
function showHit(viewer: Viewer, place: number, match: Match): void {
  const { view, state } = viewer;
  const { rows, textColumns, height } = view;
  const line = rows.lineAt(place);
  state.cursor = { place, index: match.from, isHit: true };
  if (!view.isWrapped && !isBetweenEdges(view, place, match)) {
    const fitsUnshifted = line.columnOf(match.to) < textColumns;
    state.shift = fitsUnshifted ? 0 : Math.max(0, line.columnOf(match.from) - Math.floor(textColumns / 3));
  }
  const layout = view.layOut();
  const [top] = layout.rows;
  if (layout.isComplete && isOnScreen(view, layout, place, match))
    moveTo(viewer, { place: top.place, index: top.index, screenRow: 0, fills: false });
  else {
    // With the line's start, if both fit.
    const rowInLine = countBelow(line.wrap(view.wrapAt), match.from + 1) - 1;
    const screenRow = Math.max(Math.floor(height / 3), rowInLine < height - 1 ? rowInLine : 0);
    moveTo(viewer, { place, index: match.from, screenRow, fills: true });
  }
}

function isOnScreen(view: View, { rows }: Layout, place: number, match: Match): boolean {
  const own = rows.filter((row) => row.place === place);
  if (own.length === 0) return false;
  if (!view.isWrapped && !isBetweenEdges(view, place, match)) return false;
  return own[0].index <= match.from && Math.min(match.to, match.from + view.textColumns) <= own[own.length - 1].end;
}

function isBetweenEdges({ rows, state, textColumns }: View, place: number, { from, to }: Match): boolean {
  const line = rows.lineAt(place);
  const [start, end] = [line.columnOf(from) - state.shift, line.columnOf(to) - state.shift];
  return start >= 0 && (end < textColumns || start <= textColumns / 3);
}

// A scroll carries the cursor along, in its row of the screen. Where the screen can go no further, the cursor goes on.
import type { Action, Context } from "../context.js";
import { firstRows, type Layout, type Row } from "../layout.js";
import { type MayWait, PENDING } from "../pending.js";
import { isPinnedToEnd, type Position } from "../state.js";
import { moveTo } from "./move.js";

/** A scroll that has waited this long gives way to the next, so that a held key piles nothing up. */
const SCROLL_PATIENCE_MS = 1000;
/** A larger count goes by lines, which need not be painted on the way. */
const MAX_SCROLLED_ROWS = 1000;
/** For how long lines are stepped over before keys get their turn. */
const TURN_MS = 8;

/** In a range these go by lines, and scroll only to keep the current line on screen. */
export function scrollRows(direction: 1 | -1): Action {
  return (context, count = 1) => {
    let walk: (() => MayWait<void>) | undefined;
    queueScroll(context, () => {
      if (walk === undefined) {
        const goesByLines = context.state.rangeStart !== undefined || count > MAX_SCROLLED_ROWS;
        const scrolled = goesByLines ? 0 : scroll(context, direction, count);
        walk = walkLines(context, direction, count - scrolled);
      }
      walk();
    });
  };
}

/** As in less, a count is a number of rows. */
export function scrollPages(pages: number): Action {
  const direction = pages > 0 ? 1 : -1;
  return (context, count) => {
    if (count !== undefined) return scrollRows(direction)(context, count);
    let walk: (() => MayWait<void>) | undefined;
    queueScroll(context, () => {
      const rows = Math.ceil(Math.abs(pages) * context.view.height);
      walk ??= walkLines(context, direction, scroll(context, direction, rows) > 0 ? 0 : rows);
      walk();
    });
  };
}

/** By half the width, and no further than the longest line on screen reaches. */
export function scrollSideways(direction: 1 | -1): Action {
  return ({ state, view }, count) => {
    const { lineColumns } = view;
    const overhangs = view.layOut().rows.map(({ line, end }) => {
      const width = line.columnOf(line.fit(end, Number.POSITIVE_INFINITY));
      return width - line.textColumns(lineColumns) - state.shift;
    });
    if (direction > 0 && !overhangs.some((columns) => columns > 0)) return;
    state.shift = Math.max(0, state.shift + direction * (count ?? Math.ceil(lineColumns / 2)));
    state.isShiftedToHit = false;
  };
}

/** A scroll keeps its turn behind a jump, since `/pay`, Enter and `j` mean the line below the hit. */
function queueScroll({ jumps, scrolls }: Context, step: () => MayWait<void>): void {
  if (scrolls.delay > SCROLL_PATIENCE_MS) scrolls.clear();
  const queue = jumps.isWaiting ? jumps : scrolls;
  queue.add(step, { mayOvertake: true });
}

/** Returns by how many rows the screen has moved. */
function scroll(context: Context, direction: 1 | -1, count: number): MayWait<number> {
  const { state, view } = context;
  if (direction > 0 && isPinnedToEnd(state)) return count;
  const layout = view.layOut();
  if (layout.missingAbove > 0) throw PENDING;
  const top = layout.rows[0] ?? state.anchor;
  let rows: Row[];
  let scrolled: number;
  if (direction > 0) {
    const below = firstRows(view.rows.downFrom(top), count + view.height);
    scrolled = Math.max(0, below.length - Math.max(1, view.height));
    rows = below.slice(scrolled);
  } else {
    const above = firstRows(view.rows.upFrom(top), count);
    scrolled = above.length;
    rows = [...above.reverse(), ...layout.rows];
  }
  if (scrolled > 0) {
    putCursorOn(context, rows[findCursorRow(context, layout)]);
    moveTo(context, { location: rows[0].location, index: rows[0].index, screenRow: 0, fills: false });
  }
  if (direction > 0 && state.following === "paused" && view.layOut().showsEnd) state.following = "on";
  return scrolled;
}

function findCursorRow({ state, view }: Context, layout: Layout): number {
  const { cursor } = state;
  const current = view.findCurrent(layout);
  if (isPinnedToEnd(state)) return Math.max(0, layout.rows.length - 1);
  const own = layout.rows.findLastIndex(({ location, index }) => location === cursor.location && index <= cursor.index);
  return own >= 0 || current === undefined ? Math.max(0, own) : layout.rows.indexOf(current);
}

function putCursorOn({ state }: Context, { location, index }: Position): void {
  state.cursor = { location, index, isChosen: false };
}

/** A step that moves the current line by `count` lines. It remembers how far it has come, since it may have to wait. */
function walkLines(context: Context, direction: 1 | -1, count: number): () => MayWait<void> {
  let left = count;
  let reached: number | undefined;
  return () => {
    const { view, state } = context;
    if (count === 0 || (direction > 0 && isPinnedToEnd(state))) return;
    const { document } = view;
    const deadline = performance.now() + TURN_MS;
    reached ??= view.requireCurrent()?.location;
    if (reached === undefined) return;
    for (; left > 0; left--) {
      const next: number | undefined = direction > 0 ? document.pieceAfter(reached) : document.pieceBefore(reached);
      if (next === undefined) break;
      if (performance.now() > deadline) {
        context.refreshAtOnce();
        throw PENDING;
      }
      reached = next;
    }
    if (left < count) showAsCurrent(context, reached, direction);
  };
}

/** The screen moves only if the line is not all on it, and then no further than it has to. */
function showAsCurrent(context: Context, location: number, direction: 1 | -1): MayWait<void> {
  const { view } = context;
  const { rows } = view;
  const line = rows.lineAt(location);
  const height = Math.min(line.wrap(rows.wrapAt(line)).length, view.height);
  const shown = view.layOut().rows;
  const isOnScreen = shown.filter((row) => row.location === location).length >= height && shown.length > 0;
  putCursorOn(context, { location, index: 0 });
  if (isOnScreen) moveTo(context, { location: shown[0].location, index: shown[0].index, screenRow: 0, fills: false });
  else moveTo(context, { location, index: 0, screenRow: direction > 0 ? view.height - height : 0, fills: true });
}

// The steps that every way of moving shares.
import type { Context } from "../context.js";
import { ifKnown } from "../pending.js";
import { type Anchor, AT_END, AT_TOP, END, isPinnedToEnd, TOP } from "../state.js";

export function goToStart(context: Context): void {
  const { state } = context;
  giveUpMoves(context);
  leaveHit(context);
  state.cursor = AT_TOP;
  state.shift = 0;
  moveTo(context, TOP);
}

export function goToEnd(context: Context): void {
  const { state, view } = context;
  giveUpMoves(context);
  leaveHit(context);
  state.cursor = AT_END;
  state.anchor = END;
  if (state.following === "paused") state.following = "on";
  else if (state.following === "off" && view.log.flow === "loading") state.following = "loading";
}

/** Makes the line at `location` the current one, and puts it at the top as far as the log's end allows. */
export function jumpTo(context: Context, location: number): void {
  leaveHit(context);
  context.state.cursor = { location, index: 0, isChosen: true };
  moveTo(context, { location, index: 0, screenRow: 0, fills: true });
}

/** Leaving the end pauses following. */
export function moveTo({ state, view: { log } }: Context, anchor: Anchor): void {
  state.anchor = anchor;
  if (state.following === "on") {
    state.following = "paused";
    state.pausedAt = { size: log.store.size, lines: log.spooledLines };
  } else if (state.following === "loading") state.following = "off";
}

/**
 * Hangs the screen on the cursor, so that it stays in its row whatever becomes of the other lines. While a filter hides
 * its line, the cursor stays with that, and so the place is not lost.
 */
export function holdCursor(context: Context): void {
  const { state, view } = context;
  const { cursor } = state;
  if (isPinnedToEnd(state)) return;
  const isShown = ifKnown(() => view.document.from(cursor.location)) === cursor.location;
  if (!isShown && cursor.screenRow !== undefined)
    state.anchor = { location: cursor.location, index: cursor.index, screenRow: cursor.screenRow, fills: true };
  else holdCurrentLine(context);
}

/** The same for the current line, even if that only stands in for the cursor's. */
export function holdCurrentLine(context: Context): void {
  if (!isPinnedToEnd(context.state)) stayOnCurrentLine(context);
}

/** That also pauses following. */
export function stayOnCurrentLine(context: Context): void {
  const { state, view } = context;
  const layout = view.layOut();
  const row = view.findCurrent(layout);
  if (row === undefined) return;
  const { location, index } = row;
  const screenRow = layout.missingAbove + layout.rows.indexOf(row);
  state.cursor = { location, index, screenRow, isChosen: state.cursor.isChosen };
  moveTo(context, { location, index, screenRow, fills: true });
}

export function giveUpMoves({ jumps, scrolls }: Context): void {
  jumps.clear();
  scrolls.clear();
}

function leaveHit({ state }: Context): void {
  state.hit = undefined;
  if (state.isShiftedToHit) state.shift = 0;
  state.isShiftedToHit = false;
}

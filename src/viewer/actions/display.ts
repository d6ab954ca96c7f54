// The keys that change how lines are shown. Each stays on the current line.
import type { Context } from "../context.js";
import { holdCursor } from "./move.js";
import { findHitOnScreen, reveal } from "./reveal.js";

export function toggleWrap(context: Context): void {
  changeLayout(context, () => {
    context.state.wraps = !context.view.isWrapped;
    context.state.shift = 0;
  });
}

export function toggleNumbers(context: Context): void {
  changeLayout(context, () => {
    context.state.showsNumbers = !context.state.showsNumbers;
  });
}

/** From off to the record above, then to the mark if there is one, and off again. */
export function cycleElapsed(context: Context): void {
  const { state } = context;
  changeLayout(context, () => {
    if (state.elapsedSince === undefined) state.elapsedSince = "record above";
    else state.elapsedSince = state.elapsedSince === "record above" && state.marks.length > 0 ? "mark" : undefined;
    if (state.elapsedSince) context.say(`the time since the ${state.elapsedSince}`);
  });
}

export function togglePretty(context: Context): void {
  const { state } = context;
  context.jumps.add(() => {
    holdCursor(context);
    // A character of the one text says nothing of the other.
    state.anchor = { ...state.anchor, index: 0 };
    state.cursor = { ...state.cursor, index: 0 };
    state.hit = undefined;
    state.isPretty = !state.isPretty;
    context.say(state.isPretty ? "pretty" : "raw");
  });
}

/** A hit that shows on the current line stays on screen, however far into the line it is. */
export function changeLayout(context: Context, change: () => void): void {
  const { state, jumps } = context;
  const match = state.hit?.location === state.cursor.location ? findHitOnScreen(context) : undefined;
  const { location } = state.cursor;
  holdCursor(context);
  change();
  if (match) jumps.add(() => reveal(context, location, match));
}

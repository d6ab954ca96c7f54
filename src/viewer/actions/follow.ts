import type { Viewer } from "../viewer.js";
import { giveUpMoves, goToEnd, scrollRows } from "./move.js";

const LOOK_MS = 500;
/** A pipe that brings less than this between two looks is a live log, not a file that is being poured in. */
const LIVE_BYTES = 256 * 1024;

export function follow(viewer: Viewer): void {
  goToEnd(viewer);
  if (viewer.log.flow === "ended") viewer.say("the input has ended, so there is nothing to follow");
  else viewer.state.following = "on";
}

export function drawDividerOrScroll(viewer: Viewer): void {
  const { state, log } = viewer;
  if (state.following !== "on") scrollRows(1)(viewer);
  else log.notes.add(log.store.size, { kind: "divider", text: new Date().toTimeString().slice(0, "10:30:00".length) });
}

/** Ends one thing, the most recent kind first. */
export function cancel(viewer: Viewer): void {
  const { state, jumps, scrolls, chores, view } = viewer;
  const isCounting = view.hits?.progress !== undefined;
  if (state.mode) state.mode = undefined;
  else if (jumps.isWaiting || scrolls.isWaiting || chores.isWaiting || isCounting) {
    if (state.search && isCounting) state.search.isShown = false;
    giveUpMoves(viewer);
    viewer.say("cancelled");
    chores.clear();
  } else if (state.following !== "off") state.following = "off";
  else if (state.search?.isShown) state.search.isShown = false;
  else viewer.say("q quits");
}

/** `kubectl logs -f | tspin -u` is meant to be followed, and `cat big.log | tspin -u` to be read from its start. */
export function followLivePipe(viewer: Viewer, sizeBefore = -1): void {
  const { log, state } = viewer;
  const look = (): void => {
    if (viewer.hasSeenKey || log.flow !== "open" || state.following !== "off") return;
    const { size } = log.store;
    if (sizeBefore <= 0 || size - sizeBefore >= LIVE_BYTES || log.spool.trouble) followLivePipe(viewer, size);
    else {
      state.following = "on";
      viewer.refreshSoon();
    }
  };
  setTimeout(look, LOOK_MS).unref();
}

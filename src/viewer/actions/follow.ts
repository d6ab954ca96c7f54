import { statPath } from "../../input/file-stats.js";
import { isStdin } from "../../input/open-input.js";
import { attempt } from "../../support/errors.js";
import type { Context, HostContext } from "../context.js";
import { giveUpMoves, goToEnd } from "./move.js";
import { scrollRows } from "./scroll.js";

const LOOK_MS = 500;
/** A pipe that brings less than this between two looks is a live log, not a file that is being poured in. */
const LIVE_BYTES = 256 * 1024;
/** Of more files than this, none is missed. */
const MAX_WATCHED_FILES = 256;

export function follow(context: Context): void {
  goToEnd(context);
  if (context.view.log.flow === "ended") context.say("the input has ended, so there is nothing to follow");
  else context.state.following = "on";
}

export function drawDividerOrScroll(context: Context, count?: number): void {
  const { state } = context;
  const { notes, store } = context.view.log;
  if (state.offer === "skip Enter") return;
  if (state.following !== "on") scrollRows(1)(context, count);
  else notes.add(store.size, { kind: "divider", text: new Date().toTimeString().slice(0, "10:30:00".length) });
}

/** Ends one thing, the most recent kind first. */
export function cancel(context: HostContext): void {
  const { state, jumps, scrolls, backgroundTasks, view } = context;
  const isCounting = view.hits?.progress !== undefined;
  if (state.mode) state.mode = state.mode.parent;
  else if (jumps.isWaiting || scrolls.isWaiting || backgroundTasks.isWaiting || isCounting) {
    if (state.search && isCounting) state.search.isShown = false;
    giveUpMoves(context);
    context.say("cancelled");
    backgroundTasks.clear();
  } else if (state.rangeStart !== undefined) state.rangeStart = undefined;
  else if (state.following !== "off") state.following = "off";
  else if (state.search?.isShown) state.search.isShown = false;
  else context.say("q quits");
}

/** `kubectl logs -f | tspin -u` is meant to be followed, and `cat big.log | tspin -u` to be read from its start. */
export function followLivePipe(context: Context, sizeBefore = -1): void {
  const { state } = context;
  const { log } = context.view;
  const look = (): void => {
    if (state.hasSeenKey || log.flow !== "open" || state.following !== "off") return;
    const { size } = log.store;
    if (sizeBefore <= 0 || size - sizeBefore >= LIVE_BYTES || log.spool.trouble) followLivePipe(context, size);
    else {
      state.following = "on";
      context.refreshAtOnce();
    }
  };
  setTimeout(look, LOOK_MS).unref();
}

/** The follower waits in silence for a file that was removed, since a rotation looks the same. Returns the way to stop. */
export function watchForGoneFiles(context: HostContext): () => void {
  const { state, setup } = context;
  const isThere = (path: string): boolean => attempt(() => statPath(path))?.isFile === true;
  const paths = setup.inputs.length > MAX_WATCHED_FILES ? [] : setup.inputs;
  const files = paths.filter((path) => !isStdin(path) && isThere(path));
  const timer = setInterval(() => {
    const gone = state.following === "off" ? [] : files.filter((path) => !isThere(path));
    if (gone.length + state.goneFiles.length > 0) context.refreshAtOnce();
    state.goneFiles = gone;
  }, 2 * LOOK_MS).unref();
  return () => clearInterval(timer);
}

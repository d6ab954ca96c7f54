import { parseTimeSpan } from "../../records/time-span.js";
import { once } from "../../support/once.js";
import { count, percent } from "../frame/status-line.js";
import type { Action } from "../keys.js";
import { Prompt } from "../modes/prompt.js";
import { PENDING } from "../pending.js";
import { BLOCK, blockOf } from "../scan/query.js";
import type { Selection } from "../scan/selection.js";
import { findPieceStart } from "../store/pieces.js";
import type { View } from "../view.js";
import type { Viewer } from "../viewer.js";
import { jumpTo } from "./move.js";
import { findNearest } from "./search.js";

/** Numbers of more digits are epoch stamps. */
const LINE_NUMBER = /^(?:\d{1,9}|\d{1,3}(?:,\d{3})+)$/;
const SHARE = /^(\d+(?:\.\d+)?) ?%$/;
/** Up to this many blocks are read in order for a time. A longer stretch is taken to be sorted, and halved. */
const BLOCKS_READ_IN_ORDER = 128;

export function askWhereToGo(viewer: Viewer): void {
  const onEnter = (given: string): void => {
    const text = given.trim();
    const share = SHARE.exec(text)?.[1];
    if (LINE_NUMBER.test(text)) goToLine(viewer, Number(text.replaceAll(",", "")));
    else if (share !== undefined) goToShare(viewer, Number(share) / 100);
    else if (isTime(text)) goToTime(viewer, text);
    else if (text !== "") viewer.say(`cannot go to "${text}". Try 1200, 50%, 10:30, 15m, or a stamp from the log`);
  };
  const hint = "a line (1200), a share (50%) or a time (10:30)";
  viewer.open(new Prompt(viewer.state, { label: ":", hint, history: "go to", onEnter }));
}

export function goToError(isBackward: boolean): Action {
  return (viewer) =>
    viewer.jumps.add(() => {
      const { view } = viewer;
      viewer.activity = () => "looking for an error: Esc cancels";
      // At the end of a log the last error may be below the top line, where no key could scroll past it.
      const isAtEnd = view.layOut().showsEnd && view.requireCurrent()?.place !== view.state.cursor?.place;
      const place = findNearest(
        view,
        view.select({ kind: "error" }),
        isBackward,
        isBackward && isAtEnd ? "screen" : "line",
      );
      if (place !== undefined) jumpTo(viewer, place);
      else viewer.say(`no error ${isBackward ? "above" : "below"}${view.kept ? " in what the filters keep" : ""}`);
    });
}

function goToLine(viewer: Viewer, number: number): void {
  viewer.jumps.add(() => {
    const { numbers, log } = viewer.view;
    const { start, size } = log.store;
    viewer.activity = () => `counting lines ${percent(numbers.progress ?? 1)}: Esc cancels`;
    const offset = numbers.offsetOf(number);
    if (offset >= size && log.flow === "loading") throw PENDING;
    const isShown = goToOffset(viewer, offset);
    if (offset >= size) viewer.say(`the last line is ${count(numbers.lastNumber ?? 0)}`);
    else if (offset < start) viewer.say(`--lines has left out line ${count(number)}`);
    else if (!isShown) viewer.say(`the filters hide line ${count(number)}`);
  });
}

function goToShare(viewer: Viewer, share: number): void {
  viewer.jumps.add(() => {
    const { store, flow } = viewer.log;
    viewer.activity = () => "reading: Esc cancels";
    if (flow === "loading") throw PENDING;
    goToOffset(viewer, store.start + Math.floor(share * (store.size - store.start)));
  });
}

/** Or to the nearest line that is shown. Returns whether that is the one. */
function goToOffset(viewer: Viewer, offset: number): boolean {
  const { kept, log } = viewer.view;
  const piece = findPieceStart(log.store, offset);
  const place = kept ? (kept.after(piece - 1) ?? kept.before(piece)) : piece;
  if (place !== undefined) jumpTo(viewer, place);
  return place === piece;
}

function isTime(text: string): boolean {
  try {
    return parseTimeSpan(text) !== undefined;
  } catch {
    return false;
  }
}

function goToTime(viewer: Viewer, typed: string): void {
  const now = Date.now();
  const findLastTime = once(() => viewer.ask("lastTime", undefined));
  viewer.jumps.add(() => {
    const { view, log } = viewer;
    viewer.activity = () => `looking for ${typed}: Esc cancels`;
    if (log.flow === "loading") throw PENDING;
    const lastTime = findLastTime()();
    const place = findFirst(view, view.select({ kind: "time", since: { typed, now, lastTime } }));
    if (place !== undefined) jumpTo(viewer, place);
    else viewer.say(lastTime === undefined ? "no record has a time" : `no record is as late as ${typed}`);
  });
}

/** With a filter, a block with none says nothing of the blocks before it. */
function findFirst({ kept, log: { store } }: View, late: Selection): number | undefined {
  let [low, high] = [blockOf(store.start), blockOf(late.size)];
  const isLong = high - low > BLOCKS_READ_IN_ORDER && kept === undefined && !store.extent.hasLabels;
  while (isLong && high - low > 2) {
    const middle = (low + high) >> 1;
    if (late.hasAnyIn(middle)) high = middle;
    else low = middle;
  }
  return late.after(low * BLOCK - 1) ?? late.after(-1);
}

import type { Action, Context, HostContext, PromptContext } from "../context.js";
import { count, percent } from "../frame/numbers.js";
import { openPrompt } from "../modes/prompt.js";
import { type MayWait, PENDING } from "../pending.js";
import { findPieceStart } from "../store/pieces.js";
import { goToTime, isTime } from "./go-to-time.js";
import { jumpTo } from "./move.js";
import { quit } from "./quit.js";
import { stepThrough } from "./search.js";

/** Numbers of more digits are epoch stamps. */
const LINE_NUMBER = /^(?:\d{1,9}|\d{1,3}(?:,\d{3})+)$/;
const SHARE = /^(\d+(?:\.\d+)?) ?%$/;

export function askWhereToGo(context: PromptContext & HostContext): void {
  const onEnter = (given: string): void => {
    const text = given.trim();
    const share = SHARE.exec(text)?.[1];
    if (LINE_NUMBER.test(text)) goToLine(context, Number(text.replaceAll(",", "")));
    else if (share !== undefined) goToPercent(context, Number(share));
    else if (isTime(text)) goToTime(context, text);
    else if (text !== "") context.say(`cannot go to "${text}". Try 1200, 50%, 10:30, 15m, or a stamp from the log`);
  };
  const hint = "a line (1200), a share (50%) or a time (10:30)";
  // As in less, :q needs no Enter.
  const firstKeys = { q: () => quit(context), Q: () => quit(context) };
  openPrompt(context, { label: ":", hint, history: "go to", onEnter, firstKeys });
}

export function goToError(isBackward: boolean): Action {
  return (context, errors = 1) => {
    const findNext = stepThrough(isBackward, errors);
    const step = (): MayWait<void> => {
      const { view, state } = context;
      const layout = view.layOut();
      const current = view.requireCurrent(layout)?.location ?? state.anchor.location;
      // After G, the last line may itself be the last error.
      const includesCurrent =
        isBackward && !state.cursor.isChosen && layout.showsEnd && current === layout.rows.at(-1)?.location;
      const location = findNext(view, view.find({ kind: "error" }), includesCurrent ? current + 1 : current);
      if (location !== undefined) jumpTo(context, location);
      else context.say(`no error ${isBackward ? "above" : "below"}${view.kept ? " in what the filters keep" : ""}`);
    };
    context.jumps.add(step, { activity: () => "looking for an error: Esc cancels" });
  };
}

/** With a count, `g` and `G` go to that line. */
export function goToLineOr(action: Action): Action {
  return (context, number) => (number === undefined ? action(context) : goToLine(context, number));
}

export function goToLine(context: Context, number: number): void {
  const step = (): MayWait<void> => {
    const { numbers, log } = context.view;
    const { start, size } = log.store;
    const offset = numbers.offsetOf(number);
    if (offset >= size && log.flow === "loading") throw PENDING;
    const isShown = goToOffset(context, offset);
    if (offset >= size) context.say(`the last line is ${count(numbers.lastNumber ?? 0)}`);
    else if (offset < start) context.say(`--lines has left out line ${count(number)}`);
    else if (!isShown) context.say(`the filters hide line ${count(number)}`);
  };
  context.jumps.add(step, {
    activity: () => `counting lines ${percent(context.view.numbers.progress ?? 1)}: Esc cancels`,
  });
}

export function goToPercent(context: Context, share?: number): void {
  if (share === undefined) {
    context.say("give a share first, as in 50% or :50%");
    return;
  }
  const step = (): MayWait<void> => {
    const { store, flow } = context.view.log;
    if (flow === "loading") throw PENDING;
    goToOffset(context, store.start + Math.floor((share / 100) * (store.size - store.start)));
  };
  context.jumps.add(step, { activity: () => "reading: Esc cancels" });
}

/** Or to the nearest line that is shown. Returns whether that is the one. */
function goToOffset(context: Context, offset: number): MayWait<boolean> {
  const { kept, log } = context.view;
  const piece = findPieceStart(log.store, offset);
  const location = kept ? (kept.after(piece - 1) ?? kept.before(piece)) : piece;
  if (location !== undefined) jumpTo(context, location);
  return location === piece;
}

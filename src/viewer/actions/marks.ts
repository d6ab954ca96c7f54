import type { Context } from "../context.js";
import { count } from "../frame/numbers.js";
import { holdCurrentLine, jumpTo } from "./move.js";

export function toggleMark(context: Context): void {
  context.jumps.add(() => {
    const { state, view } = context;
    const location = view.requireCurrent()?.location;
    if (location === undefined) return context.say("there is no line to mark");
    holdCurrentLine(context);
    const isNew = !state.marks.includes(location);
    state.marks = isNew ? [...state.marks, location] : state.marks.filter((mark) => mark !== location);
    if (state.marks.length === 0 && state.elapsedSince === "mark") state.elapsedSince = "record above";
    context.say(isNew ? "marked: ' comes back here" : "unmarked");
  });
}

/** After the last mark comes the first. */
export function goToNextMark(context: Context): void {
  context.jumps.add(() => {
    const { state, view } = context;
    const marks = state.marks.toSorted((a, b) => a - b);
    const { document } = view;
    const current = view.requireCurrent()?.location ?? -1;
    const inTurn = [...marks.filter((mark) => mark > current), ...marks.filter((mark) => mark <= current)];
    const next = inTurn.find((mark) => document.from(mark) === mark);
    if (marks.length === 0) context.say("no line is marked: m marks the current one");
    else if (next === undefined) context.say(`the filters hide ${count(marks.length, "mark")}: Tab turns them off`);
    else jumpTo(context, next);
  });
}

import { Level } from "../../kernel/index.js";
import { describeError } from "../../support/errors.js";
import type { Action, Context, HostContext, PromptContext } from "../context.js";
import {
  describeFilters,
  type FilterEntry,
  type Filters,
  hidesAny,
  type Kind,
  toEntry,
  withoutKinds,
} from "../filters.js";
import { count } from "../frame/numbers.js";
import { findInputsNamed } from "../input-names.js";
import { openPrompt } from "../modes/prompt.js";
import { keyOf, type Query } from "../scan/query.js";
import { JobError } from "../scan/scan-thread.js";
import { parsePattern, toCondition } from "../typed-pattern.js";
import { giveUpMoves, holdCurrentLine, holdCursor } from "./move.js";

const CONTEXTS = [2, 5];
const MAX_UNDONE = 100;

/** Puts the filters in force, if they were off. The cursor stays where it is. */
export function changeFilters(context: Context, change: Partial<Filters>, areOff = false): void {
  const { state } = context;
  const { filters, areFiltersOff } = state;
  const changed = { ...filters, ...change };
  if (areOff === areFiltersOff && keyOf(changed) === keyOf(filters)) return;
  holdCursor(context);
  context.scrolls.clear();
  state.earlierFilters = [...state.earlierFilters.slice(1 - MAX_UNDONE), { filters, areFiltersOff }];
  state.filters = changed;
  state.areFiltersOff = areOff;
}

/** In place of all the entries of some kinds. */
export function replaceKinds(context: Context, kinds: Kind[], added: FilterEntry[]): void {
  changeFilters(context, { entries: [...withoutKinds(context.state.filters.entries, ...kinds), ...added] });
}

/** One that is there already is switched on, and not doubled. */
export function addFilter(context: Context, entry: FilterEntry): void {
  const others = context.state.filters.entries.filter(({ condition }) => keyOf(condition) !== keyOf(entry.condition));
  changeFilters(context, { entries: [...others, entry] });
}

export function undoFilters(context: Context): void {
  const { state } = context;
  const earlier = state.earlierFilters.at(-1);
  if (earlier === undefined) {
    context.say("there is no change of filters to undo");
    return;
  }
  holdCursor(context);
  context.scrolls.clear();
  Object.assign(state, earlier);
  state.earlierFilters = state.earlierFilters.slice(0, -1);
  context.say(describeFilters(state.filters).length > 0 ? "undone" : "undone: no filter is left");
}

export function setLevel(level: Level): Action {
  return (context) => replaceKinds(context, ["level"], level === Level.None ? [] : [toEntry({ kind: "level", level })]);
}

export function askForFilter(context: PromptContext): void {
  const onEnter = (text: string): void => {
    if (text === "") replaceKinds(context, ["text", "input", "pattern"], []);
    else if (text === "!") context.say("say what to drop, as in &!healthcheck");
    else addFilter(context, parseFilter(context, text));
  };
  openPrompt(context, { label: "&", hint: "text keeps, !text drops, nothing clears", history: "filter", onEnter });
}

/** What is typed after `&` chooses inputs if it names some, and else is a pattern. */
export function parseFilter({ view }: Context, text: string): FilterEntry {
  const drops = text.startsWith("!");
  const typed = text.slice(Number(drops));
  const names = findInputsNamed(view.log.inputNames, typed);
  return names.length > 0 ? toEntry({ kind: "input", names, drops }, typed) : textFilter(typed, drops);
}

export function textFilter(typed: string, drops: boolean): FilterEntry {
  return toEntry({ ...toCondition(parsePattern(typed), "&"), drops, scope: "event" }, typed);
}

/** It stays on the line that is pointed at, to be read with the lines round it. */
export function toggleFilters(context: Context): void {
  const { state } = context;
  context.jumps.add(() => {
    if (!hidesAny(state.filters)) return context.say("no filter is set: try 1, 2 or &");
    if (context.view.requireCurrent()) holdCurrentLine(context);
    changeFilters(context, {}, !state.areFiltersOff);
  });
}

export function cycleContext(context: Context): void {
  const { filters } = context.state;
  const { before = 0, after = 0 } = filters.context ?? {};
  const lines = CONTEXTS.find((each) => each > Math.max(before, after)) ?? 0;
  holdCurrentLine(context);
  changeFilters(context, { context: lines > 0 ? { before: lines, after: lines } : undefined });
  if (!hidesAny(filters)) context.say(`${count(lines, "line")} of context, once a filter is set`);
}

/** A scan that failed would fail again, so what it was for is given up: the pattern to blame, or else all of it. */
export function switchOffFailed(context: HostContext, { target }: Query, error: unknown): void {
  const { state } = context;
  const runaway = keyOf(error instanceof JobError ? error.runawaySources : []);
  const isBlamed = ({ condition, isOn }: FilterEntry): boolean =>
    isOn && condition.kind === "text" && keyOf(condition.sources) === runaway;
  const { entries } = state.filters;
  if (entries.some(isBlamed))
    state.filters = {
      ...state.filters,
      entries: entries.map((each) => (isBlamed(each) ? { ...each, isOn: false } : each)),
    };
  else if (target === undefined) state.areFiltersOff = true;
  else if (target.kind === "text") {
    const isStillWanted = keyOf(state.search?.matcher.pattern.sources) === keyOf(target.sources);
    if (!isStillWanted) return;
    state.search = undefined;
  }
  giveUpMoves(context);
  context.say(`cancelled: ${describeError(error).trim()}`);
  context.backgroundTasks.clear();
}

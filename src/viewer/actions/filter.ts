import { abbreviate } from "../../config/regex/compile-pattern.js";
import type { Level } from "../../kernel/index.js";
import { type Filters, hidesAny, type Pattern, type TextFilter } from "../filters.js";
import { count } from "../frame/status-line.js";
import type { Action } from "../keys.js";
import { Prompt } from "../modes/prompt.js";
import type { Query } from "../scan/query.js";
import { parsePattern } from "../search.js";
import type { Viewer } from "../viewer.js";
import { giveUpMoves, holdCurrentLine } from "./move.js";

const CONTEXTS = [2, 5];

/** Puts the filters in force, if they were off. The current line stays where it is. */
export function changeFilters(viewer: Viewer, change: Partial<Filters>, areOff = false): void {
  const { state } = viewer;
  holdCurrentLine(viewer);
  viewer.scrolls.clear();
  state.filters = { ...state.filters, ...change };
  state.areFiltersOff = areOff;
}

export function setLevel(level: Level): Action {
  return (viewer) => changeFilters(viewer, { level });
}

export function askForFilter(viewer: Viewer): void {
  const { state } = viewer;
  const onEnter = (text: string): void => {
    if (text === "") changeFilters(viewer, { texts: [], patterns: [] });
    else if (text === "!") viewer.say("say what to drop, as in &!healthcheck");
    else changeFilters(viewer, { texts: [...state.filters.texts, parseFilter(viewer, text)] });
  };
  const hint = "text keeps, !text drops, nothing clears";
  viewer.jobs.warmUp();
  viewer.open(new Prompt(state, { label: "&", hint, history: "filter", onEnter }));
}

function parseFilter({ log }: Viewer, text: string): TextFilter {
  const drops = text.startsWith("!");
  const { typed, sources, ignoresCase } = parsePattern(text.slice(Number(drops)));
  return { typed, sources, ignoresCase, drops, scope: log.hasInputNamed(typed) ? "input" : "headed record" };
}

export function toggleFilters(viewer: Viewer): void {
  const { state } = viewer;
  viewer.jumps.add(() => {
    if (hidesAny(state.filters)) changeFilters(viewer, {}, !state.areFiltersOff);
    else viewer.say("no filter is set: try 1, 2 or &");
  });
}

export function cycleContext(viewer: Viewer): void {
  const { filters } = viewer.state;
  const { before = 0, after = 0 } = filters.context ?? {};
  const lines = CONTEXTS.find((each) => each > Math.max(before, after)) ?? 0;
  changeFilters(viewer, { context: lines > 0 ? { before: lines, after: lines } : undefined });
  if (!hidesAny(filters)) viewer.say(`${count(lines, "line")} of context, once a filter is set`);
}

/** A scan that failed would fail again, so what it was for is given up: the pattern to blame, or else all of it. */
export function dropFailedPattern(viewer: Viewer, { target, filters }: Query, reason: string): void {
  const { state } = viewer;
  const isBlamed = ({ sources }: Pattern): boolean => sources.some((each) => reason.includes(` ${abbreviate(each)}:`));
  const blamed = filters.texts.filter(isBlamed).map(({ typed }) => typed);
  if (blamed.length > 0)
    state.filters = { ...state.filters, texts: state.filters.texts.filter(({ typed }) => !blamed.includes(typed)) };
  else if (target === undefined) state.areFiltersOff = true;
  else if (target.kind === "text") {
    if (state.search?.pattern.typed !== target.pattern.typed) return;
    state.search = undefined;
  }
  giveUpMoves(viewer);
  viewer.say(`cancelled: ${reason.trim()}`);
  viewer.chores.clear();
}

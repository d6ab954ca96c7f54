import { compileTest } from "../../filter/conditions/compile-test.js";
import { describeEmptyWindow } from "../../filter/conditions/time-test.js";
import type { TimeCondition } from "../../filter/spec.js";
import { parseTimeSpan } from "../../records/time/time-span.js";
import { findZone } from "../../records/time/zone.js";
import { ConfigError } from "../../support/errors.js";
import { once } from "../../support/once.js";
import type { Context, PromptContext } from "../context.js";
import { type FilterEntry, toEntry, toSpec, withoutKinds } from "../filters.js";
import { openPrompt } from "../modes/prompt.js";
import { changeFilters, replaceKinds } from "./filter.js";

export type TimeBound = Pick<TimeCondition, "kind" | "typed" | "isExclusive">;

/** These stand for the record's time, whatever its key or stamp. */
const TIME_COMPARISON = /^(?:time|timestamp|@timestamp|ts)\s*([<>]=?)\s*(["']?)(.+?)\2$/i;
const ORDERS_TIMES = /(?:^|[\s(!])(?:time|timestamp|@timestamp|ts)\s*[<>]=?\s*["']?\d+[:-]\d/i;
const AND = /\s+and\s+|\s*&&\s*/i;
const NOT_A_LIST = /\b(?:or|not)\b|\|\||\(/i;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;

export function askForQuery(context: PromptContext): void {
  const onEnter = (text: string): void => {
    if (text.trim() === "") replaceKinds(context, ["query", "since", "until"], []);
    else applyQuery(context, text.trim());
  };
  const hint = "a query, as in status>=500 or time>14:30; nothing clears";
  openPrompt(context, { label: "=", hint, history: "where", onEnter });
}

/** Its comparisons of `time` set the window of time. The rest is added as a query, in place of `replaced`. */
export function applyQuery(context: Context, text: string, replaced?: FilterEntry): void {
  const { bounds, rest } = splitOffTimes(text);
  const { entries } = context.state.filters;
  const ignoresCase = entries.some(({ condition }) => condition.kind === "query" && condition.ignoresCase);
  const query = rest === "" ? undefined : toEntry({ kind: "query", option: "query", queries: [rest], ignoresCase });
  const edit = (all: FilterEntry[]): FilterEntry[] => [
    ...all.filter((each) => each !== replaced),
    ...(query ? [query] : []),
  ];
  if (ORDERS_TIMES.test(rest)) context.say("write times as in time>14:30, and join them to the rest with and");
  else if (query && !isAccepted(context, () => compileTest(query.condition))) return;
  else if (bounds.length > 0) setWindow(context, bounds, edit);
  else changeFilters(context, { entries: edit(entries) });
}

/** Each bound replaces the one of its kind. `edit` makes other changes with it, which are undone together. */
export function setWindow(
  context: Context,
  bounds: TimeBound[],
  edit = (all: FilterEntry[]): FilterEntry[] => all,
): void {
  const { state } = context;
  if (!isAccepted(context, () => bounds.map(({ typed }) => parseTimeSpan(typed)))) return;
  const now = Date.now();
  const askLastTime = once(() => context.ask("lastTime", undefined));
  context.jumps.add(() => {
    const lastTime = askLastTime()();
    const others = withoutKinds(edit(state.filters.entries), ...bounds.map(({ kind }) => kind));
    const added = bounds.map((bound) => toEntry({ ...bound, option: bound.kind, now, lastTime }));
    changeFilters(context, { entries: [...others, ...added] });
    const fault = describeEmptyWindow(toSpec(state.filters), findZone(context.view.log.store.extent.reading?.zoneName));
    if (fault) context.say(fault);
  });
}

/** Says what is wrong, if `check` finds something. */
export function isAccepted(context: Context, check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    context.say(error.message.replace(/^query: /, ""));
    return false;
  }
}

function splitOffTimes(text: string): { bounds: TimeBound[]; rest: string } {
  const quoted = text.match(QUOTED) ?? [];
  const isList = !NOT_A_LIST.test(text.replace(QUOTED, "")) && !quoted.some((each) => AND.test(each));
  const terms = isList ? text.split(AND) : [];
  const bounds = terms.map(toBound);
  if (!bounds.some(Boolean)) return { bounds: [], rest: text };
  const rest = terms.filter((_, i) => bounds[i] === undefined).join(" and ");
  return { bounds: bounds.filter((bound) => bound !== undefined), rest };
}

/** A number, or an amount such as `250ms`, is left to the query: a field named `time` may be a duration. */
function toBound(term: string): TimeBound | undefined {
  const [, relation, , typed] = TIME_COMPARISON.exec(term) ?? [];
  if (typed === undefined || !/\d[:/-]\d|^(?:today|yesterday|now)\b| ago$/i.test(typed)) return undefined;
  return relation.startsWith(">") ? { kind: "since", typed } : { kind: "until", typed, isExclusive: relation === "<" };
}

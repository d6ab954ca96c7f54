import type { Action, Context, PromptContext } from "../context.js";
import { percent } from "../frame/numbers.js";
import { openPrompt } from "../modes/prompt.js";
import { type MayWait, PENDING } from "../pending.js";
import type { MatchIndex } from "../scan/match-index.js";
import { type Match, ScreenMatcher, type Search } from "../search.js";
import { parsePattern } from "../typed-pattern.js";
import type { View } from "../view.js";
import { isOnScreen, reveal } from "./reveal.js";

interface Seeking {
  isBackward: boolean;
  /** It goes on from the last hit, if that is on screen. */
  isRepeat: boolean;
  /** The key that would wrap round if it were pressed again. Without one, the search wraps round at once. */
  wrappingKey?: string;
  /** How many hits on it goes. */
  count: number;
}

export function askForSearch(isBackward: boolean): Action<PromptContext> {
  return (context) => {
    const onEnter = (text: string): void => {
      const typed = text || context.state.search?.matcher.pattern.typed;
      if (typed === undefined) return;
      if (context.state.search) context.jumps.clear();
      startSearch(context, typed, { isBackward, isRepeat: text === "" });
    };
    openPrompt(context, { label: isBackward ? "?" : "/", hint: "search", history: "search", onEnter });
  };
}

export function startSearch(context: Context, typed: string, { isBackward = false, isRepeat = false } = {}): void {
  const { state } = context;
  state.search = { matcher: new ScreenMatcher(parsePattern(typed)), isBackward, isShown: true };
  seek(context, state.search, { isBackward, isRepeat, count: 1 });
}

export function repeatSearch(isReversed: boolean): Action {
  return (context, count = 1) => {
    const { search, offer } = context.state;
    if (search === undefined) return context.say("nothing has been searched for yet: press /");
    search.isShown = true;
    const isBackward = search.isBackward !== isReversed;
    const key = isReversed ? "N" : "n";
    const wrappingKey = offer === (isBackward ? "wrap up" : "wrap down") ? undefined : key;
    seek(context, search, { isBackward, isRepeat: true, wrappingKey, count });
  };
}

/**
 * A step that finds the `count`th of an index beyond a location, or the furthest if there are fewer. It remembers how far
 * it has come, since it may have to wait.
 */
export function stepThrough(
  isBackward: boolean,
  count: number,
): (view: View, index: MatchIndex, from: number) => MayWait<number | undefined> {
  let left = count;
  let reached: number | undefined;
  return (view, index, from) => {
    for (; left > 0; left--) {
      const next = isBackward ? index.before(reached ?? from) : index.after(reached ?? from);
      if (next === undefined && !isBackward && view.log.flow === "loading") throw PENDING;
      if (next === undefined) break;
      reached = next;
    }
    return reached;
  };
}

function seek(context: Context, search: Search, { isBackward, isRepeat, wrappingKey, count }: Seeking): void {
  const { state } = context;
  const findNext = stepThrough(isBackward, count);
  const step = (): MayWait<void> => {
    const { view } = context;
    const { hits } = view;
    if (hits === undefined || state.search !== search) return;
    if (isRepeat && count === 1 && stepInsideLine(context, search, isBackward)) return;
    const next = findNext(view, hits, findOrigin(view, isBackward, isRepeat));
    const location = next ?? (isBackward ? hits.before(Number.POSITIVE_INFINITY) : hits.after(-1));
    if (location === undefined)
      context.say(`not found${view.kept ? " in what the filters keep" : ""}: ${search.matcher.pattern.typed}`);
    else if (next === undefined && wrappingKey) {
      context.say(`no more hits ${isBackward ? "above" : "below"}: ${wrappingKey} again wraps round`);
      state.nextOffer = isBackward ? "wrap up" : "wrap down";
    } else {
      goToHitIn(context, search, location);
      if (next === undefined) context.say(`wrapped round to the ${isBackward ? "last" : "first"} hit`);
    }
  };
  context.jumps.add(step, { activity: () => `searching ${percent(context.view.hits?.progress ?? 1)}: Esc cancels` });
}

/** The location beyond which a search looks. As in less, it covers the screen, unless a jump has chosen a line there. */
function findOrigin(view: View, isBackward: boolean, isRepeat: boolean): MayWait<number> {
  const { hit, cursor, anchor } = view.state;
  const layout = view.layOut();
  const current = view.requireCurrent(layout);
  if (isRepeat && hit && layout.rows.some(({ location }) => location === hit.location)) return hit.location;
  if (!cursor.isChosen && layout.missingAbove > 0) throw PENDING;
  const edge = isBackward ? layout.rows.at(-1) : layout.rows[0];
  const first = (cursor.isChosen ? current : edge)?.location ?? anchor.location;
  return isBackward ? Math.floor(first) + 1 : Math.ceil(first) - 1;
}

/** A long line may have more matches than the screen shows. */
function stepInsideLine(context: Context, search: Search, isBackward: boolean): MayWait<boolean> {
  const { view } = context;
  const { hit, cursor } = context.state;
  const layout = view.layOut();
  const row = layout.rows.find(({ location }) => location === hit?.location);
  if (hit === undefined || row === undefined || cursor.location !== hit.location) return false;
  const [matches] = search.matcher.findIn([row.line]);
  const isUnseen = (match: Match): boolean => !isOnScreen(view, layout, row.location, match);
  const next = isBackward
    ? matches.findLast((match) => match.from < hit.index && isUnseen(match))
    : matches.find((match) => match.from > hit.index && isUnseen(match));
  if (next) goToMatch(context, row.location, next);
  return next !== undefined;
}

function goToHitIn(context: Context, search: Search, location: number): MayWait<void> {
  const { state, view } = context;
  // Only this look-up can wait. The second gives all of a chopped line, once the cursor is on it.
  view.rows.lineAt(location);
  state.cursor = { location, index: 0, isChosen: true };
  const [matches] = search.matcher.findIn([view.rows.lineAt(location)]);
  goToMatch(context, location, matches[0] ?? { from: 0, to: 0 });
}

function goToMatch(context: Context, location: number, match: Match): MayWait<void> {
  context.state.hit = { location, index: match.from };
  context.state.cursor = { location, index: match.from, isChosen: true };
  reveal(context, location, match);
}

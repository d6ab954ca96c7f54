// Digits are level keys and counts. A level key acts at once, and is taken back if it turns out to be part of a count.
import type { Context } from "../context.js";
import type { TypedDigits } from "../state.js";

/** After this long, level keys are no longer straight before the next key. */
const STRAIGHT_MS = 1000;
const MAX_DIGITS = 15;
const LEVEL_KEYS = /^[1-4]+$/;

/** Returns whether the digit may be a level key. */
export function takeDigit(context: Context, digit: string): boolean {
  const { state } = context;
  const { filters, areFiltersOff, earlierFilters, anchor, cursor } = state;
  // No count begins with a zero, so that belongs to the digits before it however late it comes.
  const last = state.typedDigits && (digit === "0" || !hasLapsed(state.typedDigits)) ? state.typedDigits : undefined;
  const digits = ((last?.digits ?? "") + digit).slice(0, MAX_DIGITS);
  if (digits === "0") {
    context.say("a count begins with 1 to 9, and 4 shows every level");
    return false;
  }
  const before = last?.before ?? { filters, areFiltersOff, earlierFilters, anchor, cursor };
  state.typedDigits = { digits, typedAt: performance.now(), before };
  if (LEVEL_KEYS.test(digits)) return true;
  takeBackLevels(context, state.typedDigits);
  context.say(`${digits}: now a motion, such as j or G`);
  return false;
}

/** The count for the key that has ended the digits, if that is a motion and they are one. */
export function takeCount(context: Context, isMotion: boolean): number | undefined {
  const typed = context.state.typedDigits;
  context.state.typedDigits = undefined;
  if (typed === undefined || !isMotion || hasLapsed(typed)) return undefined;
  if (typed.digits.length === 1 && LEVEL_KEYS.test(typed.digits)) return undefined;
  takeBackLevels(context, typed);
  return Number(typed.digits);
}

function hasLapsed({ digits, typedAt }: TypedDigits): boolean {
  return LEVEL_KEYS.test(digits) && performance.now() - typedAt > STRAIGHT_MS;
}

function takeBackLevels({ state }: Context, { before }: TypedDigits): void {
  if (state.filters !== before.filters || state.areFiltersOff !== before.areFiltersOff) Object.assign(state, before);
}

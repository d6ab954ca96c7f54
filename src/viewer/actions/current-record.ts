import type { Context } from "../context.js";
import { type MayWait, PENDING } from "../pending.js";
import type { Span } from "../scan/line-reader.js";

/** A step that asks the scanner about the current line, once that is known. It gives nothing if no line shows. */
export function askOfCurrentLine<Answer>(
  context: Context,
  ask: (offset: number) => () => MayWait<Answer>,
): () => MayWait<Answer | undefined> {
  let findAnswer: (() => MayWait<Answer>) | undefined;
  return () => {
    if (findAnswer) return findAnswer();
    // After G, the last line of the files is meant, and not the last that has been read.
    if (context.state.following === "loading" && context.view.log.flow === "loading") throw PENDING;
    const offset = context.view.requireCurrent()?.location;
    if (offset === undefined) return undefined;
    findAnswer = ask(offset);
    return findAnswer();
  };
}

/** The pieces from where `v` was pressed to the current line. Nothing if there is no range. */
export function findRangeSpan({ state, view }: Context): MayWait<Span | undefined> {
  const range = state.rangeStart === undefined ? undefined : view.findRange(view.requireCurrent());
  return range && { from: Math.max(range.first, view.log.store.start), to: view.document.endOf(range.last) };
}

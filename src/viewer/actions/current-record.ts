import type { Context } from "../context.js";
import type { MayWait } from "../pending.js";
import type { Span } from "../scan/line-reader.js";
import type { EventText } from "../scan/read-event.js";

/** A step that looks up the current line's record, as far as it is one event. It gives nothing if no line shows. */
export function lookUpCurrentEvent(context: Context, maxBytes: number): () => MayWait<EventText | undefined> {
  let findEvent: (() => MayWait<EventText>) | undefined;
  return () => {
    if (findEvent) return findEvent();
    const offset = context.view.requireCurrent()?.location;
    if (offset === undefined) return undefined;
    findEvent = context.ask("event", { offset, maxBytes });
    return findEvent();
  };
}

/** The pieces from where `v` was pressed to the current line. Nothing if there is no range. */
export function findRangeSpan({ state, view }: Context): MayWait<Span | undefined> {
  const range = state.rangeStart === undefined ? undefined : view.findRange(view.requireCurrent());
  return range && { from: Math.max(range.first, view.log.store.start), to: view.document.endOf(range.last) };
}

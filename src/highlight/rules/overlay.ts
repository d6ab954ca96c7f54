import { MARKS, markStyle, marks, NO_STYLE } from "../marks.js";
import type { TripleList } from "../triple-list.js";

const BENEATH = new Int32Array(MARKS.length);

/** Lays `start, end, style` spans, in order and apart, over the marks. The lower style resumes after each. */
export function overlay(spans: TripleList): void {
  if (spans.length === 0) return;
  const count = marks.length;
  BENEATH.set(MARKS.subarray(0, count));
  marks.length = 0;
  const { items } = spans;
  let next = 0;
  let beneath = NO_STYLE;
  for (let i = 0; i < spans.length; i += 3) {
    for (; next < count && BENEATH[next] <= items[i + 1]; next += 2) {
      beneath = BENEATH[next + 1];
      if (BENEATH[next] < items[i]) markStyle(BENEATH[next], beneath);
    }
    markStyle(items[i], items[i + 2]);
    markStyle(items[i + 1], beneath);
  }
  MARKS.set(BENEATH.subarray(next, count), marks.length);
  marks.length += count - next;
}

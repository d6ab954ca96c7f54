import type { TripleList } from "../../support/triple-list.js";
import { NO_STYLE } from "../kernel/marks.js";
import { MARKS } from "../kernel/memory.js";

/** Past this many entries, moving them as a block beats a loop. */
const LONG_RUN = 32;

/**
 * Lays `start, end, style` spans, in order and apart, over `count` entries of `MARKS`, and returns the new count.
 * The lower style resumes after each span.
 */
export function overlay(count: number, { items, length }: TripleList): number {
  if (length === 0) return count;
  const list = MARKS;
  // A span adds four entries at most, so with the old ones moved up by that much, writing never overtakes reading.
  // Where the list has not that much room, it still has an entry more for each byte than any text can use.
  const first = Math.min((4 * length) / 3, list.length - count);
  const last = first + count;
  list.copyWithin(first, 0, count);
  let read = first;
  let written = 0;
  let beneath = NO_STYLE;
  for (let i = 0; i < length; i += 3) {
    const runStart = read;
    while (read + LONG_RUN < last && list[read + LONG_RUN] < items[i]) read += LONG_RUN;
    if (read > runStart) list.copyWithin(written, runStart, read);
    written += read - runStart;
    for (; read < last && list[read] <= items[i + 1]; read += 2) {
      beneath = list[read + 1];
      if (list[read] >= items[i]) continue;
      list[written++] = list[read];
      list[written++] = beneath;
    }
    list[written++] = items[i];
    list[written++] = items[i + 2];
    list[written++] = items[i + 1];
    list[written++] = beneath;
  }
  list.copyWithin(written, read, last);
  return written + last - read;
}

import { NO_STYLE } from "../kernel/marks.js";
import { MARKS } from "../kernel/memory.js";
import type { TripleList } from "../triple-list.js";

/** Past this many entries, copying as a block beats a loop. */
const LONG_RUN = 128;
let scratch = new Int32Array(0);

/**
 * Lays `start, end, style` spans, in order and apart, over `count` entries of `MARKS`, and returns the new count.
 * The lower style resumes after each span.
 */
export function overlay(count: number, spans: TripleList): number {
  if (spans.length === 0) return count;
  if (scratch.length < count) scratch = new Int32Array(2 * count);
  scratch.set(MARKS.subarray(0, count));
  return merge(scratch, count, spans, MARKS);
}

function merge(beneath: Int32Array, count: number, { items, length }: TripleList, merged: Int32Array): number {
  let read = 0;
  let written = 0;
  for (let i = 0; i < length; i += 3) {
    const first = read;
    while (read + LONG_RUN < count && beneath[read + LONG_RUN] < items[i]) read += LONG_RUN;
    if (read > first) merged.set(beneath.subarray(first, read), written);
    for (written += read - first; read < count && beneath[read] < items[i]; ) {
      merged[written++] = beneath[read++];
      merged[written++] = beneath[read++];
    }
    while (read < count && beneath[read] <= items[i + 1]) read += 2;
    merged[written++] = items[i];
    merged[written++] = items[i + 2];
    merged[written++] = items[i + 1];
    merged[written++] = read > 0 ? beneath[read - 1] : NO_STYLE;
  }
  merged.set(beneath.subarray(read, count), written);
  return written + count - read;
}

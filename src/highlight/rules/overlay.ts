import { NO_STYLE } from "../kernel/marks.js";
import { MARKS } from "../kernel/memory.js";
import type { TripleList } from "../triple-list.js";

/** The marks as they were before the spans. */
let beneath = new Int32Array(0);
const STRIDE = 64;

/**
 * Lays `start, end, style` spans, in order and apart, over `count` entries of `MARKS`, and returns the new count.
 * The lower style resumes after each span.
 */
export function overlay(count: number, { items, length }: TripleList): number {
  if (length === 0) return count;
  if (beneath.length < count) beneath = new Int32Array(2 * count);
  beneath.set(MARKS.subarray(0, count));
  let read = 0;
  let written = 0;
  for (let i = 0; i < length; i += 3) {
    const first = read;
    read = findFirstMarkFrom(items[i], read, count);
    written = copyMarks(first, read, written);
    while (read < count && beneath[read] <= items[i + 1]) read += 2;
    MARKS[written++] = items[i];
    MARKS[written++] = items[i + 2];
    MARKS[written++] = items[i + 1];
    MARKS[written++] = read > 0 ? beneath[read - 1] : NO_STYLE;
  }
  return copyMarks(read, count, written);
}

/** In long strides first, since spans are often far apart. */
function findFirstMarkFrom(position: number, read: number, count: number): number {
  while (read + STRIDE < count && beneath[read + STRIDE] < position) read += STRIDE;
  while (read < count && beneath[read] < position) read += 2;
  return read;
}

function copyMarks(from: number, end: number, to: number): number {
  if (end - from > STRIDE) MARKS.set(beneath.subarray(from, end), to);
  else for (let i = from; i < end; i++) MARKS[to + i - from] = beneath[i];
  return to + end - from;
}

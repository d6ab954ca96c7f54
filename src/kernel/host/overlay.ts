import type { TripleList } from "../../support/triple-list.js";
import { Address } from "../abi/layout.js";
import { NO_STYLE } from "../abi/scanning.js";
import { integersAt } from "./instance.js";

const MARKS = integersAt(Address.Marks, (Address.Found - Address.Marks) / 4);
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
    const start = Address.Text + items[i];
    const end = Address.Text + items[i + 1];
    const runStart = read;
    while (read + LONG_RUN < last && list[read + LONG_RUN] < start) read += LONG_RUN;
    if (read > runStart) list.copyWithin(written, runStart, read);
    written += read - runStart;
    for (; read < last && list[read] <= end; read += 2) {
      beneath = list[read + 1];
      if (list[read] >= start) continue;
      list[written++] = list[read];
      list[written++] = beneath;
    }
    list[written++] = start;
    list[written++] = items[i + 2];
    list[written++] = end;
    list[written++] = beneath;
  }
  list.copyWithin(written, read, last);
  return written + last - read;
}

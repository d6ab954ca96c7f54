import { NO_STYLE } from "./marks.js";
import { copySixteen, ESCAPE_LENGTHS, ESCAPES, Limit, MARKS, RENDERED, STYLE_FEATURES, TEXT } from "./memory.js";
import { TEXT_START } from "./text.js";

/**
 * Writes `TEXT` up to `end` to `RENDERED`, with the escapes that `count` entries of `MARKS` call for, and returns the
 * length. `../ansi/render-mixed.ts` does the rarer cases.
 */
export function render(count: number, end: number): number {
  let from = TEXT_START;
  let to = 0;
  let current = NO_STYLE;
  MARKS[count] = -1;
  for (let i = 0; i < count; i += 2) {
    const at = MARKS[i];
    const style = MARKS[i + 1];
    if (style === current || MARKS[i + 2] === at) continue;
    const slot = slotBetween(current, style);
    to = copy(TEXT, from, at - from, to);
    to = copy(ESCAPES, slot * Limit.Escape, ESCAPE_LENGTHS[slot], to);
    from = at;
    current = style;
  }
  return copy(TEXT, from, end - from, to);
}

/** The slot of `ESCAPES` that leads from one style to another. It has no reset if the second sets all that the first did. */
export function slotBetween(from: number, to: number): number {
  return 2 * to + Math.min(STYLE_FEATURES[from] & ~STYLE_FEATURES[to], 1);
}

function copy(source: Uint8Array, from: number, length: number, to: number): number {
  copySixteen(RENDERED, to, source, from);
  if (length <= 16) return to + length;
  for (let done = 16; done < length; done += 16) copySixteen(RENDERED, to + done, source, from + done);
  return to + length;
}

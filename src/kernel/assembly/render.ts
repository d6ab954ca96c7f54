import { Address } from "../terms/layout";
import { Limit } from "../terms/limits";
import { Feature } from "../terms/rendering";
import { NO_STYLE } from "../terms/scanning";
import { takeRendered } from "./host";
import { copy, ESCAPE_LENGTHS, MARKS, STYLE_FEATURES } from "./memory";

/** Past this, the longest run of text might not fit. */
const NEARLY_FULL = Address.Rendered + Limit.Rendered - 2 * Limit.Text;

/**
 * Writes the text up to `end` to `Rendered`, with the escapes that `count` entries of `MARKS` call for, and returns
 * where that ends. ansi/render-mixed.ts does the rarer cases.
 */
export function render(count: i32, end: i32): i32 {
  let from: i32 = Address.Text;
  let to: i32 = Address.Rendered;
  let current = NO_STYLE;
  MARKS[count] = -1;
  for (let i = 0; i < count; i += 2) {
    const at = MARKS[i];
    const style = MARKS[i + 1];
    if (style === current || MARKS[i + 2] === at) continue;
    to = copyEscape(copy(makeRoom(to), from, at - from), current, style);
    from = at;
    current = style;
  }
  return copy(makeRoom(to), from, end - from);
}

/** Where output goes on: at `to`, or from the start once the host has taken what is there. */
export function makeRoom(to: i32): i32 {
  if (to < NEARLY_FULL) return to;
  takeRendered(to);
  return Address.Rendered;
}

/** The escape that leads from one style to another. It has no reset if the second sets all that the first did. */
export function copyEscape(to: i32, current: i32, style: i32): i32 {
  const slot = 2 * style + i32((STYLE_FEATURES[current] & ~STYLE_FEATURES[style] & Feature.Looks) !== 0);
  return copy(to, Address.Escapes + slot * Limit.Escape, ESCAPE_LENGTHS[slot]);
}

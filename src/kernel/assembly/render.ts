import { Address } from "../terms/layout";
import { Limit } from "../terms/limits";
import { NO_STYLE } from "../terms/scanning";
import { takeRendered } from "./host";
import { copy, copyShort, MARKS } from "./memory";

/** Past this, the longest run of text might not fit. */
const NEARLY_FULL = Address.Rendered + Limit.Rendered - 2 * Limit.Text;
/** So many entries of `MARKS` have room in what is left after that. */
const STRETCH = 8192;
/** The style at the end of the last stretch. */
let shown = NO_STYLE;

/**
 * Writes the text up to `end` to `Rendered`, with the escapes that `count` entries of `MARKS` call for, and returns
 * where that ends. ansi/render-mixed.ts does the rarer cases.
 */
export function render(count: i32, end: i32): i32 {
  MARKS[count] = -1;
  let to: i32 = Address.Rendered;
  for (let first = 0; first < count; first += STRETCH)
    to = renderMarks(makeRoom(to), first, min(first + STRETCH, count));
  const from = count === 0 ? Address.Text : MARKS[count - 2];
  return copy(makeRoom(to), from, end - from);
}

/** Branches here would be guessed wrongly half the time, so a mark that changes nothing writes an empty escape. */
function renderMarks(to: i32, first: i32, last: i32): i32 {
  let from = first === 0 ? Address.Text : MARKS[first - 2];
  let current = first === 0 ? NO_STYLE : shown;
  for (let pair = first << 2; pair < last << 2; pair += 8) {
    const at = load<i32>(pair, Address.Marks);
    const isOverruled = load<i32>(pair, Address.Marks + 8) === at;
    const style = select<i32>(current, load<i32>(pair, Address.Marks + 4), isOverruled);
    const slot = select<i32>(0, slotBetween(current, style), style === current);
    to = copySlot(copyShort(to, from, at - from), slot);
    from = at;
    current = style;
  }
  shown = current;
  return to;
}

/** Where output goes on: at `to`, or from the start once the host has taken what is there. */
export function makeRoom(to: i32): i32 {
  if (to < NEARLY_FULL) return to;
  takeRendered(to);
  return Address.Rendered;
}

export function copyEscape(to: i32, current: i32, style: i32): i32 {
  return copySlot(to, slotBetween(current, style));
}

function copySlot(to: i32, slot: i32): i32 {
  return copyShort(to, Address.Escapes + slot * Limit.Escape, load<u8>(slot, Address.EscapeLengths));
}

/** The escape that leads from one style to another. It has no reset if the second sets all that the first did. */
function slotBetween(current: i32, style: i32): i32 {
  return 2 * style + i32((looksOf(current) & ~looksOf(style)) !== 0);
}

/** The low half of its features. */
function looksOf(style: i32): i32 {
  return load<u16>(style << 2, Address.StyleFeatures);
}

// Writes text with the escapes that its marks call for. render-mixed.ts adds the input's own, and the rarer cases.

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { NO_STYLE } from "../../abi/scanning";
import { takeRendered } from "../base/host";
import { copy, copyShort, MARKS } from "../base/memory";

@unmanaged
class Rendering {
  /** The style that the output has, and the one that the marks so far ask for. */
  shown: i32 = NO_STYLE;
  wanted: i32 = NO_STYLE;
  /** The first entry of `MARKS` that has not been passed. */
  nextMark: i32 = 0;
  /** How many are defined. */
  styles: i32 = 0;
}

export const rendering = changetype<Rendering>(memory.data(offsetof<Rendering>()));

/** Past this, the longest run of text might not fit. */
const NEARLY_FULL = Address.Rendered + Limit.Rendered - 2 * Limit.Text;
/** So many bytes have room in what is left after that, with an escape before each. */
const STRETCH = 8192;

/** To be called for each style in turn, once its escapes and features are in place. */
export function addStyle(style: i32): void {
  rendering.styles = style + 1;
  if (!areStylesTabled()) return;
  for (let other = 0; other < style; other++) {
    store<u16>(placeOfChange(other, style), slotBetween(other, style), Address.Changes);
    store<u16>(placeOfChange(style, other), slotBetween(style, other), Address.Changes);
  }
}

/** Without that, `renderMarked` must not be called. */
export function areStylesTabled(): bool {
  return rendering.styles <= Limit.TabledStyles;
}

/** Writes the text between `from` and `end`, where no style changes its text, and returns where the output ends. */
export function renderMarked(to: i32, from: i32, end: i32): i32 {
  for (; from < end; from += STRETCH) to = renderStretch(makeRoom(to), from, min(from + STRETCH, end));
  return to;
}

/** Branches here would be guessed wrongly half the time, so a mark that changes nothing writes an empty escape. */
function renderStretch(to: i32, from: i32, end: i32): i32 {
  let current = passMarks(from);
  to = copyChange(to, rendering.shown, current);
  let pair = rendering.nextMark << 2;
  for (let at = load<i32>(pair, Address.Marks); at < end; pair += 8) {
    const next = load<i32>(pair, Address.Marks + 8);
    const style = select<i32>(current, load<i32>(pair, Address.Marks + 4), next === at);
    to = copyChange(copyShort(to, from, at - from), current, style);
    from = at;
    at = next;
    current = style;
  }
  rendering.nextMark = pair >> 2;
  rendering.shown = rendering.wanted = current;
  return copy(to, from, end - from);
}

/** Returns the style of the byte at `at`. */
export function passMarks(at: i32): i32 {
  let next = rendering.nextMark;
  for (; MARKS[next] <= at; next += 2) rendering.wanted = MARKS[next + 1];
  rendering.nextMark = next;
  return rendering.wanted;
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

function copyChange(to: i32, current: i32, style: i32): i32 {
  return copySlot(to, load<u16>(placeOfChange(current, style), Address.Changes));
}

function copySlot(to: i32, slot: i32): i32 {
  return copyShort(to, Address.Escapes + slot * Limit.Escape, load<u8>(slot, Address.EscapeLengths));
}

function placeOfChange(current: i32, style: i32): i32 {
  return 2 * Limit.TabledStyles * current + 2 * style;
}

/** The escape that leads from one style to another. It has no reset if the second sets all that the first did. */
function slotBetween(current: i32, style: i32): i32 {
  return 2 * style + i32((looksOf(current) & ~looksOf(style)) !== 0);
}

/** The low half of its features. */
function looksOf(style: i32): i32 {
  return load<u16>(style << 2, Address.StyleFeatures);
}

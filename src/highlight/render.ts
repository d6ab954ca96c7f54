import type { ByteBuilder } from "./byte-builder.js";
import { MARKS, markStyle, marks, NO_STYLE } from "./marks.js";
import { type Palette, Slot } from "./styles/palette.js";
import { TEXT_START, TEXT_VIEW } from "./text.js";

/** Writes `TEXT` up to `end` with the escapes that `MARKS` call for. `ansi/render-mixed.ts` does the rarer cases. */
export function render(end: number, palette: Palette, output: ByteBuilder): void {
  const count = marks.length;
  markStyle(-1, NO_STYLE);
  output.reserve(end + (count / 2) * palette.longestEscape);
  const target = new DataView(output.bytes.buffer);
  const slots = new DataView(palette.slots.buffer, palette.slots.byteOffset);
  const { to, from } = writeMarked(count, slots, target, output.length);
  output.length = copyText(from, end, target, to);
}

function writeMarked(count: number, slots: DataView, target: DataView, to: number): { to: number; from: number } {
  let from = TEXT_START;
  let current = NO_STYLE;
  for (let i = 0; i < count; i += 2) {
    const at = MARKS[i];
    const style = MARKS[i + 1];
    if (style === current || MARKS[i + 2] === at) continue;
    to = copyText(from, at, target, to);
    from = at;
    const slot = (2 * style + (current === NO_STYLE ? 0 : 1)) * Slot.Bytes;
    const length = slots.getUint8(slot + Slot.LengthAt);
    // Escapes are ASCII, so their bytes never spell a NaN, which a float copy might alter.
    target.setFloat64(to, slots.getFloat64(slot, true), true);
    target.setFloat64(to + 8, slots.getFloat64(slot + 8, true), true);
    for (let step = 16; step < length; step += 8)
      target.setFloat64(to + step, slots.getFloat64(slot + step, true), true);
    to += length;
    current = style;
  }
  return { to, from };
}

/** Copies in whole steps of eight; the next write covers the excess. */
function copyText(from: number, end: number, target: DataView, to: number): number {
  const stop = to + end - from;
  do {
    target.setInt32(to, TEXT_VIEW.getInt32(from, true), true);
    target.setInt32(to + 4, TEXT_VIEW.getInt32(from + 4, true), true);
    from += 8;
    to += 8;
  } while (to < stop);
  return stop;
}

import type { Layout, Row } from "../layout.js";
import type { Match } from "../search.js";
import type { Overlay } from "../text/shown-line.js";
import { STYLES, styled } from "../text/styles.js";
import type { View } from "../view.js";

/** The rows of the log that are on screen, with their numbers, marks and hits. */
export function drawLogRows(view: View, layout: Layout, isColored: boolean): string[] {
  const { search, cursor } = view.state;
  const { gutter, textColumns } = view;
  const matches = search?.isShown ? search.findIn(layout.rows.map(({ line }) => line)) : [];
  const currentHit = isColored ? STYLES.currentHit : STYLES.currentHitWithoutColor;
  const rows = layout.rows.map((row, i) => {
    const found = Number.isInteger(row.place) ? (matches[i] ?? []) : [];
    const isCurrent = row.place === cursor?.place;
    const isCurrentHit = ({ from }: Match): boolean => isCurrent && cursor.isHit && from === cursor.index;
    const overlays = found
      .filter(({ from, to }) => to > row.index && from < row.end)
      .map((match) => ({ ...match, style: isCurrentHit(match) ? currentHit : STYLES.hit }));
    // The top line is the current one anyway, and a hit shows itself.
    const isPointedOut = isCurrent && row.place !== layout.rows[0].place && !found.some(isCurrentHit);
    const shift = Number.isInteger(row.place) ? view.state.shift : 0;
    const base = isPointedOut ? STYLES.currentLine : "";
    const text = view.isWrapped
      ? row.line.draw(row.index, Math.min(row.end, row.line.fit(row.index, textColumns)), overlays, base)
      : drawChopped(row, shift, textColumns, overlays, base);
    return drawGutter(view, row, gutter) + text;
  });
  return [...Array(layout.missingAbove).fill(""), ...rows];
}

function drawChopped(
  { line, index, end }: Row,
  shift: number,
  columns: number,
  overlays: Overlay[],
  base: string,
): string {
  const cut = line.fit(index, shift);
  // A wide character or a tab may lie across the left edge.
  const from = cut < end && line.columnOf(cut) < shift ? line.skip(cut) : cut;
  const indent = Math.max(0, Math.min(line.columnOf(from) - shift, columns - 1));
  const room = columns - indent;
  if (line.fit(from, room) === end) return " ".repeat(indent) + line.draw(from, end, overlays, base);
  const to = line.fit(from, room - 1);
  const padding = " ".repeat(room - 1 - (line.columnOf(to) - line.columnOf(from)));
  return " ".repeat(indent) + line.draw(from, to, overlays, base) + padding + styled("bar", ">");
}

function drawGutter(view: View, { place, index }: Row, { marks, numbers }: View["gutter"]): string {
  if (index > 0 || !Number.isInteger(place)) return " ".repeat(marks + numbers);
  const mark = marks > 0 && view.state.marks.includes(place) ? `${styled("message", "*")} ` : " ".repeat(marks);
  if (numbers === 0) return mark;
  const number = view.log.store.opensLine(place) ? String(view.numbers.numberAt(place) ?? "?") : "…";
  return `${mark}${styled("faint", (number.length < numbers ? number : "?").padStart(numbers - 1))} `;
}

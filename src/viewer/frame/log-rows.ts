import type { Layout, Row } from "../layout.js";
import { styleOf } from "../pins.js";
import { layOver } from "../search.js";
import type { Overlay } from "../text/shown-line.js";
import { STYLES, styled } from "../text/styles.js";
import type { View } from "../view.js";
import { drawGutters } from "./gutter.js";

/** The rows of the log that are on screen, with their gutters, labels, pinned colours and hits. */
export function drawLogRows(view: View, layout: Layout): string[] {
  const { lineColumns, isWrapped } = view;
  const gutters = drawGutters(view, layout);
  const overlays = findOverlays(view, layout.rows);
  const rows = layout.rows.map((row, i) => {
    const { line, location, index } = row;
    const columns = line.textColumns(lineColumns);
    const shift = Number.isInteger(location) ? view.state.shift : 0;
    const text = isWrapped ? drawWrapped(row, columns, overlays[i]) : drawChopped(row, shift, columns, overlays[i]);
    return gutters[i] + line.drawLabel(index, lineColumns) + text;
  });
  return [...Array(layout.missingAbove).fill(""), ...rows];
}

/** For each row. Hits lie over pinned colours, and a word that is being picked over both. */
function findOverlays({ state, isColored }: View, rows: Row[]): Overlay[][] {
  const { search, hit, mode } = state;
  const lines = rows.map(({ line }) => line);
  const pins = state.pins.filter(({ isOn }) => isOn);
  const pinned = pins.map((pin) => ({ style: styleOf(pin, isColored), matches: pin.matcher.findIn(lines) }));
  const hits = search?.isShown ? search.matcher.findIn(lines) : [];
  const currentHit = isColored ? STYLES.currentHit : STYLES.currentHitWithoutColor;
  return rows.map((row, i) => {
    if (!Number.isInteger(row.location)) return [];
    const isInRow = ({ from, to }: { from: number; to: number }): boolean => to > row.index && from < row.end;
    const styleOfHit = (from: number): string =>
      row.location === hit?.location && from === hit.index ? currentHit : STYLES.hit;
    const picked = mode?.picked?.location === row.location ? [{ ...mode.picked, style: STYLES.picked }] : [];
    return layOver<Overlay>([
      ...pinned.map(({ style, matches }) => matches[i].filter(isInRow).map((match) => ({ ...match, style }))),
      (hits[i] ?? []).filter(isInRow).map((match) => ({ ...match, style: styleOfHit(match.from) })),
      picked,
    ]);
  });
}

function drawWrapped({ line, index, end }: Row, columns: number, overlays: Overlay[]): string {
  const to = Math.min(end, line.fit(index, columns));
  return line.draw(index, to, overlays) + line.fill(columns - line.measure(index, to));
}

function drawChopped({ line, index, end }: Row, shift: number, columns: number, overlays: Overlay[]): string {
  const cut = line.fit(index, shift);
  // A wide character or a tab may lie across the left edge.
  const from = cut < end && line.columnOf(cut) < shift ? line.skip(cut) : cut;
  const indent = Math.max(0, Math.min(line.columnOf(from) - shift, columns - 1));
  const room = columns - indent;
  if (line.fit(from, room) === end)
    return " ".repeat(indent) + line.draw(from, end, overlays) + line.fill(room - line.measure(from, end));
  const to = line.fit(from, room - 1);
  const padding = " ".repeat(room - 1 - (line.columnOf(to) - line.columnOf(from)));
  return " ".repeat(indent) + line.draw(from, to, overlays) + padding + styled("bar", ">");
}

// Brings part of a line on screen, by scrolling down or sideways.
import type { Context } from "../context.js";
import type { Layout } from "../layout.js";
import type { MayWait } from "../pending.js";
import type { Match } from "../search.js";
import { countBelow } from "../sorted.js";
import type { ShownLine } from "../text/shown-line.js";
import type { View } from "../view.js";
import { moveTo } from "./move.js";

/** The text stays where it is if the match shows already. Else the match is put where there is some to read above it. */
export function reveal(context: Context, location: number, match: Match): MayWait<void> {
  const { view, state } = context;
  const { rows, height } = view;
  const line = rows.lineAt(location);
  if (!view.isWrapped && !isBetweenEdges(view, line, match)) {
    const columns = line.textColumns(view.lineColumns);
    const fitsUnshifted = line.columnOf(match.to) < columns;
    state.shift = fitsUnshifted ? 0 : Math.max(0, line.columnOf(match.from) - Math.floor(columns / 3));
    state.isShiftedToHit = true;
  }
  const layout = view.layOut();
  const [top] = layout.rows;
  if (layout.isComplete && isOnScreen(view, layout, location, match))
    moveTo(context, { location: top.location, index: top.index, screenRow: 0, fills: false });
  else {
    // With the line's start, if both fit.
    const rowInLine = countBelow(line.wrap(view.rows.wrapAt(line)), match.from + 1) - 1;
    const screenRow = Math.max(Math.floor(height / 3), rowInLine < height - 1 ? rowInLine : 0);
    moveTo(context, { location, index: match.from, screenRow, fills: true });
  }
}

export function isOnScreen(view: View, { rows }: Layout, location: number, match: Match): boolean {
  const own = rows.filter((row) => row.location === location);
  if (own.length === 0) return false;
  const [{ line, index }] = own;
  if (!view.isWrapped && !isBetweenEdges(view, line, match)) return false;
  // Of a match that is longer than a row, its start will do.
  const end = Math.min(match.to, match.from + line.textColumns(view.lineColumns));
  return index <= match.from && end <= own[own.length - 1].end;
}

/** The match that the search last went to, if it can be seen. */
export function findHitOnScreen({ state: { hit, search }, view }: Context): Match | undefined {
  const layout = view.layOut();
  const row = layout.rows.find(({ location }) => location === hit?.location);
  if (row === undefined || !search?.isShown) return undefined;
  const match = search.matcher.findIn([row.line])[0].find(({ from }) => from === hit?.index);
  return match && isOnScreen(view, layout, row.location, match) ? match : undefined;
}

function isBetweenEdges({ state: { shift }, lineColumns }: View, line: ShownLine, { from, to }: Match): boolean {
  const columns = line.textColumns(lineColumns);
  const start = line.columnOf(from) - shift;
  return start >= 0 && (line.columnOf(to) - shift < columns || start <= columns / 3);
}

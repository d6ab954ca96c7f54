import type { Document } from "./document.js";
import { ifKnown, type MayWait } from "./pending.js";
import { countBelow } from "./sorted.js";
import type { Anchor, Position } from "./state.js";
import type { ShownLine } from "./text/shown-line.js";

/** One row of the screen. It shows the characters of `line` from `index` to `end`. */
export interface Row extends Position {
  end: number;
  line: ShownLine;
}

export interface Layout {
  rows: Row[];
  /** The rows at the top whose lines have yet to be found. */
  missingAbove: number;
  /** Whether nothing on the screen is pending. */
  isComplete: boolean;
  showsEnd: boolean;
}

/** A document cut into rows. */
export class Rows {
  /** `wrapAt` gives the columns of a line's rows, which are infinite where lines are chopped. */
  constructor(
    private readonly document: Document,
    readonly lineAt: (location: number) => MayWait<ShownLine>,
    readonly wrapAt: (line: ShownLine) => number,
  ) {}

  /** The row at `position`, and those after it. */
  *downFrom(position: Position): Generator<MayWait<Row>> {
    const { document } = this;
    for (let location = document.from(position.location); location !== undefined; location = document.after(location)) {
      const line = this.lineAt(location);
      const starts = line.wrap(this.wrapAt(line));
      const first = location === position.location ? countBelow(starts, position.index + 1) - 1 : 0;
      for (let row = first; row < starts.length; row++) yield makeRow(location, line, starts, row);
    }
  }

  /** The rows before the one at `position`, the nearest first. */
  *upFrom(position: Position): Generator<MayWait<Row>> {
    const { document } = this;
    const isInLine = position.index > 0 && document.from(position.location) === position.location;
    let location = isInLine ? position.location : document.before(position.location);
    for (; location !== undefined; location = document.before(location)) {
      const line = this.lineAt(location);
      const starts = line.wrap(this.wrapAt(line));
      const count = location === position.location ? countBelow(starts, position.index + 1) - 1 : starts.length;
      for (let row = count - 1; row >= 0; row--) yield makeRow(location, line, starts, row);
    }
  }

  /** As much of a screen of `height` rows as is known. */
  layOut(anchor: Anchor, height: number): Layout {
    const [above, below]: Row[][] = [[], []];
    const [upwards, downwards] = [this.upFrom(anchor), this.downFrom(anchor)];
    const screenRow = Math.min(anchor.screenRow, Math.max(0, height - 1));
    let knowsAbove = take(upwards, above, screenRow);
    const room = height - (knowsAbove ? above.length : screenRow);
    const showsEnd = take(downwards, below, room + 1) && below.length <= room;
    if (showsEnd && (anchor.fills || below.length === 0)) knowsAbove &&= take(upwards, above, height - below.length);
    return {
      rows: [...above.reverse(), ...below.slice(0, room)],
      missingAbove: knowsAbove ? 0 : Math.max(0, (showsEnd ? height - below.length : screenRow) - above.length),
      isComplete: knowsAbove && (showsEnd || below.length >= room),
      showsEnd,
    };
  }
}

/** Up to `count` rows. */
export function firstRows(rows: Iterator<Row>, count: number, taken: Row[] = []): MayWait<Row[]> {
  while (taken.length < count) {
    const next = rows.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

/** Returns false if it had to stop at a row that is pending. */
function take(rows: Iterator<Row>, taken: Row[], count: number): boolean {
  return ifKnown(() => firstRows(rows, count, taken)) !== undefined;
}

function makeRow(location: number, line: ShownLine, starts: number[], row: number): Row {
  const next = starts[row + 1] ?? line.text.length;
  return { location, line, index: starts[row], end: line.text[next - 1] === "\n" ? next - 1 : next };
}

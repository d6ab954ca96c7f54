// The column of `T`: the time since the record above, or since the mark.
import { DAY, HOUR, MINUTE } from "../../records/time/zone.js";
import type { Row } from "../layout.js";
import { ifKnown, type MayWait } from "../pending.js";
import { styled } from "../text/styles.js";
import type { View } from "../view.js";

const SECOND = 1000;
/** A gap is long from a second on, if it is so many times the usual one on screen. */
const LONG_GAP_FACTOR = 5;

/** For each row, a text that is `columns` wide. Only the first row of a record with a stamp has a time. */
export function drawElapsed(view: View, rows: Row[], columns: number): string[] {
  const mark = view.state.elapsedSince === "mark" ? view.state.marks.at(-1) : undefined;
  const gaps = rows.map((row) => ifKnown(() => timeSince(view, row, findLineAbove(view, row))) ?? Number.NaN);
  const shown = mark === undefined ? gaps : rows.map((row) => ifKnown(() => timeSince(view, row, mark)) ?? Number.NaN);
  const sorted = gaps.filter((gap) => gap >= 0).sort((a, b) => a - b);
  const longGap = Math.max(SECOND, LONG_GAP_FACTOR * (sorted.length > 2 ? sorted[(sorted.length - 1) >> 1] : 0));
  const gapStyle = view.isColored ? "gap" : "gapWithoutColor";
  return shown.map((time, i) => {
    if (Number.isNaN(time)) return " ".repeat(columns);
    return `${styled(gaps[i] >= longGap ? gapStyle : "faint", writeElapsed(time).padStart(columns - 1))} `;
  });
}

/** In at most seven characters, with its sign. Units are cut off, never rounded up. */
export function writeElapsed(milliseconds: number): string {
  const sign = milliseconds < 0 ? "-" : "+";
  // Times are floats, so a whole millisecond may come out a hair short.
  const time = Math.floor(Math.abs(milliseconds) + 0.001);
  const inTwoUnits = (large: number, largeName: string, small: number, smallName: string): string =>
    `${Math.floor(time / large)}${largeName}${String(Math.floor((time % large) / small)).padStart(2, "0")}${smallName}`;
  if (time < 10 * SECOND) return `${sign}${(time / SECOND).toFixed(3)}s`;
  if (time < MINUTE) return `${sign}${(Math.floor(time / 100) / 10).toFixed(1)}s`;
  if (time < HOUR) return sign + inTwoUnits(MINUTE, "m", SECOND, "s");
  if (time < DAY) return sign + inTwoUnits(HOUR, "h", MINUTE, "m");
  if (time < 100 * DAY) return sign + inTwoUnits(DAY, "d", HOUR, "h");
  return time < 100_000 * DAY ? `${sign}${Math.floor(time / DAY)}d` : `${sign}ages`;
}

/** The line that is shown above, which under a filter may be far off. */
function findLineAbove({ document }: View, { location, index }: Row): MayWait<number | undefined> {
  return index === 0 && Number.isInteger(location) ? document.pieceBefore(location) : undefined;
}

function timeSince({ lookup }: View, { location, index }: Row, other: number | undefined): MayWait<number> {
  if (other === undefined || index > 0 || !Number.isInteger(location)) return Number.NaN;
  const { time, isStamped } = lookup.timeAt(location);
  return isStamped ? time - lookup.timeAt(other).time : Number.NaN;
}

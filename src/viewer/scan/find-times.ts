import { Needs } from "../../records/needs.js";
import { BLOCK } from "./query.js";
import type { Records } from "./records.js";

/** How far above a line a time is looked for. The wider reach is tried if the narrow one has none. */
const REACHES = [16 * 1024, 16 * BLOCK];
/** An indented object may have its stamp below its first line. */
const MARGIN_BELOW = 4 * 1024;

/** The time of the line that has the byte at `offset`, or NaN. */
export function findTimeAt(records: Records, offset: number): number {
  const start = records.lines.startOf(offset);
  let time = Number.NaN;
  for (const reach of REACHES) {
    records.read(
      records.lines.widen({ from: start - reach, to: start + MARGIN_BELOW }),
      Needs.Times,
      (lines, starts) => {
        const line = starts.indexOf(start);
        if (line >= 0) time = lines.stampTimes[line] || lines.times[line];
      },
    );
    if (!Number.isNaN(time)) break;
  }
  return time;
}

/** The latest of the times with which the inputs end. Unless they are merged, each ends where the next begins. */
export function findLastTime(records: Records): number | undefined {
  const { size, extent } = records.lines.store;
  const ends = [...extent.inputs.slice(1).map(({ start }) => start), size];
  const times = ends.flatMap((end) => findLastTimesBefore(records, end));
  return times.length > 0 ? times.reduce((latest, time) => Math.max(latest, time)) : undefined;
}

function findLastTimesBefore(records: Records, end: number): number[] {
  const lastByInput = new Map<string, number>();
  for (const reach of REACHES) {
    records.read(
      records.lines.widen({ from: end - reach, to: end }),
      Needs.Times,
      ({ count, times }, _starts, { name }) => {
        if (!Number.isNaN(times[count - 1])) lastByInput.set(name, times[count - 1]);
      },
    );
    if (lastByInput.size > 0) break;
  }
  return [...lastByInput.values()];
}

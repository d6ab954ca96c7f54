// A cut is the start of a line at which reading can begin anew with the same result. The lines round a place can only
// suggest one. It holds if the processor that reaches it from above can `settle` there.

import { Treatment } from "../input/line-batcher.js";
import { readAt } from "../input/read-at.js";
import { Column } from "../kernel/index.js";
import { Byte } from "../support/bytes.js";
import type { Habits } from "./learn/habits.js";
import type { LogHooks } from "./learn/head-learner.js";
import { lineAt } from "./line.js";
import { type Lines, Link } from "./lines.js";
import { Needs } from "./needs.js";
import type { ReadSettings } from "./read-settings.js";
import { RecordReader } from "./record-reader.js";
import type { Calendar } from "./time/calendar.js";

/** The first has a cut in nearly any log. The others are for long lines and long traces. */
const WINDOWS = [2 * 1024, 16 * 1024, 128 * 1024];
/** A line can change how those are read that stand this near to it. */
const REACH = 2;

export class CutFinder {
  private habits: Habits | undefined;
  /** No processor settles once it has read a line with a source, so no cut past one is of use. */
  private firstWithSource = Number.POSITIVE_INFINITY;

  constructor(
    private readonly fd: number,
    private readonly options: LogHooks & { needs: Needs; reading?: ReadSettings },
  ) {}

  /** The offset of one that comes soon after `position`. */
  find(position: number): number | undefined {
    for (const length of WINDOWS) {
      if (position >= this.firstWithSource) break;
      const bytes = readAt(this.fd, position, length);
      const start = bytes.indexOf(Byte.LineFeed) + 1;
      const cut = this.findIn(bytes.subarray(start, bytes.lastIndexOf(Byte.LineFeed) + 1), position);
      if (cut !== undefined) return position + start + cut;
    }
    return undefined;
  }

  private findIn(window: Buffer, position: number): number | undefined {
    if (window.length === 0) return undefined;
    let cut: number | undefined;
    const reader: RecordReader = new RecordReader({ ...this.options, habits: this.habits }, (lines) => {
      const line = this.chooseLine(lines, reader.calendar);
      cut = line && lines.ends[line - 1];
      if (cut === undefined && lineAt(lines, 0).source !== 0) this.firstWithSource = position;
    });
    reader.pushNow(window, Treatment.Highlight);
    this.habits = reader.habits;
    const { years, hasBlocks, blockOpener, table } = reader.habits;
    // In these, a line's meaning may depend on one that stands far above it.
    return years || hasBlocks || blockOpener !== undefined || table?.isW3c ? undefined : cut;
  }

  /** A line amid records of one line each. Those at the window's top may have been misread for lack of those above. */
  private chooseLine(lines: Lines, calendar: Calendar): number | undefined {
    const { needs } = this.options;
    const readsRecords = needs > Needs.Lines || lines.isTable;
    let run = 0;
    for (let index = REACH; index < lines.count; index++) {
      run = !readsRecords || isRecordByItself(lines, index) ? run + 1 : 0;
      const line = index - REACH;
      if (run > 2 * REACH && (needs < Needs.Times || hasOwnTime(lines, line, calendar))) return line;
    }
    return undefined;
  }
}

function isRecordByItself(lines: Lines, index: number): boolean {
  const line = lineAt(lines, index);
  return lines.links[index] === Link.Opens && line.source === 0 && !line.isOfTrace && !line.isIndented;
}

function hasOwnTime({ stampTimes, table, text }: Lines, line: number, calendar: Calendar): boolean {
  const time = stampTimes[line];
  return !Number.isNaN(time) && calendar.standsAlone(time, table.rows, line * Column.Count, text);
}

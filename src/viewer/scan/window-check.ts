import type { FilterInput } from "../../filter/conditions/line-test.js";
import type { Lines } from "../../records/lines.js";
import { Link } from "../../records/lines.js";
import { mayBeInObject, SureStarts } from "../../records/sure-starts.js";
import { countBelow } from "../sorted.js";
import type { InputHeads } from "./input-heads.js";
import type { Span } from "./line-reader.js";

/** Watches the lines of a window go by, and finds out whether it was wide enough for the span in its middle. */
export class WindowCheck {
  /** A line of the span may go on with a record from above the window. */
  lacksStart = false;
  /** So may the span's last line. */
  endsWithoutStart = false;
  /** All below the span is indented. */
  mayBeInObject = true;
  /** A record opens above the span's end, and still has lines from `far` on. */
  runsOn = false;
  /** Some record has more than one line. */
  hasLongRecords = false;
  private readonly inputs = new Map<FilterInput, { starts: SureStarts; lastAboveEnd: number }>();

  /** Without `far`, the ends of records are not looked for. */
  constructor(
    private readonly heads: InputHeads,
    private readonly window: Span,
    private readonly span: Span,
    private readonly far: number | undefined,
  ) {}

  /** Whether several inputs or sources take turns. Then the next record's start does not show that one has ended. */
  get isMixed(): boolean {
    return this.inputs.size > 1 || [...this.inputs.values()].some(({ starts }) => starts.isMixed);
  }

  take(lines: Lines, starts: Float64Array, input: FilterInput): void {
    const seen = this.inputs.get(input) ?? {
      starts: new SureStarts(this.heads.of(input.name).usualOpeners),
      lastAboveEnd: 0,
    };
    this.inputs.set(input, seen);
    const first = countBelow(starts, this.span.from);
    const end = countBelow(starts, this.span.to);
    let lastUnsure = -1;
    for (let line = 0; line < lines.count; line++) {
      const isSure = seen.starts.next(lines, line, starts[line] - this.window.from);
      if (!isSure && line < end) lastUnsure = line;
    }
    this.lacksStart ||= lastUnsure >= first;
    if (first < end) this.endsWithoutStart = lastUnsure === end - 1;
    for (let line = end; line < lines.count && this.mayBeInObject; line++)
      this.mayBeInObject = mayBeInObject(lines, line);
    if (this.far !== undefined) this.checkEnds(lines, end, countBelow(starts, this.far), seen);
  }

  private checkEnds(lines: Lines, end: number, firstFar: number, seen: { lastAboveEnd: number }): void {
    for (let line = 0; line < lines.count; line++) {
      const record = lines.records[line];
      if (lines.links[line] !== Link.Attached) {
        if (line < end) seen.lastAboveEnd = Math.max(seen.lastAboveEnd, record);
      } else if (record > 0 && record <= seen.lastAboveEnd) {
        this.hasLongRecords = true;
        this.runsOn ||= line >= Math.max(end, firstFar);
      }
    }
  }
}

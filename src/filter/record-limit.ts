// --max-count. The last record is kept whole, with the context after it.

import type { LineKeeper } from "../records/line-keeper.js";
import type { Lines, ShownLines } from "../records/lines.js";
import { Link } from "../records/lines.js";
import { RecentRecords } from "../records/recent-records.js";

/** One is shared by all inputs. */
export interface RecordLimit {
  /** How many more may be kept. */
  left: number;
  /** Whether each kept line counts by itself, as in grep. A table's row still counts once. */
  readonly countsLines: boolean;
  /** How many lines of context follow the last record. */
  readonly after: number;
  /** Called for each line of the last record, which may or may not have more. */
  onLastRecord(): void;
  /** Nothing more will be kept. */
  onDone(): void;
}

/** Passes one input's kept lines on to another keeper, and drops those that are past the limit. */
export class Limiter implements LineKeeper {
  private readonly counted = new RecentRecords();
  /** Once this input has had the last record: its number while it may go on, and then the context that is left. */
  private lastRecord: number | undefined;
  private contextLeft: number | undefined;
  private wasKept = false;
  private isInLine = false;

  constructor(
    private readonly limit: RecordLimit,
    private readonly keeper: LineKeeper,
  ) {}

  observe(lines: Lines): void {
    this.keeper.observe?.(lines);
    this.isInLine = lines.bytes.at(-1) !== lines.terminator;
  }

  keep(lines: ShownLines, from: number, to: number, isContext = false): void {
    for (let line = from; line < to; line++) {
      const isRest = line === 0 && lines.opensInLine;
      if (!isRest) this.wasKept = this.admits(lines, line, isContext);
      const isAfterLast = this.contextLeft !== undefined && this.contextLeft < this.limit.after;
      if (this.wasKept) this.keeper.keep(lines, line, line + 1, isContext || isAfterLast);
      else this.keeper.drop(lines, line, line + 1);
    }
  }

  drop(lines: ShownLines, from: number, to: number): void {
    this.keeper.drop(lines, from, to);
    for (let line = from; line < to && this.lastRecord !== undefined; line++) this.closeLastRecordAt(lines, line);
    // Context has no holes.
    if (from < to && this.contextLeft !== undefined) this.contextLeft = 0;
  }

  gap(): void {
    if (this.limit.left > 0) this.keeper.gap();
  }

  flush(): void {
    this.keeper.flush();
    if (this.contextLeft === 0 && !this.isInLine) this.limit.onDone();
  }

  end(): void {
    this.keeper.end?.();
    if (this.lastRecord !== undefined || this.contextLeft !== undefined) this.limit.onDone();
  }

  private admits(lines: ShownLines, line: number, isContext: boolean): boolean {
    const record = lines.records[line];
    if (this.limit.left > 0) {
      if (!isContext) this.count(lines, line);
      return true;
    }
    this.closeLastRecordAt(lines, line);
    if (this.lastRecord !== undefined) {
      if (record === this.lastRecord) this.limit.onLastRecord();
      return record === this.lastRecord;
    }
    if (!this.contextLeft) return false;
    this.contextLeft--;
    return true;
  }

  /** Where a filter drops a record's first line, the first that it keeps stands for the record. */
  private count({ links, records, isTable }: ShownLines, line: number): void {
    const { limit, counted } = this;
    const record = records[line];
    const isByLine = limit.countsLines && (!isTable || record === 0);
    if (!isByLine && (record === 0 || (links[line] === Link.Attached && counted.get(record)))) return;
    counted.set(record, 1);
    if (--limit.left > 0) return;
    if (isByLine) this.contextLeft = limit.after;
    else {
      this.lastRecord = record;
      limit.onLastRecord();
    }
  }

  /** Where sources take turns, another's line does not end a record. */
  private closeLastRecordAt({ closes }: ShownLines, line: number): void {
    if (closes[line] !== this.lastRecord) return;
    this.lastRecord = undefined;
    this.contextLeft = this.limit.after;
  }
}

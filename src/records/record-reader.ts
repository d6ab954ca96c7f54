import { Treatment } from "../highlight/highlighter.js";
import { Column, Limit, LineTable, withoutSequences } from "../kernel/index.js";
import { Byte, NO_BYTES } from "../support/bytes.js";
import { Calendar } from "./calendar.js";
import { Habits } from "./habits.js";
import { HEAD_BYTES, LineEnds } from "./line-ends.js";
import type { Lines } from "./lines.js";
import { Needs } from "./needs.js";
import { joinObjects } from "./objects.js";
import type { ReadSettings } from "./read-settings.js";
import { RecordJoiner } from "./record-joiner.js";
import { findZone } from "./zone.js";

export interface ReaderOptions {
  /** What is not needed is not worked out. */
  needs: Needs;
  reading?: ReadSettings;
  /** When the log was last written to, which gives a stamp its year. Default: now. */
  modifiedAt?: () => number | undefined;
  /** For a reader that starts in mid-log: the habits of one that has read the log's head. */
  habits?: Habits;
}

/** Enough for a stalled writer to go on, and little enough not to be noticed. */
const TICKS_TO_WAIT = 2;

/**
 * Cuts one input into lines and records. How it was cut into batches makes no difference, so lines are held back while
 * later ones may change their meaning: an open JSON object, or dates of which it is unclear what comes first.
 */
export class RecordReader {
  readonly habits: Habits;
  readonly calendar: Calendar;
  private readonly lineEnds = new LineEnds();
  private readonly joiner = new RecordJoiner();
  private lines = createLines(0, new LineTable());
  private held = NO_BYTES;
  private ticksHeld = 0;
  private bytesRead = 0;
  private isInLine = false;
  /** A live log is not held back again and again for the order of its dates. */
  private hasWaitedInVain = false;

  constructor(
    private readonly options: ReaderOptions,
    private readonly onLines: (lines: Lines) => void,
  ) {
    this.habits = options.habits ?? new Habits();
    this.calendar = new Calendar(findZone(options.reading?.zoneName), this.habits.dateOrder);
    this.lines.table.keys = options.reading?.fieldKeys;
    if (options.habits) this.bytesRead = HEAD_BYTES;
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** Takes a batch as `LineBatcher` makes them: whole lines, but for a very long one and the last. */
  push(batch: Buffer, treatment = Treatment.Highlight): void {
    if (batch.length === 0) return;
    this.lineEnds.observe(batch);
    if (this.held.length + batch.length > Limit.Line + Limit.Read) this.release();
    this.read(this.isHolding ? Buffer.concat([this.held, batch]) : batch, treatment, true);
  }

  /** A live input has had a moment to go on. */
  tick(): void {
    if (this.isHolding && ++this.ticksHeld >= TICKS_TO_WAIT) this.release();
  }

  /** Hands on what is held back, going by what has been seen. */
  release(): void {
    if (!this.isHolding) return;
    this.hasWaitedInVain = true;
    this.read(this.held, Treatment.Highlight, false);
  }

  private read(bytes: Buffer, treatment: Treatment, mayHold: boolean): void {
    const { needs } = this.options;
    const lines = this.cut(bytes, treatment);
    const isWhole = bytes[bytes.length - 1] === lines.terminator;
    if (needs === Needs.Times) this.calendar.begin(this.options.modifiedAt?.());
    const mayWait = mayHold && isWhole;
    if (needs === Needs.Times && this.observeDates(lines) && mayWait) lines.count = 0;
    else if (needs > Needs.Lines) lines.count = joinAllObjects(lines, mayWait);
    const used = lines.count === 0 ? 0 : lines.ends[lines.count - 1];
    this.held = used < bytes.length ? Buffer.from(bytes.subarray(used)) : NO_BYTES;
    if (used === 0) return;
    this.ticksHeld = 0;
    this.bytesRead += used;
    this.isInLine = !isWhole;
    lines.bytes = bytes.subarray(0, used);
    lines.text = lines.text.subarray(0, lines.table.rows[(lines.count - 1) * Column.Count + Column.End]);
    if (needs === Needs.Times) this.findTimes(lines);
    else lines.stampTimes.fill(Number.NaN, 0, lines.count);
    if (needs > Needs.Lines) this.joiner.join(lines);
    this.onLines(lines);
  }

  private cut(bytes: Buffer, treatment: Treatment): Lines {
    const { terminator } = this.lineEnds;
    const { table } = this.lines;
    const plain = withoutSequences(bytes);
    // A last line of sequences alone still needs its row.
    const isBare = plain !== bytes && bytes.at(-1) !== terminator && (plain.at(-1) ?? terminator) === terminator;
    const text = isBare ? Buffer.concat([plain, Buffer.of(Byte.Nul)]) : plain;
    table.read(text, terminator, this.options.needs > Needs.Lines);
    if (table.count > this.lines.ends.length) this.lines = createLines(2 * table.count, table);
    const { ends } = this.lines;
    for (let line = 0, end = 0; line < table.count; line++) {
      end = text === bytes ? table.rows[line * Column.Count + Column.End] : bytes.indexOf(terminator, end) + 1;
      ends[line] = end || bytes.length;
    }
    const batch = { bytes, text, treatment, terminator, opensInLine: this.isInLine, hasEscapes: text !== bytes };
    return Object.assign(this.lines, batch, { count: table.count });
  }

  /** Returns whether the order of the dates is in doubt, and more of the log's head may settle it. */
  private observeDates({ count, ends, table }: Lines): boolean {
    const unseen = HEAD_BYTES - this.bytesRead;
    for (let line = 0; line < count && (line === 0 ? 0 : ends[line - 1]) < unseen; line++)
      this.calendar.observe(table.rows, line * Column.Count);
    return !this.hasWaitedInVain && ends[count - 1] < unseen && this.calendar.order.isInDoubt;
  }

  private findTimes({ count, opensInLine, stampTimes, table: { rows } }: Lines): void {
    for (let line = 0, row = 0; line < count; line++, row += Column.Count) {
      const hasStamp = rows[row + Column.Stamp] !== 0 && (line > 0 || !opensInLine);
      stampTimes[line] = hasStamp ? this.calendar.timeOf(rows, row) : Number.NaN;
    }
  }
}

/** Returns how many lines are ready. */
function joinAllObjects({ text, table, opensInLine, count }: Lines, mayWait: boolean): number {
  let ready = joinObjects(text, table, Number(opensInLine));
  while (ready < count && !mayWait) ready = joinObjects(text, table, ready + 1);
  return ready;
}

function createLines(capacity: number, table: LineTable): Lines {
  return {
    count: 0,
    bytes: NO_BYTES,
    text: NO_BYTES,
    table,
    terminator: Byte.LineFeed,
    treatment: Treatment.Highlight,
    opensInLine: false,
    hasEscapes: false,
    ends: new Int32Array(capacity),
    opens: new Uint8Array(capacity),
    levels: new Uint8Array(capacity),
    records: new Float64Array(capacity),
    closes: new Float64Array(capacity),
    times: new Float64Array(capacity),
    stampTimes: new Float64Array(capacity),
  };
}

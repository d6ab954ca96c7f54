import { Treatment } from "../input/line-batcher.js";
import { Column, Limit, type LineTable, withoutSequences } from "../kernel/index.js";
import type { ByteBuilder } from "../support/byte-builder.js";
import { Byte, NO_BYTES } from "../support/bytes.js";
import { Habits } from "./learn/habits.js";
import { HeadLearner, type LogHooks } from "./learn/head-learner.js";
import { lineAt } from "./line.js";
import { LineEnds } from "./line-ends.js";
import { LineReader, Waits } from "./line-reader.js";
import type { Lines } from "./lines.js";
import { Link } from "./lines.js";
import { Needs } from "./needs.js";
import type { ReadSettings } from "./read-settings.js";
import { RecordJoiner } from "./record-joiner.js";
import { Calendar } from "./time/calendar.js";
import { findZone } from "./time/zone.js";

export interface ReaderOptions extends LogHooks {
  /** What is not needed is not worked out. */
  needs: Needs;
  reading?: ReadSettings;
  /** For a reader that starts in mid-log: the habits of one that has read the log's head. */
  habits?: Habits;
  /** Where a batch goes without its sequences, for a reader that runs while another one's batch is in use. */
  plainText?: ByteBuilder;
}

/** Enough for a stalled writer to go on, and little enough not to be noticed. */
const TICKS_TO_WAIT = 2;

/**
 * Cuts one input into lines and records. How it was cut into batches makes no difference, so lines are held back while
 * later ones may change their meaning: the head that habits are learnt from, an open JSON object, a line above a trace.
 * A live input calls `pause` whenever it has no more to give, so that no line waits for what may never come.
 */
export class RecordReader {
  readonly habits: Habits;
  readonly calendar: Calendar;
  readonly lineReader: LineReader;
  private readonly learner: HeadLearner | undefined;
  private readonly lineEnds = new LineEnds();
  private readonly joiner: RecordJoiner;
  private lines: Lines;
  private held = NO_BYTES;
  private ticksHeld = 0;
  private linesRead = 0;
  private isInLine = false;

  constructor(
    private readonly options: ReaderOptions,
    private readonly onLines: (lines: Lines) => void,
  ) {
    const { needs, reading = {} } = options;
    this.habits = options.habits ?? new Habits(reading);
    this.calendar = new Calendar(findZone(reading.zoneName), this.habits);
    this.lineReader = new LineReader(reading, this.habits);
    this.joiner = new RecordJoiner(this.habits, needs === Needs.Times ? this.calendar : undefined);
    this.lines = createLines(0, this.lineReader.table);
    this.learner = options.habits ? undefined : new HeadLearner(this.habits, options, needs);
  }

  /** Whether a search of text alone can take over from the next batch on. */
  get isPlainText(): boolean {
    return this.learner?.rulesOutTable === true && !this.isHolding && !this.isInLine;
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** Takes a batch as `LineBatcher` makes them: whole lines, but for a very long one and the last. */
  push(batch: Buffer, treatment = Treatment.Highlight): void {
    if (batch.length === 0) return;
    this.lineEnds.observe(batch);
    this.learner?.observe(batch);
    if (this.held.length + batch.length > Limit.Line + Limit.Read) this.release();
    const bytes = this.isHolding ? Buffer.concat([this.held, batch]) : batch;
    const isWhole = batch[batch.length - 1] === this.lineEnds.terminator;
    if (this.learner?.wantsMore && isWhole && treatment === Treatment.Highlight) this.held = Buffer.from(bytes);
    else this.read(bytes, treatment, isWhole ? Waits.Anything : Waits.Nothing);
  }

  /** Hands on a whole batch at once, going by what has been seen. */
  pushNow(batch: Buffer, treatment: Treatment): void {
    this.lineEnds.observe(batch);
    this.learner?.observe(batch);
    this.read(batch, treatment, Waits.Nothing);
  }

  /** Hands on all but half an object, and a last line that would be hidden as it stands, being below `shownLevel`. */
  pause(shownLevel: number): void {
    if (this.isHolding) this.read(this.held, Treatment.Highlight, Waits.Anything);
    if (!this.isHolding) return;
    const level = Math.max(this.joiner.lastLevel, lineAt(this.lines, this.lines.count).level);
    if (level >= shownLevel) this.read(this.held, Treatment.Highlight, Waits.Composites);
  }

  /** See `LineProcessor.settle`. */
  settle(): boolean {
    if (this.isHolding) this.read(this.held, Treatment.Highlight, Waits.Composites);
    const isBetweenLines = !this.isHolding && !this.isInLine;
    return isBetweenLines && !this.calendar.hasDoubts && this.joiner.settle();
  }

  /** A live input has had a moment to go on. */
  tick(): void {
    if (this.isHolding && ++this.ticksHeld >= TICKS_TO_WAIT) this.release();
  }

  /** Hands on what is held back, going by what has been seen. */
  release(): void {
    if (this.isHolding) this.read(this.held, Treatment.Highlight, Waits.Nothing);
  }

  /** A table's rows and headings are always told apart. */
  private get readsRecords(): boolean {
    return this.options.needs > Needs.Lines || this.habits.table !== undefined;
  }

  private read(bytes: Buffer, treatment: Treatment, waits: Waits): void {
    const { needs, modifiedAt } = this.options;
    const startShare = this.learner?.learn(this.lineEnds.terminator) ?? (this.options.habits ? 0 : undefined);
    if (startShare !== undefined) this.calendar.startAt(startShare);
    const lines = this.cut(bytes, treatment, waits);
    const used = lines.count === 0 ? 0 : lines.ends[lines.count - 1];
    this.held = used < bytes.length ? Buffer.from(bytes.subarray(used)) : NO_BYTES;
    if (used === 0) return;
    this.ticksHeld = 0;
    this.isInLine = bytes[used - 1] !== lines.terminator;
    lines.bytes = bytes.subarray(0, used);
    lines.text = lines.text.subarray(0, lines.table.startOf(lines.count));
    if (needs === Needs.Times) this.calendar.begin(modifiedAt?.());
    if (this.readsRecords) this.joiner.join(lines);
    else takeEachLineForRecord(lines);
    this.onLines(lines);
  }

  /** The result counts only the lines that are ready. */
  private cut(bytes: Buffer, treatment: Treatment, waits: Waits): Lines {
    const { terminator } = this.lineEnds;
    const { table } = this.lineReader;
    const plain = withoutSequences(bytes, false, this.options.plainText);
    // A last line of sequences alone still needs its row.
    const isBare = plain !== bytes && bytes.at(-1) !== terminator && (plain.at(-1) ?? terminator) === terminator;
    const text = isBare ? Buffer.concat([plain, Buffer.of(Byte.Nul)]) : plain;
    const count = this.readRows(text, waits);
    if (table.count > this.lines.ends.length) this.lines = createLines(2 * table.count, table);
    const { ends, numbers } = this.lines;
    for (let line = 0, end = 0; line < count; line++) {
      end = text === bytes ? table.rows[line * Column.Count + Column.End] : bytes.indexOf(terminator, end) + 1;
      ends[line] = end || bytes.length;
      numbers[line] = line === 0 && this.isInLine ? this.linesRead : ++this.linesRead;
    }
    const batch = { bytes, text, treatment, terminator, opensInLine: this.isInLine, hasEscapes: text !== bytes };
    return Object.assign(this.lines, batch, { count, isTable: this.habits.table !== undefined });
  }

  private readRows(text: Buffer, waits: Waits): number {
    const { lineReader } = this;
    const { terminator } = this.lineEnds;
    if (!this.readsRecords) {
      lineReader.table.read(text, terminator, false);
      return lineReader.table.count;
    }
    return lineReader.read(text, terminator, Number(this.isInLine), waits);
  }
}

function takeEachLineForRecord({ count, numbers, links, records, opensInLine }: Lines): void {
  records.set(numbers.subarray(0, count));
  links.fill(Link.Opens, 0, count).fill(Link.Attached, 0, Number(opensInLine));
}

function createLines(capacity: number, table: LineTable): Lines {
  return {
    count: 0,
    bytes: NO_BYTES,
    text: NO_BYTES,
    table,
    isTable: false,
    terminator: Byte.LineFeed,
    treatment: Treatment.Highlight,
    opensInLine: false,
    hasEscapes: false,
    ends: new Int32Array(capacity),
    numbers: new Float64Array(capacity),
    links: new Uint8Array(capacity),
    filterLevels: new Uint8Array(capacity),
    levels: new Uint8Array(capacity),
    records: new Float64Array(capacity),
    closes: new Float64Array(capacity),
    times: new Float64Array(capacity),
    stampTimes: new Float64Array(capacity).fill(Number.NaN),
  };
}

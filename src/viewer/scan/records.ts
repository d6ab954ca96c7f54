// Reads records anywhere in a log, where a `RecordReader` by itself has to start at the top.
import type { FilterInput } from "../../filter/conditions/line-test.js";
import { type Lines, startOf } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { type ReaderOptions, RecordReader } from "../../records/record-reader.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { nameInLabel, skipLabel, withoutLabels } from "../store/labels.js";
import { InputHeads } from "./input-heads.js";
import type { Batch, LineReader, Span } from "./line-reader.js";
import { BLOCK, blockOf } from "./query.js";

/** `starts` has the offset of each line, and stays valid. `input` is the same for all of an input's lines in a span. */
export type OnLines = (lines: Lines, starts: Float64Array, input: FilterInput) => void;

/** Small, since a reader keeps columns for as many lines as a batch has. */
const BATCH = 64 * 1024;
const DEALT = new ByteBuilder();

export class Records {
  readonly heads: InputHeads;
  /** For each block, the last time of each input before it. Only stamps with no date or no year need these. */
  private readonly timesBefore = [new Map<string, number>()];

  constructor(readonly lines: LineReader) {
    this.heads = new InputHeads(lines.store);
  }

  /** `span` has whole lines. It may be begun earlier. Each input has a reader of its own, as in `--print`. */
  read(span: Span, needs: Needs, onLines: OnLines): void {
    const feed = this.openFeed(span, needs, onLines);
    feed.readTo(span.to);
    feed.release();
  }

  /** The same, for a span that is read a part at a time. */
  openFeed(span: Span, needs: Needs, onLines: OnLines): Feed {
    if (needs !== Needs.Times || !this.heads.dependsOnOrderBefore(span.to))
      return this.createFeed(span.from, needs, onLines);
    const block = blockOf(span.from);
    this.prepareTimes(span, Number.POSITIVE_INFINITY);
    return this.createFeed(this.lines.startOf(block * BLOCK), needs, onLines, this.timesBefore[block]);
  }

  /**
   * A clock's day depends on every midnight before it, so such a log is read up to the span, once. Returns false if the
   * deadline came first.
   */
  prepareTimes(span: Span, deadline: number): boolean {
    const { timesBefore, lines } = this;
    if (!this.heads.dependsOnOrderBefore(span.to)) return true;
    for (let block = timesBefore.length - 1; block < blockOf(span.from); block++) {
      if (performance.now() > deadline) return false;
      const times = new Map(timesBefore[block]);
      const noteLastTime: OnLines = ({ count, stampTimes }, _starts, { name }) => {
        const last = stampTimes.subarray(0, count).findLast((time) => !Number.isNaN(time));
        if (last !== undefined) times.set(name, last);
      };
      const feed = this.createFeed(lines.startOf(block * BLOCK), Needs.Times, noteLastTime, timesBefore[block]);
      feed.readTo(lines.startOf((block + 1) * BLOCK));
      feed.release();
      timesBefore.push(times);
    }
    return true;
  }

  private createFeed(from: number, needs: Needs, onLines: OnLines, lastTimes?: Map<string, number>): Feed {
    return new Feed(this.lines, from, (name) => {
      const head = this.heads.of(name);
      const { reading } = this.lines.store.extent;
      const options = { needs, reading, habits: head.habits, modifiedAt: () => this.heads.modifiedAt(head) };
      const reader = new InputReader({ name, path: this.heads.pathOf(head) }, options, onLines);
      reader.continueFrom(lastTimes?.get(name));
      return reader;
    });
  }
}

/** Deals a log's lines out to the readers of their inputs, from some offset on. */
export class Feed {
  private readonly readers = new Map<string, InputReader>();

  constructor(
    private readonly lines: LineReader,
    private reached: number,
    private readonly createReader: (name: string) => InputReader,
  ) {}

  /** `to` is the end of a line. */
  readTo(to: number): void {
    const { lines } = this;
    for (const batch of lines.read({ from: this.reached, to }, BATCH)) {
      if (!lines.store.extent.hasLabels) this.readerOf("").pushBatch(batch);
      else
        for (const starts of groupByLabel(batch.bytes))
          this.readerOf(nameAt(batch, starts[0])).pushLines(batch, starts);
    }
    this.reached = Math.max(this.reached, to);
  }

  holdsLineBefore(offset: number): boolean {
    return [...this.readers.values()].some(({ firstHeld }) => firstHeld < offset);
  }

  /** Has the readers hand on what they hold back, if that begins before `offset`. */
  release(offset = Number.POSITIVE_INFINITY): void {
    for (const reader of this.readers.values()) if (reader.firstHeld < offset) reader.release();
  }

  private readerOf(name: string): InputReader {
    const reader = this.readers.get(name) ?? this.createReader(name);
    this.readers.set(name, reader);
    return reader;
  }
}

/** Reads one input's lines, and keeps track of where each of them stands in the log. */
class InputReader {
  private readonly reader: RecordReader;
  /** Of the lines that were pushed one by one, the offsets of those that the reader has yet to hand on. */
  private readonly queuedStarts: number[] = [];
  /** Of the batches that were pushed whole, the bytes that it has yet to hand on. */
  private readonly unread: Span = { from: 0, to: 0 };

  constructor(names: Omit<FilterInput, "calendar">, options: ReaderOptions, onLines: OnLines) {
    this.reader = new RecordReader(options, (lines) => onLines(lines, this.takeStarts(lines), input));
    const input = { ...names, calendar: this.reader.calendar };
  }

  /** The offset of the first line that has been pushed and not handed on. It is infinite if there is none. */
  get firstHeld(): number {
    return this.reader.isHolding ? (this.queuedStarts[0] ?? this.unread.from) : Number.POSITIVE_INFINITY;
  }

  /** Tells the calendar of the last time above. */
  continueFrom(time: number | undefined): void {
    if (time !== undefined) this.reader.calendar.continueFrom(time);
  }

  pushBatch({ offset, bytes }: Batch): void {
    if (offset !== this.unread.to) {
      // This is the first batch, or the line before it was too long to be read whole.
      this.reader.release();
      this.unread.from = offset;
    }
    this.unread.to = offset + bytes.length;
    this.reader.push(bytes);
  }

  /** The lines that begin at `starts` in the batch, without their labels. */
  pushLines({ offset, bytes }: Batch, starts: number[]): void {
    for (const start of starts) {
      this.queuedStarts.push(offset + start);
      DEALT.append(bytes, start, bytes.indexOf(Byte.LineFeed, start) + 1);
    }
    this.reader.push(withoutLabels(DEALT.take()));
  }

  release(): void {
    this.reader.release();
  }

  private takeStarts(lines: Lines): Float64Array {
    if (this.queuedStarts.length > 0) return new Float64Array(this.queuedStarts.splice(0, lines.count));
    const { from } = this.unread;
    const starts = new Float64Array(lines.count);
    for (let line = 0; line < starts.length; line++) starts[line] = from + startOf(lines, line);
    this.unread.from += lines.bytes.length;
    return starts;
  }
}

/** For each label in `lines`, where its lines begin. */
function groupByLabel(lines: Buffer): Iterable<number[]> {
  const groups = new Map<string, number[]>();
  for (let at = 0; at < lines.length; at = lines.indexOf(Byte.LineFeed, at) + 1) {
    const label = lines.toString("latin1", at, skipLabel(lines, at));
    const group = groups.get(label);
    if (group) group.push(at);
    else groups.set(label, [at]);
  }
  return groups.values();
}

function nameAt({ bytes }: Batch, start: number): string {
  return nameInLabel(bytes.subarray(start));
}

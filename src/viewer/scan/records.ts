// Reads records anywhere in a log, where a `RecordReader` by itself has to start at the top.

import { Column, StampFlag } from "../../kernel/index.js";
import type { Calendar } from "../../records/calendar.js";
import type { Habits } from "../../records/habits.js";
import { HEAD_BYTES } from "../../records/line-ends.js";
import { type Lines, startOf } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { RecordReader } from "../../records/record-reader.js";
import { DAY } from "../../records/zone.js";
import { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../../support/bytes.js";
import { nameInLabel, skipLabel, withoutLabels } from "../store/labels.js";
import type { Batch, LineReader, Span } from "./line-reader.js";
import { BLOCK, blockOf } from "./query.js";

/** The lines of one input within a span. */
export interface Input {
  /** As its label has it. A lone input has none. */
  name: string;
  reader: RecordReader;
  calendar: Calendar;
  /** The offset of each line so far. */
  starts: number[];
  /** How many of them were handed on before this batch. */
  count: number;
}

export type OnLines = (lines: Lines, input: Input) => void;

/** Small, since a reader keeps columns for as many lines as a batch has. */
const BATCH = 64 * 1024;

export class Records {
  /** By input: what the log's head shows of how it is to be read. */
  private readonly habits = new Map<string, Habits>();
  private headEnd = 0;
  private hasLoneClocks = false;
  /** For each block, the last time of each input before it. Only stamps with no date need these. */
  private readonly timesBefore: Map<string, number>[] = [];

  constructor(readonly lines: LineReader) {}

  /** `span` has whole lines. It may be begun earlier. Each input has a reader of its own, as in `--print`. */
  read(span: Span, needs: Needs, onLines: OnLines): void {
    if (needs > Needs.Lines) this.readHead();
    const block = blockOf(span.from);
    if (needs !== Needs.Times || !this.hasLoneClocks) this.feed(span, needs, onLines);
    else this.feed({ ...span, from: this.lines.startOf(block * BLOCK) }, needs, onLines, this.findTimesBefore(block));
  }

  private readHead(): void {
    const { lines } = this;
    const span = lines.widen({ from: lines.store.start, to: lines.store.start + HEAD_BYTES });
    if (span.to <= this.headEnd) return;
    this.headEnd = span.to;
    this.habits.clear();
    this.feed(span, Needs.Times, ({ count, table: { rows } }, { name, reader }) => {
      this.habits.set(name, reader.habits);
      for (let row = 0; row < count * Column.Count; row += Column.Count)
        this.hasLoneClocks ||= (rows[row + Column.Stamp] & (StampFlag.Clock | StampFlag.Date)) === StampFlag.Clock;
    });
  }

  /** A clock's day depends on every midnight before it, so this reads all of the log up to there, once. */
  private findTimesBefore(wanted: number): Map<string, number> {
    const { timesBefore, lines } = this;
    timesBefore[0] ??= new Map();
    for (let block = timesBefore.length - 1; block < wanted; block++) {
      const times = new Map(timesBefore[block]);
      const span = { from: lines.startOf(block * BLOCK), to: lines.startOf((block + 1) * BLOCK) };
      const note: OnLines = ({ count, stampTimes }, { name }) => {
        const last = stampTimes.subarray(0, count).findLast((time) => !Number.isNaN(time));
        if (last !== undefined) times.set(name, last);
      };
      this.feed(span, Needs.Times, note, timesBefore[block]);
      timesBefore.push(times);
    }
    return timesBefore[wanted];
  }

  private feed(span: Span, needs: Needs, onLines: OnLines, lastTimes?: Map<string, number>): void {
    const { hasLabels, modifiedAt, reading } = this.lines.store.extent;
    const inputs = new Map<string, Input>();
    /** The offset of the next line that a lone input's reader will hand on. */
    let next = span.from;
    const take = (lines: Lines, input: Input): void => {
      for (let line = 0; !hasLabels && line < lines.count; line++) input.starts.push(next + startOf(lines, line));
      next += lines.bytes.length;
      onLines(lines, input);
      input.count += lines.count;
    };
    const inputOf = (name: string): Input => {
      const known = inputs.get(name);
      if (known) return known;
      const options = { needs, reading, modifiedAt: () => modifiedAt, habits: this.habits.get(name) };
      const reader = new RecordReader(options, (lines) => take(lines, input));
      const input: Input = {
        name,
        reader,
        calendar: reader.calendar,
        starts: [],
        count: 0,
      };
      const lastTime = lastTimes?.get(name);
      if (lastTime !== undefined) input.reader.calendar.timeOf(asEpochStamp(lastTime), 0);
      inputs.set(name, input);
      return input;
    };
    let expected = span.from;
    for (const batch of this.lines.read(span, BATCH)) {
      if (hasLabels) {
        deal(batch, inputOf);
        continue;
      }
      const { reader } = inputOf("");
      if (batch.offset !== expected) {
        // The line before was too long to be read whole.
        reader.release();
        next = batch.offset;
      }
      expected = batch.offset + batch.bytes.length;
      reader.push(batch.bytes);
    }
    for (const { reader } of inputs.values()) reader.release();
  }
}

const DEALT = new ByteBuilder();

/** Gives each input's reader its own lines of the batch, without their labels. */
function deal({ offset, bytes }: Batch, inputOf: (name: string) => Input): void {
  const linesByLabel = new Map<string, number[]>();
  for (let at = 0; at < bytes.length; at = bytes.indexOf(Byte.LineFeed, at) + 1) {
    const label = bytes.toString("latin1", at, skipLabel(bytes, at));
    if (!linesByLabel.get(label)?.push(at)) linesByLabel.set(label, [at]);
  }
  for (const starts of linesByLabel.values()) {
    const input = inputOf(nameInLabel(bytes.subarray(starts[0])));
    for (const start of starts) {
      input.starts.push(offset + start);
      DEALT.append(bytes, start, bytes.indexOf(Byte.LineFeed, start) + 1);
    }
    input.reader.push(withoutLabels(DEALT.take()));
  }
}

function asEpochStamp(time: number): Int32Array {
  const row = new Int32Array(Column.Count);
  row[Column.Stamp] = StampFlag.Epoch;
  row[Column.Date] = Math.floor(time / DAY);
  row[Column.Seconds] = (time % DAY) / 1000;
  return row;
}

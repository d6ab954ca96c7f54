// --json: one object for each record that the filters keep.

import { isAscii } from "node:buffer";
import type { Verdicts } from "../filter/filter.js";
import type { RecordLimit } from "../filter/record-limit.js";
import { Treatment } from "../input/line-batcher.js";
import { describeRecords, type RecordDescription } from "../records/describe.js";
import { type Lines, Link, type ShownLines } from "../records/lines.js";
import { writeInstant } from "../records/time/write-instant.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { NO_BYTES } from "../support/bytes.js";

export interface JsonInput {
  name: string;
  /** How many lines `-n` has left out above the first. */
  linesBefore: () => number;
  /** For each of the tests that go by whole records, whether a match drops the record. */
  drops: boolean[];
  limit?: RecordLimit;
}

/** A record whose lines are being gathered. */
interface Gathered {
  number: number;
  line: number;
  description: RecordDescription | undefined;
  /** It is sorted by this, in place of its time. */
  rank: number | undefined;
  text: string;
  passes: boolean;
  matches: boolean[];
  isClosed: boolean;
  ticks: number;
}

/** Records wait, in order, for their last lines. Past this much, the first is written, and its rest is another object. */
const MAX_WAITING_BYTES = 4 * 1024 * 1024;
/** In a live input, a record is written when it has had no new line for so many ticks. */
const TICKS_TO_WAIT = 3;
/** Most lines of text have none of these, and are quoted quicker without `JSON.stringify`. */
const NEEDS_ESCAPE = /["\\]|[^ -\ud7ff]/;
const OBJECTS = new ByteBuilder();

export class JsonRecords {
  private waiting: Gathered[] = [];
  /** The record of the last line, and those of other sources that are still open. */
  private last: Gathered | undefined;
  private readonly open = new Map<number, Gathered>();
  private waitingBytes = 0;

  /** `onObjects` gets an entry for each object, which is one line. */
  constructor(
    private readonly input: JsonInput,
    private readonly onObjects: (objects: ShownLines) => void,
  ) {}

  get isHolding(): boolean {
    return this.waiting.length > 0;
  }

  take(lines: Lines, { passes, recordMatches }: Verdicts, ranks?: Float64Array): void {
    const { count, text, table, numbers, records, closes } = lines;
    const opened: Gathered[] = [];
    const firstLines: number[] = [];
    const linesBefore = this.input.linesBefore();
    // Cutting one string is far quicker than decoding each line.
    const ascii = isAscii(text) ? text.toString("latin1") : undefined;
    for (let line = 0; line < count; line++) {
      this.close(this.find(closes[line]));
      if (records[line] === 0) continue;
      const known = this.find(records[line]);
      const record = known ?? this.begin(records[line], linesBefore + numbers[line]);
      if (known === undefined) {
        opened.push(record);
        firstLines.push(line);
      }
      const [start, end] = [table.startOf(line), table.startOf(line + 1)];
      const piece = ascii?.slice(start, end) ?? text.toString("utf8", start, end);
      record.text += piece;
      record.ticks = 0;
      record.rank = ranks?.[line];
      record.passes ||= passes[line] === 1;
      for (let test = 0; test < recordMatches.length; test++) record.matches[test] ||= recordMatches[test][line] === 1;
      this.waitingBytes += piece.length;
    }
    const isWanted = opened.map((record) => !record.isClosed || this.isKept(record));
    const wanted = opened.filter((_, i) => isWanted[i]);
    const descriptions = describeRecords(
      lines,
      firstLines.filter((_, i) => isWanted[i]),
    );
    for (let i = 0; i < wanted.length; i++) wanted[i].description = descriptions[i];
    this.write();
  }

  tick(): void {
    for (const record of this.waiting) if (++record.ticks >= TICKS_TO_WAIT) this.close(record);
    this.write();
  }

  release(): void {
    for (const record of this.waiting) this.close(record);
    this.write();
  }

  private find(number: number): Gathered | undefined {
    if (this.last?.number === number) return this.last;
    return this.open.size > 0 ? this.open.get(number) : undefined;
  }

  private begin(number: number, line: number): Gathered {
    if (this.last) this.open.set(this.last.number, this.last);
    this.last = {
      number,
      line,
      description: undefined,
      rank: undefined,
      text: "",
      passes: false,
      matches: [],
      isClosed: false,
      ticks: 0,
    };
    this.waiting.push(this.last);
    return this.last;
  }

  private close(record: Gathered | undefined): void {
    if (record === undefined || record.isClosed) return;
    record.isClosed = true;
    if (record === this.last) this.last = undefined;
    else this.open.delete(record.number);
  }

  /** A record that was written during a pause may yet get a blank line. */
  private isKept({ passes, matches, text }: Gathered): boolean {
    return (
      passes && this.input.drops.every((drops, test) => (matches[test] === true) !== drops) && /[^\s\0]/.test(text)
    );
  }

  private write(): void {
    let done = 0;
    for (; done < this.waiting.length; done++) {
      const record = this.waiting[done];
      if (this.waitingBytes > MAX_WAITING_BYTES) this.close(record);
      if (!record.isClosed) break;
      this.waitingBytes -= record.text.length;
    }
    const kept = this.waiting.slice(0, done).filter((record) => this.isKept(record));
    this.waiting = this.waiting.slice(done);
    const { limit } = this.input;
    if (limit) kept.splice(limit.left);
    if (kept.length === 0) return;
    this.onObjects(this.toLines(kept));
    if (limit) limit.left -= kept.length;
    if (limit?.left === 0) limit.onDone();
  }

  private toLines(records: Gathered[]): ShownLines {
    const count = records.length;
    const lines: ShownLines = {
      count,
      bytes: NO_BYTES,
      ends: new Int32Array(count),
      treatment: Treatment.Highlight,
      opensInLine: false,
      hasEscapes: false,
      isTable: false,
      numbers: new Float64Array(count),
      links: new Uint8Array(count).fill(Link.Opens),
      records: new Float64Array(count),
      closes: new Float64Array(count),
      times: new Float64Array(count),
    };
    const opening = `{"input":${JSON.stringify(this.input.name)}`;
    for (let i = 0; i < count; i++) {
      const record = records[i];
      OBJECTS.appendText(opening + writeMembers(record));
      lines.ends[i] = OBJECTS.length;
      lines.numbers[i] = record.line;
      lines.records[i] = record.number;
      lines.times[i] = record.rank ?? record.description?.time ?? Number.NaN;
    }
    lines.bytes = OBJECTS.take();
    return lines;
  }
}

/** All of an object after its `input`. */
function writeMembers({ line, description, text }: Gathered): string {
  const { time, level, source, message, fields = "{}" } = description ?? {};
  const instant = time === undefined ? "null" : `"${writeInstant(time)}"`;
  const head = `,"line":${line},"time":${instant},"level":${level ? `"${level}"` : "null"},"source":${quote(source)}`;
  const withoutLineFeed = text.endsWith("\n") ? text.slice(0, -1) : text;
  const whole = withoutLineFeed.endsWith("\r") ? withoutLineFeed.slice(0, -1) : withoutLineFeed;
  return `${head},"message":${quote(message)},"fields":${fields},"text":${quote(whole)}}\n`;
}

function quote(text: string | undefined): string {
  if (text === undefined) return "null";
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

// --json: one object for each record that the filters keep.

import type { Verdicts } from "../filter/filter.js";
import type { RecordLimit } from "../filter/record-limit.js";
import { Treatment } from "../input/line-batcher.js";
import { describeRecords, type RecordDescription } from "../records/describe.js";
import { type Lines, Link, type ShownLines } from "../records/lines.js";
import { writeInstant } from "../records/time/write-instant.js";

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
  rank?: number;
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

export class JsonRecords {
  private waiting: Gathered[] = [];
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
    const opened = new Map<number, Gathered>();
    for (let line = 0; line < count; line++) {
      this.close(this.open.get(closes[line]));
      if (records[line] === 0) continue;
      const known = this.open.get(records[line]);
      const record = known ?? this.begin(records[line], this.input.linesBefore() + numbers[line]);
      if (known === undefined) opened.set(line, record);
      const piece = text.toString("utf8", table.startOf(line), table.startOf(line + 1));
      record.text += piece;
      record.ticks = 0;
      record.rank = ranks?.[line];
      record.passes ||= passes[line] === 1;
      for (let test = 0; test < recordMatches.length; test++) record.matches[test] ||= recordMatches[test][line] === 1;
      this.waitingBytes += piece.length;
    }
    const wanted = [...opened].filter(([, record]) => !record.isClosed || this.isKept(record));
    const descriptions = describeRecords(
      lines,
      wanted.map(([line]) => line),
    );
    for (const [i, [, record]] of wanted.entries()) record.description = descriptions[i];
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

  private begin(number: number, line: number): Gathered {
    const record: Gathered = {
      ...{ number, line, description: undefined },
      ...{ text: "", passes: false, matches: [], isClosed: false, ticks: 0 },
    };
    this.open.set(number, record);
    this.waiting.push(record);
    return record;
  }

  private close(record: Gathered | undefined): void {
    if (record === undefined || record.isClosed) return;
    record.isClosed = true;
    this.open.delete(record.number);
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
    const objects = records.map((record) => writeObject(this.input.name, record));
    const ends = Int32Array.from(objects, (object) => Buffer.byteLength(object));
    for (let i = 1; i < ends.length; i++) ends[i] += ends[i - 1];
    return {
      count: records.length,
      bytes: Buffer.from(objects.join("")),
      ends,
      treatment: Treatment.Highlight,
      opensInLine: false,
      hasEscapes: false,
      isTable: false,
      numbers: Float64Array.from(records, ({ line }) => line),
      links: new Uint8Array(records.length).fill(Link.Opens),
      records: Float64Array.from(records, ({ number }) => number),
      closes: new Float64Array(records.length),
      times: Float64Array.from(records, ({ rank, description }) => rank ?? description?.time ?? Number.NaN),
    };
  }
}

function writeObject(input: string, { line, description, text }: Gathered): string {
  const { time, level = null, source = null, message = null, fields = "{}" } = description ?? {};
  const head = JSON.stringify({
    input,
    line,
    time: time === undefined ? null : writeInstant(time),
    level,
    source,
    message,
  });
  return `${head.slice(0, -1)},"fields":${fields},"text":${JSON.stringify(text.replace(/\r?\n$|\r$/, ""))}}\n`;
}

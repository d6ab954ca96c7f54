import { type Level, withoutSequences } from "../kernel/index.js";
import type { Location } from "../patterns/masked-message.js";
import { Entries, Entry } from "../records/entries.js";
import type { LineKeeper } from "../records/line-keeper.js";
import type { LineReader } from "../records/line-reader.js";
import type { Lines, ShownLines, Text } from "../records/lines.js";
import { RecentRecords } from "../records/recent-records.js";
import { Byte } from "../support/bytes.js";

/** What is told of each record that counts. One serves all inputs. */
export interface RecordSink {
  /** How many lines have been read, whatever the filters kept. */
  lines: number;
  /** Each batch as it is read, before the filters decide on it. */
  noteStamps(entries: Entries, lines: Lines): void;
  /** The lines that `add` is about to name. They stay valid until `unload`. */
  load(text: Text): void;
  add(text: Text, line: number, level: Level, location: Location): void;
  unload?(): void;
}

/** What is known of the lines of one batch, until the filters have decided on them all. */
interface Batch {
  kinds: Uint8Array;
  levels: Uint8Array;
  times: Float64Array;
  count: number;
  next: number;
  /** The numbers of its first line. */
  line: number;
  position: number;
}

/** Counts the lines of one input that the filters keep. Each line is kept or dropped once, in order. */
export class Counter implements LineKeeper {
  private readonly entries = new Entries();
  private readonly batches: Batch[] = [];
  private readonly counted = new RecentRecords();
  private readonly location: Location;
  private current: Lines | undefined;
  private terminator: number = Byte.LineFeed;
  /** The lines that the kernel has. */
  private loaded: ShownLines | undefined;
  private text: Text | undefined;
  private heldReader: LineReader | undefined;

  /** `linesRead` were passed over at the input's start. */
  constructor(
    private readonly tally: RecordSink,
    input: string,
    private linesRead = 0,
  ) {
    this.location = { input, line: 0, position: 0, time: Number.NaN };
  }

  observe(lines: Lines): void {
    const { entries, tally } = this;
    const last = this.batches.at(-1);
    if (last) {
      last.kinds = last.kinds.slice(0, last.count);
      last.levels = last.levels.slice(0, last.count);
      last.times = last.times.slice(0, last.count);
    }
    entries.read(lines);
    const { count } = lines;
    const begun = Number(lines.opensInLine);
    const [line, position] = [this.linesRead + 1 - begun, tally.lines + 1 - begun];
    const { kinds, levels, times } = entries;
    this.batches.push({ kinds, levels, times, count, next: 0, line, position });
    this.linesRead += count - begun;
    tally.lines += count - begun;
    tally.noteStamps(entries, lines);
    this.current = lines;
    this.terminator = lines.terminator;
    this.heldReader ??= lines.reader.fork();
  }

  keep(lines: ShownLines, from: number, to: number): void {
    if (from >= to) return;
    const { tally, location, counted } = this;
    const { records } = lines;
    const text = this.load(lines);
    const { kinds, levels, times, next, line: firstLine, position } = this.batches[0];
    for (let line = from, inBatch = next; line < to; line++, inBatch++) {
      const record = records[line];

      // Where a filter drops a record's first line, the first that it keeps stands for the record.
      if (kinds[inBatch] === Entry.Nothing || (kinds[inBatch] === Entry.Part && counted.get(record))) continue;
      counted.set(record, 1);
      location.line = firstLine + inBatch;
      location.position = position + inBatch;
      location.time = times[inBatch];
      tally.add(text, line, levels[inBatch], location);
    }
    this.drop(lines, from, to);
  }

  drop(_lines: ShownLines, from: number, to: number): void {
    if (from >= to) return;
    const [batch] = this.batches;
    batch.next += to - from;
    if (batch.next === batch.count) this.batches.shift();
  }

  gap(): void {}

  flush(): void {
    this.tally.unload?.();
    this.loaded = this.current = undefined;
  }

  /** Lines that a filter has held back are a copy, which has to be read anew. */
  private load(lines: ShownLines): Text {
    if (lines === this.loaded && this.text) return this.text;
    this.tally.unload?.();
    this.text = lines === this.current ? this.current : this.readAgain(lines);
    this.tally.load(this.text);
    this.loaded = lines;
    return this.text;
  }

  private readAgain({ bytes, opensInLine }: ShownLines): Text {
    const reader = this.heldReader as LineReader;
    const text = withoutSequences(bytes);
    reader.read(text, this.terminator, Number(opensInLine));
    return { text, table: reader.table };
  }
}

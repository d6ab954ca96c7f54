import { Level, MessageWords } from "../../kernel/index.js";
import { LINE_SCALE, TIME_SCALE } from "../../patterns/histogram.js";
import { type Location, MaskedMessage } from "../../patterns/masked-message.js";
import { MessageTable } from "../../patterns/message-table.js";
import { findPatterns, type Pattern } from "../../patterns/patterns.js";
import { type Trace, TraceReader } from "../../patterns/traces.js";
import { Kept, type KeptBatch, type KeptInput, type RecordSink } from "../../records/kept-records.js";
import type { ReadText } from "../../records/line.js";
import type { Lines } from "../../records/lines.js";
import { RecordCensus } from "../record-census.js";
import { Timeline } from "../timeline.js";
import { BUCKETS_OF_DOUBLING } from "./durations.js";
import { type Log, Logs } from "./logs.js";
import { Samples } from "./samples.js";

/** A record whose trace has yet to show its exception. */
interface Waiting {
  trace: Trace;
  headline: string;
  example: string;
  level: Level;
  location: Location;
}

const MAX_EXAMPLE_BYTES = 4096;
const MAX_WAITING = 1024;
const FIRST_SERVER_ERROR = 500;
/** A record is sampled as slow once it takes twice the typical time. The chance grows until it takes 32 times that. */
const SLOW_BUCKETS = { least: BUCKETS_OF_DOUBLING, most: 5 * BUCKETS_OF_DOUBLING };

/** All that is counted of the records, in bounded memory. */
export class Tally implements RecordSink {
  readonly levels = new Array<number>(Level.Fatal + 1).fill(0);
  /** The records with a status of 500 or more that state a milder level. They count as errors, but not in `levels`. */
  serverErrors = 0;
  readonly byTime = new Timeline(TIME_SCALE);
  readonly byPosition = new Timeline(LINE_SCALE);
  readonly table = new MessageTable();
  readonly census = new RecordCensus();
  readonly logs = new Logs();
  readonly samples = { ordinary: new Samples(), errors: new Samples(), slow: new Samples() };
  private readonly words = new MessageWords();
  private readonly inputs = new WeakMap<KeptInput, { log: Log; traces: TraceReader }>();
  private waiting: Waiting[] = [];

  get records(): number {
    return this.byPosition.total;
  }

  get isTimed(): boolean {
    return this.byTime.total > 0 && this.census.isTimed;
  }

  get timeline(): Timeline {
    return this.isTimed ? this.byTime : this.byPosition;
  }

  take(batch: KeptBatch): void {
    const { lines, kept, input } = batch;
    const known = this.inputs.get(input) ?? { log: this.logs.of(input.name), traces: new TraceReader() };
    this.inputs.set(input, known);
    this.census.observe(batch);
    const traces = known.traces.read(lines);
    this.addWaiting(this.waiting.length > MAX_WAITING);
    this.words.load(lines.text, lines.table);
    for (let line = 0; line < lines.count; line++) {
      if (kept[line] !== Kept.First) continue;
      const location = this.census.locate(batch, line);
      this.words.read(line);
      const writer = this.count(lines, line, location, known.log);
      this.addMessage(lines, line, location, traces.size > 0 ? traces.get(line) : undefined);
      if (Number.isNaN(location.time)) continue;
      const isTrouble = lines.levels[line] >= Level.Warn;
      known.log.writer?.add(location.time, isTrouble);
      if (writer !== 0) known.log.sourceOf(writer, this.words)?.add(location.time, isTrouble);
    }
    this.logs.series.trim();
  }

  /** Of all records so far. */
  findPatterns(): Pattern[] {
    this.addWaiting(true);
    return findPatterns(this.table.messages);
  }

  /** Counts all but its message. Returns a hash of its writer, or 0. */
  private count(lines: Lines, line: number, location: Location, log: Log): number {
    const { position, time } = location;
    const { duration, hasUnit, status, writer } = this.words.readFacts();
    const level = lines.levels[line];
    const isTimed = !Number.isNaN(time);
    const isError = level >= Level.Error || status >= FIRST_SERVER_ERROR;
    this.levels[level]++;
    if (isError && level < Level.Error) this.serverErrors++;
    this.byPosition.add(position, isError, position);
    if (isTimed) this.byTime.add(time, isError, position);
    const pool = isError ? this.samples.errors : this.samples.ordinary;
    const priority = pool.draw(1);
    if (priority > 0) pool.add(lines, line, location, { log: log.name, duration, priority });
    // All requests of a log are compared with each other, and other records with those that open with the same word.
    const series = duration >= 0 ? log.seriesOf(status > 0 ? 0 : this.words.hashes[0], hasUnit, isTimed) : undefined;
    const excess = Math.min(series?.add(isTimed ? time : position, duration) ?? 0, SLOW_BUCKETS.most);
    const asSlow = excess < SLOW_BUCKETS.least ? 0 : this.samples.slow.draw(1 << (excess >> 2));
    if (asSlow > 0) this.samples.slow.add(lines, line, location, { log: log.name, series, duration, priority: asSlow });
    return writer;
  }

  private addMessage(lines: Lines, line: number, location: Location, trace: Trace | undefined): void {
    const { words } = this;
    const level = lines.levels[line];
    if (trace && !trace.isSettled) {
      this.waiting.push({
        trace,
        headline: words.text,
        example: exampleOf(lines, line),
        level,
        location: { ...location },
      });
      return;
    }
    const whole = trace?.complete(() => words.text);
    if (whole !== undefined) words.readText(whole);
    const message = this.table.find(words, level) ?? this.admit(level, () => exampleOf(lines, line), location);
    this.addTo(message, location, trace);
  }

  private addWaiting(takesAll: boolean): void {
    const all = this.waiting;
    this.waiting = all.filter(({ trace }) => !takesAll && !trace.isSettled);
    for (const { trace, headline, example, level, location } of all) {
      if (!takesAll && !trace.isSettled) continue;
      this.words.readText(trace.complete(() => headline) ?? headline);
      this.addTo(this.table.find(this.words, level) ?? this.admit(level, () => example, location), location, trace);
    }
  }

  /** Makes a message of the words that were just not found, if the table has room for it. */
  private admit(level: Level, example: () => string, location: Location): MaskedMessage | undefined {
    const { words } = this;
    if (!this.table.admits(level)) return undefined;
    const key = { level, separators: words.frame, hashes: [...words.hashes.subarray(0, words.count)], wildcards: [] };
    return new MaskedMessage(key, words.toParts(), example(), location);
  }

  private addTo(message: MaskedMessage | undefined, location: Location, trace: Trace | undefined): void {
    if (message === undefined) return;
    message.add(location);
    if (trace?.isCrash) message.isCrash = true;
    if (message.count === 1) this.table.add(message);
  }
}

/** The line, or all lines of the JSON object that it opens. A character stands for a byte. */
function exampleOf({ text, table }: ReadText, line: number): string {
  const start = table.startOf(line);
  const end = Math.max(table.findObjectEnd(line), table.startOf(line + 1));
  return text.toString("latin1", start, Math.min(end, start + MAX_EXAMPLE_BYTES));
}

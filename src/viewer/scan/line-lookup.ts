import { createFormatter, type FormatSettings, type Formatter } from "../../format/formatter.js";
import { Level, Look } from "../../kernel/index.js";
import { LookFinder } from "../../records/line-looks.js";
import { type Lines, Link, startOf } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { LruCache } from "../lru-cache.js";
import { type MayWait, PENDING } from "../pending.js";
import { STRETCH } from "../store/pieces.js";
import type { Store } from "../store/store.js";
import { LineReader, type Span } from "./line-reader.js";
import { Records } from "./records.js";

/** What is known of a line from its record. */
export interface LineFacts {
  level: Level;
  /** NaN if no line above has one, or if only levels were asked for. */
  time: number;
  /** Whether the time is from a stamp that opens the line's record. */
  isStamped: boolean;
  /** Its row of `Look`s, if only levels were asked for. */
  look?: Int32Array;
}

/** Lines are read in chunks of this many bytes, with so much above for their records, and below for their objects. */
const CHUNK = 4 * 1024;
const MARGIN_ABOVE = 16 * 1024;
const MARGIN_BELOW = 2 * 1024;
const REMEMBERED_CHUNKS = 256;
/** For how long the log is read towards a time before keys get their turn. */
const TURN_MS = 8;
const NO_FACTS: LineFacts = { level: Level.None, time: Number.NaN, isStamped: false };

/**
 * Reads the records round a line on the main thread, for what is on screen. It never reads far, so it knows nothing of
 * a line that is longer than a piece, and nothing of a record that starts above its margin.
 */
export class LineLookup {
  private readonly records: Records;
  private readonly facts = new LruCache<string, Map<number, LineFacts>>(REMEMBERED_CHUNKS);
  private readonly texts = new LruCache<string, Map<number, Buffer>>(REMEMBERED_CHUNKS);

  /** `onWait` is to have the look-up tried again soon. */
  constructor(
    private readonly store: Store,
    private readonly hasColor: boolean,
    private readonly onWait: () => void,
  ) {
    this.records = new Records(new LineReader(store));
  }

  levelAt(start: number): Level {
    return this.factsAt(start, Needs.Levels).level;
  }

  lookAt(start: number): Int32Array | undefined {
    return this.factsAt(start, Needs.Levels).look;
  }

  timeAt(start: number): MayWait<LineFacts> {
    return this.factsAt(start, Needs.Times);
  }

  /** The line as `format` shows it, without its label. Nothing if that is as it is stored. */
  rewrite(start: number, format: FormatSettings): MayWait<Buffer | undefined> {
    if (!format.pretty && !format.timeFormat) return undefined;
    const key = this.keyOf(start, JSON.stringify(format));
    return (this.texts.get(key) ?? this.texts.set(key, this.rewriteAll(chunkOf(start), format))).get(start);
  }

  /** The same for each line that starts in `span`, by its offset. */
  rewriteAll(span: Span, format: FormatSettings): MayWait<Map<number, Buffer>> {
    const texts = new Map<number, Buffer>();
    const formatter = createFormatter(format, this.hasColor);
    if (formatter)
      this.read(span, Needs.Times, (lines, starts, wanted) => addTexts(texts, formatter, lines, starts, wanted));
    return texts;
  }

  private factsAt(start: number, needs: Needs): MayWait<LineFacts> {
    const key = this.keyOf(start, String(needs));
    return (this.facts.get(key) ?? this.facts.set(key, this.readFacts(chunkOf(start), needs))).get(start) ?? NO_FACTS;
  }

  private readFacts(span: Span, needs: Needs): MayWait<Map<number, LineFacts>> {
    const facts = new Map<number, LineFacts>();
    this.read(span, needs, (lines, starts, wanted) => {
      const { count, levels, times, links, stampTimes } = lines;
      const looks = needs === Needs.Levels ? new LookFinder().find(lines).rows : undefined;
      for (let line = 0; line < count; line++) {
        const isStamped = links[line] === Link.Opens && !Number.isNaN(stampTimes[line]);
        const look = wanted[line] ? looks?.slice(line * Look.Count, (line + 1) * Look.Count) : undefined;
        if (wanted[line]) facts.set(starts[line], { level: levels[line], time: times[line], isStamped, look });
      }
    });
    return facts;
  }

  /** What is known of the log's last chunks is good only until it grows. */
  private keyOf(start: number, subject: string): string {
    const { from, to } = chunkOf(start);
    return `${from} ${Math.min(this.store.size, to + STRETCH)} ${subject}`;
  }

  private read(
    span: Span,
    needs: Needs,
    take: (lines: Lines, starts: Float64Array, wanted: Uint8Array) => void,
  ): MayWait<void> {
    const window = this.findWindow(span);
    if (needs === Needs.Times && !this.records.prepareTimes(window, performance.now() + TURN_MS)) {
      this.onWait();
      throw PENDING;
    }
    this.records.read(window, needs, (lines, starts) => {
      const wanted = new Uint8Array(lines.count);
      for (let line = 0; line < lines.count; line++)
        wanted[line] = Number(starts[line] >= span.from && starts[line] < span.to);
      if (wanted.includes(1)) take(lines, starts, wanted);
    });
  }

  /** Whole lines round the span. A long line at either end is left out. */
  private findWindow(span: Span): Span {
    const { store } = this;
    const top = span.from - MARGIN_ABOVE;
    const foot = span.to + MARGIN_BELOW;
    const from = top <= store.start ? store.start : (store.findLineEnd(top, span.to) ?? span.to);
    if (foot >= store.size) return { from, to: store.size };
    const lastLineEnd = foot + STRETCH >= store.size ? store.size : undefined;
    return {
      from,
      to: store.findLineEnd(foot, foot + STRETCH) ?? lastLineEnd ?? store.findLineStart(foot, from) ?? from,
    };
  }
}

function chunkOf(offset: number): Span {
  const from = Math.floor(offset / CHUNK) * CHUNK;
  return { from, to: from + CHUNK };
}

/** The viewer shows a row for every line, so an object that is indented over several stays as it is. */
function addTexts(
  texts: Map<number, Buffer>,
  formatter: Formatter,
  lines: Lines,
  starts: Float64Array,
  wanted: Uint8Array,
): void {
  const shown = formatter.format(lines, wanted);
  const inObjects = new Set(shown.objects.filter((members) => members.length > 1).flat());
  const bytes = Buffer.from(shown.bytes);
  for (let line = 0; line < lines.count; line++)
    if (wanted[line] && !inObjects.has(line))
      texts.set(starts[line], bytes.subarray(startOf(shown, line), shown.ends[line]));
}

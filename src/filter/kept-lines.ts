import { Treatment } from "../input/line-batcher.js";
import { Limit } from "../kernel/index.js";
import type { LineKeeper } from "../records/line-keeper.js";
import { Link, type ShownLines, startOf } from "../records/lines.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { listPrefixes } from "./line-numbers.js";
import { SgrCarryOver } from "./sgr-carry-over.js";

/** Positions between kept lines, each given by the number of lines before it. */
export interface Cuts {
  /** Where `--` goes. */
  gaps: number[];
  /** `line, time` pairs: where a record with a stamp opens. */
  times: number[];
  /** With `--line-number`: what goes before each line. */
  prefixes: string[];
}

/** `bytes` is valid only during the call, and is no more than a highlighter takes. */
export type KeptLinesHandler = (bytes: Buffer, treatment: Treatment, cuts: Cuts) => void;

const KEPT = new ByteBuilder();
const MAX_BYTES = Limit.Line + Limit.Read;

const noCuts = (): Cuts => ({ gaps: [], times: [], prefixes: [] });

/** Gathers the lines of one input that pass. It has to be flushed before any other is used. */
export class KeptLines implements LineKeeper {
  private readonly colors = new SgrCarryOver();
  private cuts = noCuts();
  private treatment = Treatment.Highlight;
  private lineCount = 0;
  private lastTime = Number.NaN;

  /** Lines are numbered if it is told how many of them were passed over before the first that is read. */
  constructor(
    private readonly notesTimes: boolean,
    private readonly onKept: KeptLinesHandler,
    private readonly linesBefore?: () => number,
  ) {}

  get isSettled(): boolean {
    return this.colors.isSettled;
  }

  keep(lines: ShownLines, from: number, to: number, isContext = false): void {
    if (from >= to) return;
    const { bytes, ends, links, times, heights, treatment } = lines;
    const start = startOf(lines, from);
    if (to - from > 1 && ends[to - 1] - start > MAX_BYTES) {
      // Only lines that were rewritten can outgrow a batch.
      this.keep(lines, from, (from + to) >> 1, isContext);
      this.keep(lines, (from + to) >> 1, to, isContext);
      return;
    }
    this.keepBytes(bytes, start, ends[to - 1], treatment, lines.hasEscapes);
    if (this.linesBefore) listPrefixes(lines, { from, to, isContext, shift: this.linesBefore() }, this.cuts.prefixes);
    if (!this.notesTimes && !heights) this.lineCount += to - from;
    else {
      for (let line = from; line < to; line++) {
        // A line whose record's first line was dropped has to be put in order by itself.
        const hasNewTime = (links[line] === Link.Opens || times[line] !== this.lastTime) && !Number.isNaN(times[line]);
        if (this.notesTimes && hasNewTime) this.cuts.times.push(this.lineCount, times[line]);
        this.lastTime = times[line];
        this.lineCount += heights?.[line] || 1;
      }
    }
  }

  drop(lines: ShownLines, from: number, to: number): void {
    if (from < to && lines.hasEscapes) this.dropBytes(lines.bytes, startOf(lines, from), lines.ends[to - 1]);
  }

  keepBytes(bytes: Buffer, start: number, end: number, treatment: Treatment, hasEscapes: boolean): void {
    if (KEPT.length > 0 && (treatment !== this.treatment || KEPT.length + end - start > MAX_BYTES)) this.flush();
    this.treatment = treatment;
    const carried = this.colors.catchUp();
    if (carried) KEPT.appendText(carried);
    KEPT.append(bytes, start, end);
    if (hasEscapes) this.colors.observe(bytes.subarray(start, end), true);
  }

  /** Only bytes with escapes have to be told of. */
  dropBytes(bytes: Buffer, start: number, end: number): void {
    this.colors.observe(bytes.subarray(start, end), false);
  }

  gap(): void {
    this.cuts.gaps.push(this.lineCount);
  }

  flush(): void {
    if (KEPT.length === 0) return;
    const { cuts } = this;
    this.cuts = noCuts();
    this.lineCount = 0;
    const bytes = KEPT.take();
    const limit = MAX_BYTES + Limit.Carry / 2;
    this.onKept(bytes.subarray(0, limit), this.treatment, cuts);
    for (let at = limit; at < bytes.length; at += limit)
      this.onKept(bytes.subarray(at, at + limit), Treatment.Plain, noCuts());
  }
}

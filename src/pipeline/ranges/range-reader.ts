// Lets other threads help with a large file. The file's own processor reads up to a cut. From there on, ranges are dealt
// out and their output is written in order, until one does not settle. That processor then goes on at this range's start.

import { CHUNK_BYTES, FileCursor, returnBuffer, takeBuffer } from "../../input/chunks.js";
import { countLineFeeds } from "../../kernel/index.js";
import { CutFinder } from "../../records/cut-finder.js";
import { Needs } from "../../records/needs.js";
import type { LineSettings } from "../line-processor.js";
import { findNeeds } from "../record-settings.js";
import { openHooks, type Range, type RangeResult, RangeRunner, type SharedFile } from "./range-runner.js";

/** Another thread with a `RangeRunner`. */
export interface Helper {
  /** Whether it has started, and has not failed. */
  readonly isReady: boolean;
  run(range: Range, buffer: ArrayBuffer): Promise<RangeResult>;
  stop(): Promise<unknown>;
}

export interface Threads {
  /** How many read a file of that size, this one among them. */
  countFor(bytes: number): number;
  startHelper(file: SharedFile): Helper;
  rangeBytes?: number;
}

/** What is needed of the one who reads the file from its top. */
export interface RangeHost {
  /** See `LineProcessor.settle`. */
  settle(): boolean;
  /** Settles when there is room for more. */
  write(range: Range, output: Buffer, hasInvalidUtf8: boolean): Promise<void> | void;
}

interface Job {
  range: Range;
  result?: RangeResult;
  done?: Promise<void>;
}

const RANGE_BYTES = 3 * CHUNK_BYTES;
/** Objects take several times the room of their lines, and each range's output waits in memory for its turn. */
const JSON_RANGE_BYTES = CHUNK_BYTES;
/** A helper has work waiting while this thread is busy with a range of its own. */
const JOBS_PER_HELPER = 2;

export class RangeReader {
  private readonly finder: CutFinder;
  private readonly runner: RangeRunner;
  private readonly rangeBytes: number;
  /** With the number of ranges that each has yet to finish. They are started at the first cut that holds. */
  private readonly helpers = new Map<Helper, number>();
  private readonly spareBuffers: ArrayBuffer[] = [];
  private readonly counted = { position: 0, lines: 0 };
  /** The next cut is sought this many ranges further on. That doubles with each try that gains nothing. */
  private wait = 1;

  /** Nothing where one thread has to read it all, or is enough. */
  static for(file: SharedFile, cursor: FileCursor, settings: LineSettings, threads: Threads): RangeReader | undefined {
    const isShared = isShareable(settings) && threads.countFor(file.size) > 1;
    return isShared ? new RangeReader(file, cursor, settings, threads) : undefined;
  }

  private constructor(
    private readonly file: SharedFile,
    private readonly cursor: FileCursor,
    private readonly settings: LineSettings,
    private readonly threads: Threads,
  ) {
    const needs = Math.max(findNeeds(settings), hasLook(settings) ? Needs.Levels : Needs.Lines);
    this.finder = new CutFinder(file.fd, { ...openHooks(file), needs, reading: settings.reading });
    this.runner = new RangeRunner(file, settings);
    this.rangeBytes = threads.rangeBytes ?? (settings.json ? JSON_RANGE_BYTES : RANGE_BYTES);
  }

  /** To be called after each chunk. It may move the cursor on, past ranges whose output it has written. */
  async takeOver(host: RangeHost): Promise<void> {
    const { cursor } = this;
    const from = cursor.position;
    if (from < cursor.stop) return;
    if (from === cursor.stop && host.settle()) await this.readRanges(host);
    this.wait = cursor.position > from + this.rangeBytes * this.wait ? 1 : 2 * this.wait;
    cursor.stop = Number.POSITIVE_INFINITY;
    for (; this.stepFrom(cursor.position, this.wait) < this.file.size; this.wait *= 2) {
      cursor.stop = this.finder.find(this.stepFrom(cursor.position, this.wait)) ?? cursor.stop;
      if (Number.isFinite(cursor.stop)) return;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.helpers.keys()].map((helper) => helper.stop()));
  }

  private async readRanges(host: RangeHost): Promise<void> {
    const { cursor, helpers, threads, file } = this;
    while (helpers.size < threads.countFor(file.size) - 1) helpers.set(threads.startHelper(file), 0);
    const jobs: Job[] = [];
    let next = this.planRange(cursor.position);
    for (;;) {
      const hasRoom = jobs.length < (JOBS_PER_HELPER + 1) * (helpers.size + 1);
      const helper = this.findFreeHelper();
      const [first] = jobs;
      if (next && hasRoom && (helper || !first?.result)) {
        jobs.push(helper ? this.send(next, helper) : { range: next, result: this.runner.run(next, this.takeBuffer()) });
        next = this.planRange(next.end);
        // This lets in the helpers' answers, and signals.
        if (!helper) await new Promise(setImmediate);
      } else if (first && !first.result) await first.done;
      else if (first?.result?.isSettled) {
        const { buffer, length, hasInvalidUtf8 } = first.result;
        await host.write(first.range, Buffer.from(buffer, 0, length), hasInvalidUtf8);
        this.spareBuffers.push(buffer);
        cursor.position = first.range.end;
        jobs.shift();
      } else return;
    }
  }

  private findFreeHelper(): Helper | undefined {
    const free = [...this.helpers].filter(([helper, jobs]) => helper.isReady && jobs < JOBS_PER_HELPER);
    return free.sort(([, a], [, b]) => a - b)[0]?.[0];
  }

  private send(range: Range, helper: Helper): Job {
    const addJobs = (count: number): void => void this.helpers.set(helper, (this.helpers.get(helper) ?? 0) + count);
    const job: Job = { range };
    addJobs(1);
    job.done = helper.run(range, this.takeBuffer()).then((result) => {
      job.result = result;
      addJobs(-1);
    });
    return job;
  }

  private takeBuffer(): ArrayBuffer {
    return this.spareBuffers.pop() ?? new ArrayBuffer(0);
  }

  /** Nothing if no cut is at hand. So the file's end is always left to its own processor. */
  private planRange(start: number): Range | undefined {
    const end = this.finder.find(this.stepFrom(start, 1));
    if (end === undefined) return undefined;
    const linesBefore = this.countLinesTo(start);
    return { start, end, linesBefore, lineCount: this.countLinesTo(end) - linesBefore };
  }

  private stepFrom(position: number, ranges: number): number {
    return (Math.floor(position / this.rangeBytes) + ranges) * this.rangeBytes;
  }

  private countLinesTo(position: number): number {
    const { counted, settings, file } = this;
    if (!settings.json && !settings.numbersLines) return 0;
    const cursor = new FileCursor(file.fd, Math.min(counted.position, position));
    cursor.stop = Math.max(counted.position, position);
    const sign = Math.sign(position - counted.position);
    const buffer = takeBuffer();
    for (let length = 1; length > 0 && cursor.position < cursor.stop; ) {
      const bytes = cursor.read(buffer);
      counted.lines += sign * countLineFeeds(bytes);
      length = bytes.length;
    }
    returnBuffer(buffer);
    counted.position = position;
    return counted.lines;
  }
}

/** The rest depends on lines far above, as context does, or is learnt from the output, as the look of filtered lines is. */
function isShareable(settings: LineSettings): boolean {
  const { filter, limit, merges, sink, painters } = settings;
  if (limit || merges || filter?.spec.context || painters?.detector || (sink && !sink.sharing)) return false;
  if (filter?.spec.conditions.some(({ kind }) => kind === "baseline")) return false;
  return !(hasLook(settings) && (filter || settings.json || settings.pretty || settings.timeFormat));
}

function hasLook({ painters }: LineSettings): boolean {
  return painters?.get().readsLines === true;
}

// The jobs that are done off the main thread. Questions and answers are plain data.

import { LruCache } from "../lru-cache.js";
import { STRETCH } from "../store/pieces.js";
import { type Extent, Store } from "../store/store.js";
import { BlockFilter } from "./block-filter.js";
import { FieldScan, type FieldsData, LastScan, ValueScan, type ValuesData } from "./field-scans.js";
import { findLastTime, findTimeAt } from "./find-times.js";
import type { Topic } from "./input-heads.js";
import { LineReader } from "./line-reader.js";
import { BLOCK, type BlockResult, keyOf, type Query, type Sweep } from "./query.js";
import { type EventQuestion, type EventText, type OpenedEvent, openEvent, readEvent } from "./read-event.js";
import { Records } from "./records.js";
import { type PatternsData, SummaryScan, type TimelineData } from "./summary-scan.js";

/** How long a job may keep a more urgent one waiting. One that can be stopped may run for a frame. */
const TURN_MS = 6;
const STOPPABLE_TURN_MS = 33;
const REMEMBERED_FILTERS = 8;
const REMEMBERED_SUMMARIES = 3;

/** What is kept from job to job, for one generation of the log. */
class Scanner {
  readonly records: Records;
  private readonly filters = new LruCache<string, BlockFilter>(REMEMBERED_FILTERS);
  private readonly summaries = new LruCache<string, SummaryScan>(REMEMBERED_SUMMARIES);
  /** Only the last of each is kept, since one may take tens of megabytes. */
  readonly fields = new LastScan((query) => new FieldScan(this.records, query));
  readonly values = new LastScan((query) => new ValueScan(this.records, query));

  constructor(readonly store: Store) {
    this.records = new Records(new LineReader(store));
  }

  filterFor(query: Query): BlockFilter {
    const key = keyOf(query);
    return this.filters.get(key) ?? this.filters.set(key, new BlockFilter(this.records, query));
  }

  countFor(query: Query): SummaryScan | FieldScan | ValueScan {
    if (query.fields === undefined) return this.summaryFor(query);
    return (query.fields.key === undefined ? this.fields : this.values).for(query);
  }

  summaryFor(query: Query): SummaryScan {
    const key = keyOf(query);
    return this.summaries.get(key) ?? this.summaries.set(key, new SummaryScan(this.records, query));
  }
}

const JOBS = {
  sweep,
  event: ({ records }: Scanner, question: EventQuestion): EventText => readEvent(records, question),
  openEvent: ({ records }: Scanner, question: EventQuestion): OpenedEvent => openEvent(records, question),
  warnings: (scanner: Scanner, query: Query): string[] => scanner.filterFor(query).warnings,
  doubts: ({ records }: Scanner, topic: Topic): string[] => records.heads.describeDoubts(topic),
  lastTime: ({ records }: Scanner, _question: undefined): number | undefined => findLastTime(records),
  timesAt: ({ records }: Scanner, offsets: number[]): number[] => offsets.map((offset) => findTimeAt(records, offset)),
  /** Goes on counting for one turn, and returns the offset that it has reached. */
  count: (scanner: Scanner, query: Query): number => scanner.countFor(query).countUntil(performance.now() + TURN_MS),
  timeline: (scanner: Scanner, { query, columns }: { query: Query; columns: number }): TimelineData | undefined =>
    scanner.summaryFor(query).describeTimeline(columns),
  patterns: (scanner: Scanner, query: Query): PatternsData => scanner.summaryFor(query).describePatterns(),
  fields: ({ fields }: Scanner, query: Query): FieldsData => fields.for(query).describe(),
  values: ({ values }: Scanner, query: Query): ValuesData => values.for(query).describe(),
};

export type JobName = keyof typeof JOBS;
export type Question<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type Answer<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface Request {
  name: JobName;
  extent: Extent;
  question: unknown;
}

export function createJobRunner(): (request: Request) => unknown {
  let scanner: Scanner | undefined;
  return ({ name, extent, question }) => {
    if (scanner?.store.extent.generation !== extent.generation) {
      scanner?.fields.forget();
      scanner?.values.forget();
      scanner = new Scanner(new Store(extent));
    }
    scanner.store.extent = extent;
    return JOBS[name](scanner, question as never);
  };
}

function sweep(scanner: Scanner, { query, first, last, wantsStarts, stop }: Sweep): BlockResult[] {
  const filter = scanner.filterFor(query);
  const deadline = performance.now() + (stop ? STOPPABLE_TURN_MS : TURN_MS);
  const results: BlockResult[] = [];
  for (let block = first; ; block += Math.sign(last - first)) {
    const starts = filter.select(block);
    const result: BlockResult = { block, pieces: starts.length, lines: countLines(scanner.store, starts) };
    if (wantsStarts && starts.length > 0) result.starts = new Uint32Array(starts.map((start) => start - block * BLOCK));
    results.push(result);
    const isOver = performance.now() > deadline || (stop && Atomics.load(stop, 0) === 1);
    if (block === last || result.starts || isOver) return results;
  }
}

/** Only a block's first piece, or one that comes long after the last, can be in mid-line. */
function countLines(store: Store, pieces: number[]): number {
  let lines = 0;
  for (let i = 0; i < pieces.length; i++) {
    const mayBeInLine = i === 0 || pieces[i] - pieces[i - 1] >= STRETCH / 2;
    if (!mayBeInLine || store.opensLine(pieces[i])) lines++;
  }
  return lines;
}

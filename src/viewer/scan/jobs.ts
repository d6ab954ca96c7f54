// The jobs that are done off the main thread. Questions and answers are plain data.

import { withoutSequences } from "../../kernel/index.js";
import { Needs } from "../../records/needs.js";
import { Byte } from "../../support/bytes.js";
import type { Filters } from "../filters.js";
import { Recent } from "../recent.js";
import { withoutLabels } from "../store/labels.js";
import { STRETCH } from "../store/pieces.js";
import { Store } from "../store/store.js";
import { Census, findTimeAt, type PatternsData, type TimelineData } from "./census.js";
import { LineReader } from "./line-reader.js";
import { BLOCK, type BlockResult, type Query, type Sweep } from "./query.js";
import { RecordWindow } from "./record-window.js";
import { Records } from "./records.js";
import type { Request } from "./scan-thread.js";
import { Selector } from "./selector.js";

/** What is kept from job to job, for one edition of the log. */
interface Workshop {
  store: Store;
  records: Records;
  selectors: Recent<string, Selector>;
  censuses: Recent<string, Census>;
}

/** How long a sweep may keep a more urgent one waiting. */
const TURN_MS = 6;
const REMEMBERED_SELECTORS = 8;
const REMEMBERED_CENSUSES = 3;
/** How far from its end a log's last time is looked for. */
const LAST_TIME_REACHES = [64 * 1024, 16 * BLOCK];

const JOBS = { sweep, record, missedFields, lastTime, count, timeline, patterns, timeAt };
export type Jobs = typeof JOBS;

export function createJobRunner(): (request: Request) => unknown {
  let workshop: Workshop | undefined;
  return ({ name, extent, question }) => {
    if (workshop?.store.extent.edition !== extent.edition) {
      const store = new Store(extent);
      workshop = {
        store,
        records: new Records(new LineReader(store)),
        selectors: new Recent(REMEMBERED_SELECTORS),
        censuses: new Recent(REMEMBERED_CENSUSES),
      };
    }
    workshop.store.extent = extent;
    return JOBS[name](workshop, question as never);
  };
}

function sweep({ store, records, selectors }: Workshop, { query, first, last, wantsStarts }: Sweep): BlockResult[] {
  const key = JSON.stringify(query);
  const selector = selectors.get(key) ?? selectors.set(key, new Selector(records, query));
  const deadline = performance.now() + TURN_MS;
  const results: BlockResult[] = [];
  for (let block = first; ; block += Math.sign(last - first)) {
    const starts = selector.select(block);
    // Only the start of a block, or the piece after a long one, can be in mid-line.
    const isRest = (start: number, i: number): boolean =>
      (i === 0 || start - starts[i - 1] >= STRETCH / 2) && !store.opensLine(start);
    const result: BlockResult = { block, pieces: starts.length, lines: starts.length - starts.filter(isRest).length };
    if (wantsStarts && starts.length > 0) result.starts = new Uint32Array(starts.map((start) => start - block * BLOCK));
    results.push(result);
    if (block === last || result.starts || performance.now() > deadline) return results;
  }
}

/** The record that has the piece at `place`, without labels and colours. A line that belongs to none is by itself. */
function record(
  { store, records }: Workshop,
  { place, mostBytes }: { place: number; mostBytes: number },
): { text: Uint8Array; lines: number; isCut: boolean } {
  const line = records.lines.widen({ from: place, to: place + 1 });
  const inputs = new RecordWindow(records).read(line, Needs.Levels, true, () => []);
  const input = inputs.find(({ starts }) => starts.includes(line.from));
  const number = input?.records[input.starts.indexOf(line.from)] ?? 0;
  const starts = input && number > 0 ? input.starts.filter((_, i) => input.records[i] === number) : [line.from];
  const pieces: Buffer[] = [];
  let room = mostBytes + 1;
  for (const start of starts) {
    const bytes = store.read(start, store.findLineEnd(start, start + room) ?? start + room);
    pieces.push(Buffer.from(withoutSequences(store.extent.hasLabels ? withoutLabels(bytes) : bytes)));
    room -= bytes.length;
  }
  const text = Buffer.concat(pieces);
  const lineEnd = text.at(-1) !== Byte.LineFeed ? 0 : text.at(-2) === Byte.CarriageReturn ? 2 : 1;
  return { text: text.subarray(0, text.length - lineEnd), lines: starts.length, isCut: room === 0 };
}

function missedFields({ selectors }: Workshop, query: Query): string[] {
  return selectors.get(JSON.stringify(query))?.missedFields ?? [];
}

function lastTime({ store, records }: Workshop, _question: undefined): number | undefined {
  let last: number | undefined;
  for (const reach of LAST_TIME_REACHES) {
    records.read(records.lines.widen({ from: store.size - reach, to: store.size }), Needs.Times, ({ count, times }) => {
      if (!Number.isNaN(times[count - 1])) last = times[count - 1];
    });
    if (last !== undefined) break;
  }
  return last;
}

/** Goes on counting for one turn, and returns the offset that it has reached. */
function count(workshop: Workshop, filters: Filters): number {
  return censusOf(workshop, filters).countUntil(performance.now() + TURN_MS);
}

function timeline(workshop: Workshop, question: { filters: Filters; columns: number }): TimelineData | undefined {
  return censusOf(workshop, question.filters).describeTimeline(question.columns);
}

function patterns(workshop: Workshop, filters: Filters): PatternsData {
  return censusOf(workshop, filters).describePatterns();
}

function timeAt({ records }: Workshop, place: number): number {
  return findTimeAt(records, place);
}

function censusOf({ records, censuses }: Workshop, filters: Filters): Census {
  const key = JSON.stringify(filters);
  return censuses.get(key) ?? censuses.set(key, new Census(records, filters));
}

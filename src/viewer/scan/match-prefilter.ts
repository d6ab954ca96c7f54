import type { TextCondition } from "../../filter/spec.js";
import { LruCache } from "../lru-cache.js";
import { countBelow } from "../sorted.js";
import type { LineReader, Span } from "./line-reader.js";
import { BLOCK, blockOf } from "./query.js";
import { TextSearch } from "./text-search.js";

/** Matches closer than this are read in one go. Any this close to a span may be of a record that has lines in it. */
const NEAR = 16 * 1024;
/** So may the next few further off, of a long record. More than one, since sources may take turns. */
const FURTHER = 4;
/** A text is common if it is in so many lines of a span's first bytes. */
const COMMON = 2;
const SAMPLE = 4 * 1024;
/** Neighbouring blocks ask for the same. */
const REMEMBERED_BLOCKS = 4;

/** Where a text is. Finding it is many times quicker than reading records, which then need be read only there. */
export class MatchPrefilter {
  private readonly blocks = new LruCache<number, number[]>(REMEMBERED_BLOCKS);

  private readonly search: TextSearch;
  private readonly isByRecord: boolean;

  constructor(
    private readonly lines: LineReader,
    condition: TextCondition,
  ) {
    this.search = new TextSearch(lines.store, condition);
    this.isByRecord = condition.scope !== "line";
  }

  /**
   * Runs of lines with every match that can decide for a line of `span`: by record, also those half a block away.
   * Nothing where matches are so common that all of it has to be read anyway.
   */
  findRuns({ from, to }: Span): Span[] | undefined {
    const { lines, isByRecord } = this;
    if (this.search.findLines(lines.store.read(from, from + SAMPLE)).length >= 2 * COMMON) return undefined;
    const reach = isByRecord ? BLOCK / 2 : 0;
    const last = blockOf(Math.min(to + reach, lines.store.size) - 1);
    let starts: number[] = [];
    for (let block = blockOf(Math.max(lines.store.start, from - reach)); block <= last; block++)
      starts = starts.concat(this.startsIn(block));
    const [near, further] = isByRecord ? [NEAR, FURTHER] : [0, 0];
    const first = Math.max(0, countBelow(starts, lines.startOf(from) - near) - further);
    const runs: Span[] = [];
    for (const start of starts.slice(first, countBelow(starts, to + near) + further)) {
      const run = runs.at(-1);
      if (run && start - run.to < NEAR) run.to = start + 1;
      else runs.push({ from: start, to: start + 1 });
    }
    return runs.map((run) => lines.widen(run));
  }

  /** Of the lines that reach into the block. */
  private startsIn(block: number): number[] {
    const { lines } = this;
    const known = this.blocks.get(block);
    if (known) return known;
    const span = lines.widen({ from: block * BLOCK, to: (block + 1) * BLOCK });
    const starts: number[] = [];
    for (const { offset, bytes } of lines.read(span, 2 * BLOCK)) {
      const found = this.search.findLines(bytes);
      for (let i = 0; i < found.length; i += 2) starts.push(offset + found[i]);
    }
    return span.to < lines.store.size ? this.blocks.set(block, starts) : starts;
  }
}

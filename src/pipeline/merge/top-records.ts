import type { Block } from "./backlog.js";
import type { MergeInput } from "./input.js";
import type { SortKey } from "./sort-key.js";

interface Ranked {
  rank: number;
  pieces: Buffer[];
}

/** `--sort-by` with `--max-count`. In place of a `Sorter`, it keeps only the records that may yet be among the first. */
export class TopRecords {
  /** What comes before a log's first record, such as a table's header. */
  private readonly heading: Ranked = { rank: Number.NEGATIVE_INFINITY, pieces: [] };
  private readonly records: Ranked[] = [];
  private current = this.heading;

  constructor(
    private readonly input: MergeInput,
    private readonly key: SortKey,
  ) {}

  beginLog(): void {
    this.current = this.heading;
  }

  add({ bytes, times }: Block): void {
    for (let pair = 0, from = 0; from < bytes.length; pair += 2) {
      const to = times[pair] ?? bytes.length;
      if (to > from) this.current.pieces.push(Buffer.from(bytes.subarray(from, to)));
      if (pair < times.length) this.begin(times[pair + 1]);
      from = to;
    }
  }

  endRun(): void {
    this.trim();
    const lane = this.input.addLane(true);
    for (const { rank, pieces } of this.records.length > 0 ? [this.heading, ...this.records] : [])
      for (const bytes of pieces) lane.defer({ bytes, times: [0, rank] });
  }

  private begin(rank: number): void {
    if (this.records.length > 2 * this.key.limit) this.trim();
    this.current = { rank, pieces: [] };
    this.records.push(this.current);
  }

  private trim(): void {
    const { records, key } = this;
    records.sort((a, b) => a.rank - b.rank).splice(key.limit);
    if (records.length === key.limit) key.cutoff = records.at(-1)?.rank ?? Number.NEGATIVE_INFINITY;
  }
}

/** A pseudo-terminal hands over at most 4 KiB a read, and a read this full means that more is coming. */
const FULL_READ = 2048;
const BATCH = 64 * 1024;
const LONGEST_WAIT_MS = 4;

/** Joins the reads of a flood, since each batch has a fixed cost. Anything less than a flood passes at once. */
export class FloodGatherer {
  private reads: Buffer[] = [];
  private length = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onBatch: (bytes: Buffer) => void) {}

  push(bytes: Buffer): void {
    this.reads.push(bytes);
    this.length += bytes.length;
    if (this.length < FULL_READ || this.length >= BATCH) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), LONGEST_WAIT_MS);
  }

  flush(): void {
    const { reads } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.reads = [];
    this.length = 0;
    if (reads.length > 0) this.onBatch(reads.length === 1 ? reads[0] : Buffer.concat(reads));
  }
}

import { FirstKeptLines, Kept, type KeptInput, type RecordSink } from "../records/kept-records.js";
import type { LineKeeper } from "../records/line-keeper.js";
import { copyBatch, type Lines, type ShownLines } from "../records/lines.js";

interface Waiting {
  lines: Lines;
  kept: Uint8Array;
  /** How many of its lines have been kept or dropped. */
  decided: number;
  isCopy: boolean;
}

/** Hands a report each batch of one input, once the filters have decided on all of its lines. */
export class ReportFeed implements LineKeeper {
  private readonly waiting: Waiting[] = [];
  private readonly firstLines = new FirstKeptLines();

  constructor(
    private readonly sink: RecordSink,
    private readonly input: KeptInput,
  ) {}

  observe(lines: Lines): void {
    this.waiting.push({ lines, kept: new Uint8Array(lines.count), decided: 0, isCopy: false });
  }

  keep(_lines: ShownLines, from: number, to: number): void {
    this.decide(to - from, Kept.Yes);
  }

  drop(_lines: ShownLines, from: number, to: number): void {
    this.decide(to - from, Kept.No);
  }

  gap(): void {}

  flush(): void {
    const { waiting } = this;
    while (waiting.length > 0 && waiting[0].decided === waiting[0].kept.length) this.handOn(waiting.splice(0, 1)[0]);
    const last = waiting.at(-1);
    if (last && !last.isCopy) Object.assign(last, { lines: copyBatch(last.lines), isCopy: true });
  }

  /** What is still undecided waits for a line that passes, and is not kept. */
  end(): void {
    for (const batch of this.waiting.splice(0)) this.handOn(batch);
  }

  /** The lines are all of one batch. */
  private decide(count: number, verdict: Kept): void {
    const batch = this.waiting.find(({ decided, kept }) => decided < kept.length);
    if (batch === undefined) return;
    batch.kept.fill(verdict, batch.decided, batch.decided + count);
    batch.decided += count;
  }

  private handOn({ lines, kept }: Waiting): void {
    this.firstLines.mark(lines, kept);
    this.sink.take({ lines, kept, input: this.input });
  }
}

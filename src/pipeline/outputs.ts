// Where one source's lines go: straight to the output, or first into a merge or a sort (./ordered-outputs.ts).
import type { Origin } from "../input/source.js";
import type { LineMerger } from "../output/line-merger.js";
import type { Sink } from "../output/sink.js";

export interface SourceOutput {
  /** `times` has an `offset, time` pair for each record that opens in `bytes`, and may be changed. */
  write(origin: Origin, bytes: Buffer, label: Buffer | undefined, times?: number[]): void;
  writeGap(origin: Origin, line: Buffer, isFirst: boolean): void;
  /** After each read of that many bytes. Settles when there is room for more. */
  ready(bytes: number): Promise<void> | void;
  catchUp?(): void;
  end?(): void;
}

/** One serves every source. */
export class DirectOutput implements SourceOutput {
  private hasShownGroup = false;

  constructor(
    private readonly lines: LineMerger,
    private readonly sink: Sink,
  ) {}

  write(origin: Origin, bytes: Buffer, label: Buffer | undefined): void {
    this.lines.write(origin, bytes, label);
  }

  /** As in grep, one file's groups are also set off from another's. */
  writeGap(_origin: Origin, line: Buffer): void {
    if (this.hasShownGroup) this.lines.insertLine(line);
    this.hasShownGroup = true;
  }

  ready(): Promise<void> | void {
    return this.sink.ready();
  }
}

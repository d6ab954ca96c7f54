import type { Treatment } from "../input/line-batcher.js";
import { withoutSequences } from "../kernel/index.js";
import { LineEnds } from "../records/line-ends.js";
import type { TextTest } from "./conditions/text-test.js";
import type { KeptLines } from "./kept-lines.js";
import { findSameLines, intersectRanges, invertRanges } from "./line-ranges.js";

/** `--grep` and `--exclude` where nothing else needs records. Only the lines that they find are ever cut. */
export class TextFilter {
  private readonly lineEnds = new LineEnds();
  /** The verdict on a line whose rest is still to come. */
  private keepsOpenLine: boolean | undefined;

  constructor(
    private readonly tests: TextTest[],
    private readonly output: KeptLines,
  ) {}

  push(batch: Buffer, treatment: Treatment): void {
    if (batch.length === 0) return;
    this.lineEnds.observe(batch);
    const { terminator } = this.lineEnds;
    const restEnd = this.keepsOpenLine === undefined ? 0 : batch.indexOf(terminator) + 1 || batch.length;
    const lines = batch.subarray(restEnd);
    const text = withoutSequences(lines);
    const found = this.findKept(text, terminator);
    const kept = findSameLines(lines, text, found, terminator).map((at) => restEnd + at);
    if (this.keepsOpenLine) kept.unshift(0, restEnd);
    const hasEscapes = text !== lines || restEnd > 0;
    let at = 0;
    for (let i = 0; i < kept.length; i += 2) {
      if (hasEscapes && kept[i] > at) this.output.dropBytes(batch, at, kept[i]);
      at = kept[i + 1];
      this.output.keepBytes(batch, kept[i], at, treatment, hasEscapes);
    }
    if (hasEscapes && at < batch.length) this.output.dropBytes(batch, at, batch.length);
    this.keepsOpenLine = batch[batch.length - 1] === terminator ? undefined : at === batch.length;
    this.output.flush();
  }

  /** `start, end` pairs of runs of lines. */
  private findKept(text: Buffer, terminator: number): number[] {
    let kept = [0, text.length];
    for (const { search, drops } of this.tests) {
      if (kept.length === 0) break;
      const found = search.find(text, terminator);
      kept = intersectRanges(kept, drops ? invertRanges(found, text.length) : found);
    }
    return kept;
  }
}

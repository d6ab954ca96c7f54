import type { Treatment } from "../highlight/highlighter.js";
import { withoutSequences } from "../kernel/index.js";
import { LineEnds } from "../records/line-ends.js";
import type { Selection } from "./kept-lines.js";
import type { TextPatterns } from "./text-patterns.js";

/** `--grep` and `--exclude` where nothing else needs records. Only the lines that they find are ever cut. */
export class TextFilter {
  readonly isHolding = false;
  private readonly lineEnds = new LineEnds();
  /** The verdict on a line whose rest is still to come. */
  private keepsOpenLine: boolean | undefined;

  constructor(
    private readonly patterns: TextPatterns,
    private readonly selection: Selection,
  ) {}

  push(batch: Buffer, treatment: Treatment): void {
    if (batch.length === 0) return;
    this.lineEnds.observe(batch);
    const { terminator } = this.lineEnds;
    const restEnd = this.keepsOpenLine === undefined ? 0 : batch.indexOf(terminator) + 1 || batch.length;
    const lines = batch.subarray(restEnd);
    const text = withoutSequences(lines);
    const found = this.findKept(text, terminator);
    const kept = (text === lines ? found : findSameLines(lines, text, found, terminator)).map((at) => restEnd + at);
    if (this.keepsOpenLine) kept.unshift(0, restEnd);
    const hasEscapes = text !== lines || restEnd > 0;
    let at = 0;
    for (let i = 0; i < kept.length; i += 2) {
      if (hasEscapes && kept[i] > at) this.selection.dropBytes(batch, at, kept[i]);
      at = kept[i + 1];
      this.selection.keepBytes(batch, kept[i], at, treatment, hasEscapes);
    }
    if (hasEscapes && at < batch.length) this.selection.dropBytes(batch, at, batch.length);
    this.keepsOpenLine = batch[batch.length - 1] === terminator ? undefined : at === batch.length;
    this.selection.flush();
  }

  /** `start, end` pairs of runs of lines. */
  private findKept(text: Buffer, terminator: number): number[] {
    const wanted = this.patterns.wanted?.find(text, terminator) ?? [0, text.length];
    const unwanted = wanted.length > 0 ? (this.patterns.unwanted?.find(text, terminator) ?? []) : [];
    const kept: number[] = [];
    const keep = (start: number, end: number): void => {
      if (start === kept.at(-1)) kept[kept.length - 1] = end;
      else if (start < end) kept.push(start, end);
    };
    for (let i = 0, next = 0; i < wanted.length; i += 2) {
      let start = wanted[i];
      for (; next < unwanted.length && unwanted[next] < wanted[i + 1]; next += 2) {
        if (unwanted[next] < start) continue;
        keep(start, unwanted[next]);
        start = unwanted[next + 1];
      }
      keep(start, wanted[i + 1]);
    }
    return kept;
  }
}

/** For places between the lines of `text`, the same places in `bytes`, which still has its sequences. */
function findSameLines(bytes: Buffer, text: Buffer, places: number[], terminator: number): number[] {
  let inText = 0;
  let inBytes = 0;
  return places.map((place) => {
    while (inText < place) {
      inText = text.indexOf(terminator, inText) + 1 || text.length;
      inBytes = bytes.indexOf(terminator, inBytes) + 1 || bytes.length;
    }
    return place === text.length ? bytes.length : inBytes;
  });
}

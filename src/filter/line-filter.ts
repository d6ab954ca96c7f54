import { LineText } from "../highlight/rules/line-text.js";
import { findLineLevels, Level, withoutSequences } from "../kernel/index.js";
import { ByteBuilder } from "../support/byte-builder.js";
import { Byte, isLineBreak } from "../support/bytes.js";
import { ColorMender } from "./color-mender.js";
import type { TextPatterns } from "./text-patterns.js";

export interface FilterRules {
  level: Level;
  patterns: TextPatterns | undefined;
}

const KEPT = new ByteBuilder();

/** Decides which lines of one input pass. Levels and patterns see the text without its colours. */
export class LineFilter {
  hasSeenLevel = false;
  /** A line with no level belongs to the record above it. */
  private recordLevel = Level.None;
  /** The verdict on a line whose rest is still to come. */
  private openLineVerdict: boolean | undefined;
  private readonly colors = new ColorMender();

  constructor(readonly rules: FilterRules) {}

  /** The lines of `batch` that pass; valid until the next call on any filter. */
  apply(batch: Buffer): Buffer {
    if (batch.length === 0) return batch;
    const hasEscapes = batch.includes(Byte.Escape);
    const ends = findLineEnds(batch);
    const text = withoutSequences(batch);
    const verdicts = this.judge(text, hasEscapes ? matchLineEnds(batch, ends, text) : ends);
    for (let line = 0; line < ends.length; ) {
      const start = line === 0 ? 0 : ends[line - 1];
      const isKept = verdicts[line];
      while (line < ends.length && verdicts[line] === isKept) line++;
      const run = batch.subarray(start, ends[line - 1]);
      if (isKept) {
        KEPT.appendText(this.colors.catchUp());
        KEPT.append(run);
      }
      if (hasEscapes) this.colors.observe(run, isKept);
    }
    this.openLineVerdict = isLineBreak(batch[batch.length - 1]) ? undefined : verdicts.at(-1);
    return KEPT.take();
  }

  private judge(bytes: Buffer, ends: number[]): boolean[] {
    const startOf = (line: number): number => skipNuls(bytes, line === 0 ? 0 : ends[line - 1]);
    const levels = this.rules.level === Level.None ? [] : findLineLevels(bytes, ends);
    const first = this.openLineVerdict === undefined ? 0 : 1;
    const verdicts = ends.map((_, line) =>
      line < first ? this.openLineVerdict === true : this.passesLevel(levels[line]),
    );
    const { patterns } = this.rules;
    if (patterns === undefined) return verdicts;
    const text = new LineText(bytes);
    let line = first;
    patterns.guard.run(() => {
      for (; line < ends.length; line++) {
        if (!verdicts[line]) continue;
        const start = startOf(line);
        text.select(start, trimLineEnd(bytes, start, ends[line]));
        verdicts[line] = patterns.accepts(text);
      }
    });
    return verdicts;
  }

  private passesLevel(level: Level): boolean {
    if (this.rules.level === Level.None) return true;
    if (level !== Level.None) {
      this.recordLevel = level;
      this.hasSeenLevel = true;
    }
    return this.recordLevel >= this.rules.level;
  }
}

/** Lines end with LF. Where none is left, as in a file from a classic Mac, they end with CR. */
function findLineEnds(batch: Buffer): number[] {
  const ends: number[] = [];
  let at = 0;
  for (const terminator of [Byte.LineFeed, Byte.CarriageReturn]) {
    for (let found = batch.indexOf(terminator, at); found >= 0; found = batch.indexOf(terminator, at)) {
      at = found + 1;
      ends.push(at);
    }
  }
  if (at < batch.length) ends.push(batch.length);
  return ends;
}

/** The same lines' ends in `TEXT`, counted from its start. No sequence holds a CR or LF, so they pair up. */
function matchLineEnds(batch: Buffer, ends: number[], text: Buffer): number[] {
  let at = 0;
  return ends.map((end, line) => {
    at = line === ends.length - 1 ? text.length : text.indexOf(batch[end - 1], at) + 1;
    return at;
  });
}

function skipNuls(text: Buffer, at: number): number {
  while (text[at] === Byte.Nul) at++;
  return at;
}

function trimLineEnd(text: Buffer, start: number, end: number): number {
  if (end > start && text[end - 1] === Byte.LineFeed) end--;
  return end > start && text[end - 1] === Byte.CarriageReturn ? end - 1 : end;
}

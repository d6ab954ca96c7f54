import { Lifter } from "../highlight/ansi/lifter.js";
import { Byte, CLASSES, Class } from "../highlight/kernel/bytes.js";
import { kernel } from "../highlight/kernel/index.js";
import { Level } from "../highlight/kernel/levels.js";
import { TEXT, TEXT_BUFFER } from "../highlight/kernel/memory.js";
import { loadText, TEXT_START } from "../highlight/kernel/text.js";
import { LineText } from "../highlight/rules/line-text.js";
import { ByteBuilder } from "../support/byte-builder.js";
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
    const textEnd = hasEscapes ? new Lifter({ joinsText: true }).lift(batch, TEXT_START, true).end : loadText(batch);
    const textEnds = hasEscapes ? matchLineEnds(batch, ends, textEnd) : ends;
    const verdicts = this.judge(textEnds, textEnd);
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
    this.openLineVerdict = CLASSES[batch[batch.length - 1]] & Class.Break ? undefined : verdicts.at(-1);
    return KEPT.take();
  }

  private judge(ends: number[], textEnd: number): boolean[] {
    const startOf = (line: number): number => skipNuls(TEXT_START + (line === 0 ? 0 : ends[line - 1]));
    const first = this.openLineVerdict === undefined ? 0 : 1;
    const verdicts = ends.map((end, line) =>
      line < first ? this.openLineVerdict === true : this.passesLevel(startOf(line), TEXT_START + end),
    );
    const { patterns } = this.rules;
    if (patterns === undefined) return verdicts;
    const text = new LineText(textEnd);
    let line = first;
    patterns.guard.run(() => {
      for (; line < ends.length; line++) {
        if (!verdicts[line]) continue;
        const start = startOf(line);
        text.select(start, trimLineEnd(start, TEXT_START + ends[line]));
        verdicts[line] = patterns.accepts(text);
      }
    });
    return verdicts;
  }

  private passesLevel(start: number, end: number): boolean {
    if (this.rules.level === Level.None) return true;
    const level = kernel.findLineLevel(start, end);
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
function matchLineEnds(batch: Buffer, ends: number[], textEnd: number): number[] {
  const text = TEXT_BUFFER.subarray(TEXT_START, textEnd);
  let at = 0;
  return ends.map((end, line) => {
    at = line === ends.length - 1 ? text.length : text.indexOf(batch[end - 1], at) + 1;
    return at;
  });
}

function skipNuls(at: number): number {
  while (TEXT[at] === Byte.Nul) at++;
  return at;
}

function trimLineEnd(start: number, end: number): number {
  if (end > start && TEXT[end - 1] === Byte.LineFeed) end--;
  return end > start && TEXT[end - 1] === Byte.CarriageReturn ? end - 1 : end;
}

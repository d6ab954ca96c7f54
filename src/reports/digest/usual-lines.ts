// What a build says again and again on its way to a failure is no part of that failure, whatever its words: a line for
// each test, task or file. Such lines open alike, or have the same punctuation.
import { increment } from "./counts.js";
import type { HeldLog } from "./held-log.js";
import { openingOf } from "./line-kinds.js";
import { Sign } from "./signs.js";

/** So many lines above the failure are counted, but not the nearest, which may be a list of what is wrong. */
const SAMPLE_LINES = 1000;
const NEAREST_LINES = 40;
const MIN_COUNT = { opening: 8, outline: 24 };
const COMPARED_LENGTH = 160;
/** Short sentences have the same punctuation by chance, so some of the nearest lines have to share it. */
const NEIGHBOURS = [-3, -2, -1, 1, 2, 3];
const MIN_ALIKE_NEIGHBOURS = 2;
const LONE_WARNING_LINES = 20;
const WORDS = /\w[\w ./-]*/g;

interface Shape {
  opening: string;
  /** Its text with one letter for each run of words. */
  outline: string;
}

export class UsualLines {
  private readonly shapes = new Map<number, Shape>();
  private readonly openings = new Map<string, number>();
  private readonly outlines = new Map<string, number>();

  constructor(
    private readonly log: HeldLog,
    failure: number,
    stepStart: number,
  ) {
    for (let line = Math.max(stepStart, failure - SAMPLE_LINES); line < failure - NEAREST_LINES; line++) {
      const { opening, outline } = this.shapeOf(line);
      increment(this.openings, opening);
      increment(this.outlines, outline);
    }
  }

  has(line: number): boolean {
    if (this.standsOut(line)) return false;
    const { opening, outline } = this.shapeOf(line);
    if ((this.openings.get(opening) ?? 0) >= MIN_COUNT.opening) return true;
    if ((this.outlines.get(outline) ?? 0) < MIN_COUNT.outline) return false;
    const near = NEIGHBOURS.map((offset) => line + offset).filter((each) => each >= 0 && each < this.log.count);
    const alike = near.map((each) => this.shapeOf(each)).filter((shape) => shape.outline === outline);
    // Among lines that all open alike, another opening stands out.
    return new Set(alike.map((shape) => shape.opening)).size >= MIN_ALIKE_NEIGHBOURS;
  }

  /** However it looks, a line may matter if it is next to a failure, at the log's end, or a lone warning. */
  private standsOut(line: number): boolean {
    const { signs, count } = this.log;
    const signsAbove = (lines: number): Uint8Array => signs.subarray(Math.max(0, line - lines), line);
    const isNextToFailure = [...signsAbove(2), signs[line + 1]].some((sign) => sign >= Sign.Failure);
    const isLoneWarning = signs[line] === Sign.Warning && !signsAbove(LONE_WARNING_LINES).includes(Sign.Warning);
    return isNextToFailure || isLoneWarning || line >= count - 2;
  }

  private shapeOf(line: number): Shape {
    let shape = this.shapes.get(line);
    if (shape === undefined) {
      const text = this.log.textAfterStamp(line).slice(0, COMPARED_LENGTH);
      shape = { opening: openingOf(text), outline: text.replace(WORDS, "w") };
      this.shapes.set(line, shape);
    }
    return shape;
  }
}

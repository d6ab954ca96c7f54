// The random-access driver of a `Filter`, as ../../pipeline/record-steps.ts is the streaming one. The filter judges each
// batch, and this adds what takes more than a batch: whole records, and context.

import { compileTest } from "../../filter/conditions/compile-test.js";
import type { Batch, FilterInput, LineTest } from "../../filter/conditions/line-test.js";
import { Filter, type Verdicts } from "../../filter/filter.js";
import type { ContextSize, TextCondition } from "../../filter/spec.js";
import { type PatternCondition, takesRecords } from "../../filter/spec.js";
import { createFormatter, type Formatter } from "../../format/formatter.js";
import { Level } from "../../kernel/index.js";
import { type Lines, Link, listComposites } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { hasOverstrikes, resolvingOverstrikes } from "../text/overstrikes.js";
import { ForwardScan } from "./forward-scan.js";
import type { Span } from "./line-reader.js";
import type { Query, Target } from "./query.js";
import { findRecordHeads, RecordWindow, type WindowLines } from "./record-window.js";
import type { Records } from "./records.js";

/** One input's lines in and round a span, by column. */
export interface JudgedLines extends Pick<WindowLines, "starts" | "records"> {
  /** 1 for each line that the filter keeps. */
  kept: Uint8Array;
  /** 1 for each line that is the target. It is empty if there is none. */
  isTarget: Uint8Array;
}

/** Each is 1 for the lines of which it holds. */
interface JudgedBatch extends Pick<Verdicts, "passes" | "recordMatches"> {
  isTarget: Uint8Array;
  isFolded: Uint8Array;
  isHeading: Uint8Array;
}

const NO_COLUMN = new Uint8Array(0);

export class LineJudge {
  readonly filter: Filter;
  /** Nothing unless the query matches text, and lines are not shown as they are stored. */
  readonly formatter: Formatter | undefined;
  private readonly window: RecordWindow;
  private readonly targetTest: LineTest | undefined;
  /** The conditions of the filter's `recordTests`. */
  private readonly recordConditions: (TextCondition | PatternCondition)[];
  private readonly matchesText: boolean;
  private readonly needs: Needs;

  constructor(
    private readonly records: Records,
    private readonly query: Query,
  ) {
    const { spec, target, format } = query;
    const texts = spec.conditions.filter((condition) => condition.kind === "text");
    this.window = new RecordWindow(records);
    this.filter = new Filter(spec);
    this.targetTest = target && compileTarget(target);
    this.recordConditions = spec.conditions.filter(takesRecords);
    this.matchesText = texts.length > 0 || target?.kind === "text";
    this.formatter = this.matchesText ? createFormatter(format, false) : undefined;
    const formatNeeds = this.formatter || this.foldsObjects ? Needs.Times : Needs.Lines;
    this.needs = Math.max(formatNeeds, this.filter.needs, this.targetTest?.needs ?? Needs.Lines);
  }

  /** Only the verdicts on the span's lines, and on the rest of their records, can be trusted. */
  judge(span: Span): JudgedLines[] {
    const inputs = this.window.read(span, {
      needs: this.needs,
      needsWholeRecords: this.recordConditions.length > 0,
      annotate: (lines, input) => {
        const { passes, isTarget, isFolded, isHeading, recordMatches } = this.judgeBatch(lines, input);
        return [passes, isTarget, isFolded, isHeading, ...recordMatches];
      },
    });
    return inputs.map((input) => this.judgeWindow(input));
  }

  /**
   * A scan for what follows the span that was judged last. It selects the lines that are kept and, if there is a target,
   * are that too. Nothing if a line's lot depends on the lines round it.
   */
  scanOnwards(): ForwardScan | undefined {
    if (this.recordConditions.length > 0 || this.query.spec.context) return undefined;
    return new ForwardScan(this.records, this.window.top, this.needs, (lines, input) => {
      const { passes, isTarget, isHeading } = this.judgeBatch(lines, input);
      return passes.map((isKept, line) => (this.targetTest ? isKept & isTarget[line] : isKept | isHeading[line]));
    });
  }

  /** As context, an indented object counts as the one line that `--pretty` makes of it. */
  private get foldsObjects(): boolean {
    return this.query.format.pretty !== undefined && this.query.spec.context !== undefined;
  }

  private judgeBatch(lines: Lines, input: FilterInput): JudgedBatch {
    const formatter =
      this.matchesText && hasOverstrikes(lines.text) ? resolvingOverstrikes(this.formatter) : this.formatter;
    const { passes, recordMatches, headings, shown } = this.filter.judge(lines, input, formatter);
    const isTarget = this.targetTest?.match({ lines, input, shown }) ?? NO_COLUMN;
    const isFolded = this.foldsObjects ? new Uint8Array(lines.count) : NO_COLUMN;
    const objects = this.foldsObjects || recordMatches.length > 0 ? listComposites(lines) : undefined;
    for (const members of objects ?? []) {
      // An object's lines match together, as they would if it had not been indented.
      for (const matches of recordMatches.filter((each) => members.some((line) => each[line])))
        for (const line of members) matches[line] = 1;
      if (this.foldsObjects) for (const line of members.slice(1)) isFolded[line] = 1;
    }
    const isHeading = new Uint8Array(lines.count);
    for (const line of headings) isHeading[line] = 1;
    return { passes, isTarget, isFolded, isHeading, recordMatches };
  }

  private judgeWindow(input: WindowLines): JudgedLines {
    const [passes, isTarget, isFolded, isHeading, ...recordMatches] = input.notes;
    const { context } = this.query.spec;
    for (const [i, condition] of this.recordConditions.entries())
      applyToRecords(condition, input, recordMatches[i], passes);
    const kept = context ? withContext(passes, context, isFolded) : passes;
    // A window cannot tell whether a row further down is kept, so a heading is shown in any case.
    for (let line = 0; line < kept.length; line++) kept[line] |= isHeading[line];
    return { starts: input.starts, records: input.records, kept, isTarget };
  }
}

/** A match keeps or drops its whole record. With the scope `event`, only one in its first line drops all of it. */
function applyToRecords(
  { scope, drops }: TextCondition | PatternCondition,
  input: WindowLines,
  matches: Uint8Array,
  passes: Uint8Array,
): void {
  const heads = findRecordHeads(input);
  const anyLineDecides = scope === "record" || !drops;
  if (anyLineDecides) for (let line = 0; line < heads.length; line++) matches[heads[line]] |= matches[line];
  for (let line = 0; line < heads.length; line++) {
    const isMatched = matches[line] === 1 || matches[heads[line]] === 1;
    if (isMatched === drops) passes[line] = 0;
  }
}

/** A folded line is not counted, and goes with the line above it. */
function withContext(passes: Uint8Array, { before, after }: ContextSize, isFolded: Uint8Array): Uint8Array {
  const kept = passes.slice();
  const spread = (first: number, step: number, reach: number): void => {
    let left = 0;
    for (let line = first; line >= 0 && line < passes.length; line += step) {
      if (isFolded[line]) continue;
      if (passes[line]) left = reach;
      else if (left-- > 0) kept[line] = 1;
    }
  };
  spread(0, 1, after);
  spread(passes.length - 1, -1, before);
  for (let line = 1; line < isFolded.length; line++) if (isFolded[line]) kept[line] |= kept[line - 1];
  return kept;
}

function compileTarget(target: Target): LineTest {
  if (target.kind === "text") return compileTest(target);
  const isError = target.kind === "error";
  const test = compileTest(isError ? { kind: "level", level: Level.Error } : target);
  const match = (batch: Batch): Uint8Array => {
    const { links, stampTimes } = batch.lines;
    return test.match(batch).map((matches, line) => {
      const isFirstLine = links[line] === Link.Opens && (isError || !Number.isNaN(stampTimes[line]));
      return Number(isFirstLine && Boolean(matches) !== test.drops);
    });
  };
  return { needs: test.needs, drops: false, match };
}

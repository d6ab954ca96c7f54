import { Filter } from "../../filter/filter.js";
import type { Condition } from "../../filter/spec.js";
import { compileTest } from "../../filter/tests/compile-test.js";
import type { LineTest } from "../../filter/tests/line-test.js";
import { Level } from "../../kernel/index.js";
import { type Lines, Opens } from "../../records/lines.js";
import { Needs } from "../../records/needs.js";
import { type Filters, hidesAny, type TextFilter } from "../filters.js";
import { countBelow } from "../sorted.js";
import { findPieceEnd, findPieceFrom, STRETCH } from "../store/pieces.js";
import type { Span } from "./line-reader.js";
import { MatchMap } from "./match-map.js";
import { BLOCK, type Query } from "./query.js";
import { RecordWindow } from "./record-window.js";
import type { Input, Records } from "./records.js";
import type { Columns } from "./survey.js";
import { TextSearch } from "./text-search.js";

enum Line {
  Passes = 1,
  IsTarget = 2,
  /** A line is noted as its offset times this, plus its flags. */
  Flags = 4,
}

/** Answers one query, for any block, in any order. */
export class Selector {
  private readonly window: RecordWindow;
  private readonly range: Filter;
  private readonly texts: TextSearch[];
  private readonly textTests: LineTest[];
  private readonly targetText: TextSearch | undefined;
  private readonly targetTime: LineTest | undefined;
  /** The first filter that keeps a text. Nothing passes far from its matches. */
  private readonly guide: { filter: TextFilter; matches: MatchMap } | undefined;

  constructor(
    private readonly records: Records,
    private readonly query: Query,
  ) {
    const { store } = records.lines;
    const { filters, target } = query;
    this.window = new RecordWindow(records);
    this.range = new Filter({ conditions: conditionsOf(filters) });
    this.texts = filters.texts.map((filter) => new TextSearch(store, filter));
    this.textTests = filters.texts.map((text) => compileTest({ ...text, kind: "text", option: "", scope: "line" }));
    const first = filters.texts.findIndex(({ drops, scope }) => !drops && scope !== "input");
    this.guide = this.texts[first] && {
      filter: filters.texts[first],
      matches: new MatchMap(records.lines, this.texts[first]),
    };
    this.targetText = target?.kind === "text" ? new TextSearch(store, target.pattern) : undefined;
    this.targetTime =
      target?.kind === "time" ? compileTest({ ...target.since, kind: "since", option: "time" }) : undefined;
  }

  /** Of the blocks so far. With a guide, most of their records have not been read. */
  get missedFields(): string[] {
    return this.guide ? [] : this.range.warnings;
  }

  /** The starts of the block's pieces that the query selects. */
  select(block: number): number[] {
    const { store } = this.records.lines;
    const span = { from: findPieceFrom(store, block * BLOCK), to: findPieceFrom(store, (block + 1) * BLOCK) };
    if (span.from >= span.to) return [];
    const hits = this.targetText?.findPieces(span);
    if (hits && (hits.length === 0 || !hidesAny(this.query.filters))) return hits;
    const kept = this.findKept(span);
    return hits?.filter((start) => kept[countBelow(kept, start)] === start) ?? kept;
  }

  private findKept(span: Span): number[] {
    const { lines } = this.records;
    const { before = 0, after = 0 } = this.query.filters.context ?? {};
    const judged = before + after > 0 ? lines.widen(span, after, before) : span;
    const runs = this.guide?.matches.findRuns(judged, this.guide.filter.scope !== "line");
    if (runs?.length === 0) return [];
    if (runs === undefined || judged !== span) {
      const notes = this.judge(lines.widen(judged));
      if (judged !== span) addContext(notes, before, after);
      return this.collect(notes, span);
    }
    const starts = runs.flatMap((run) => this.collect(this.judge(run, this.guide?.filter), span));
    return runs.length === 1 ? starts : [...new Set(starts)].sort((a, b) => a - b);
  }

  /** The pieces in `span` of the lines that are selected. Of a target that is a line, only the first. */
  private collect(notes: Float64Array, { from, to }: Span): number[] {
    const { lines } = this.records;
    const wanted = Line.Passes | (this.query.target && !this.targetText ? Line.IsTarget : 0);
    const starts: number[] = [];
    for (let i = 0; i < notes.length; i++) {
      const start = Math.floor(notes[i] / Line.Flags);
      if (((notes[i] - start * Line.Flags) & wanted) !== wanted || start >= to) continue;
      const end = Math.min(i + 1 < notes.length ? Math.floor(notes[i + 1] / Line.Flags) : lines.endOf(start + 1), to);
      if (start >= from) starts.push(start);
      if (wanted & Line.IsTarget || (start >= from && end - start <= STRETCH)) continue;
      const second = start < from ? from : findPieceEnd(lines.store, start);
      for (let at = second; at < end; at = findPieceEnd(lines.store, at)) starts.push(at);
    }
    return starts;
  }

  /**
   * A note for each line round the span, in order. Those outside it may be of records that were cut short, but none of
   * those passes if matches of `confined` count only in the span.
   */
  private judge(span: Span, confined?: TextFilter): Float64Array {
    const { filters, target } = this.query;
    const needsEnds = filters.texts.some(({ scope }) => scope === "record" || scope === "headed record");
    const needsLevels = needsEnds || target?.kind === "error";
    const needs = Math.max(this.range.needs, this.targetTime?.needs ?? (needsLevels ? Needs.Levels : Needs.Lines));
    const inputs = this.window.read(span, needs, needsEnds, (lines, input) => this.annotate(lines, input));
    const notes = new Float64Array(inputs.reduce((sum, { starts }) => sum + starts.length, 0));
    let count = 0;
    for (const input of inputs) {
      const { starts } = input;
      const [flags, ...verdicts] = input.notes;
      for (const [i, filter] of filters.texts.entries()) {
        if (filter === confined)
          verdicts[i].fill(0, 0, countBelow(starts, span.from)).fill(0, countBelow(starts, span.to));
        applyText(filter, input, verdicts[i], flags);
      }
      for (let line = 0; line < flags.length; line++) notes[count++] = starts[line] * Line.Flags + flags[line];
    }
    return inputs.length > 1 ? notes.sort() : notes;
  }

  /** Each line's flags as far as level, time, fields and patterns go, then the matches of each text. */
  private annotate(lines: Lines, input: Input): Uint8Array[] {
    const flags = this.range.judge(lines, input).passes;
    const isLate = this.targetTime?.match({ lines, input });
    const { opens, levels } = lines;
    for (let line = 0; line < lines.count; line++) {
      const isTarget = opens[line] !== Opens.Nothing && (isLate ? isLate[line] !== 0 : levels[line] >= Level.Error);
      flags[line] = (flags[line] === 0 ? 0 : Line.Passes) | (isTarget ? Line.IsTarget : 0);
    }
    return [flags, ...this.textTests.map((test) => test.match({ lines, input }))];
  }
}

function applyText(filter: TextFilter, { name, records }: Columns, verdicts: number[], flags: number[]): void {
  const { scope, drops, typed } = filter;
  const matching = new Set<number>();
  for (let line = 0; scope !== "line" && line < flags.length; line++)
    if (verdicts[line] && (scope === "record" || records[line] > 0)) matching.add(records[line]);
  for (let line = 0; line < flags.length; line++) {
    const matches = scope === "input" ? name === typed : verdicts[line] !== 0 || matching.has(records[line]);
    if (matches === drops) flags[line] &= ~Line.Passes;
  }
}

function addContext(notes: Float64Array, before: number, after: number): void {
  const passes = Uint8Array.from(notes, (note) => note % 2);
  const spread = (first: number, step: number, reach: number): void => {
    for (let i = first, left = 0; i >= 0 && i < notes.length; i += step) {
      if (passes[i]) left = reach;
      else if (left-- > 0 && notes[i] % 2 === 0) notes[i] += Line.Passes;
    }
  };
  spread(0, 1, after);
  spread(notes.length - 1, -1, before);
}

function conditionsOf({ level, where, since, until, patterns = [] }: Filters): Condition[] {
  const conditions: Condition[] = patterns.map((pattern) => ({ ...pattern, kind: "pattern" }));
  if (level !== Level.None) conditions.push({ kind: "level", level });
  if (where?.queries.length) conditions.push({ ...where, kind: "query", option: "query" });
  if (since) conditions.push({ ...since, kind: "since", option: "since" });
  if (until) conditions.push({ ...until, kind: "until", option: "until" });
  return conditions;
}

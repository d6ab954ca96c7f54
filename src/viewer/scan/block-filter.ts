import type { TextCondition } from "../../filter/spec.js";
import { takesShortcuts } from "../../support/shortcuts.js";
import { countBelow, includes, sortedUnion } from "../sorted.js";
import { findLaterPieces, findPieceEnd, findPieceFrom } from "../store/pieces.js";
import { ForwardScan } from "./forward-scan.js";
import { type JudgedLines, LineJudge } from "./line-judge.js";
import type { Span } from "./line-reader.js";
import { MatchPrefilter } from "./match-prefilter.js";
import { BLOCK, type Query } from "./query.js";
import type { Records } from "./records.js";
import { TextSearch } from "./text-search.js";

/** With inputs in turn, a line's context is this many times further off at most. */
const MAX_CONTEXT_STRETCH = 8;

/** Answers one query, for any block, in any order. It chooses which lines have to be judged, and turns them into pieces. */
export class BlockFilter {
  private readonly judge: LineJudge;
  /** For a target that is a text. */
  private readonly search: TextSearch | undefined;
  /** For the first condition that keeps a text. Nothing passes far from its matches. */
  private readonly prefilter: MatchPrefilter | undefined;
  /** While blocks are asked for in order, their readers go on from one to the next. */
  private forward: { scan: ForwardScan; nextBlock: number } | undefined;
  private lastJudgedBlock = Number.NaN;

  constructor(
    private readonly records: Records,
    private readonly query: Query,
  ) {
    const { spec, target } = query;
    this.judge = new LineJudge(records, query);
    this.search = target?.kind === "text" ? new TextSearch(records.lines.store, target) : undefined;
    const keeping = spec.conditions.find((each): each is TextCondition => each.kind === "text" && !each.drops);
    // The stored text says nothing of where a rewritten line matches, or of where a table's header stands.
    if (keeping && !this.judge.formatter && !records.heads.hasTable && takesShortcuts())
      this.prefilter = new MatchPrefilter(records.lines, keeping);
  }

  /** What the filter has looked for in vain so far. Behind a prefilter it has seen too little to say. */
  get warnings(): string[] {
    return this.prefilter ? [] : this.judge.filter.warnings;
  }

  /** The starts of the block's pieces that the query selects, in order. */
  select(block: number): number[] {
    const { store } = this.records.lines;
    const span = { from: findPieceFrom(store, block * BLOCK), to: findPieceFrom(store, (block + 1) * BLOCK) };
    if (span.from >= span.to) return [];
    if (this.search) return this.findHits(span, this.search);
    const selected = this.selectLines(block, span);
    const inSpan = selected.slice(countBelow(selected, span.from));
    if (this.query.target || selected.length === 0) return inSpan;
    return sortedUnion([inSpan, findLaterPieces(store, span).filter((start) => this.isInOneOf(selected, start))]);
  }

  /** The starts of the selected lines that reach into the block's span. */
  private selectLines(block: number, span: Span): number[] {
    const wholeLines = this.records.lines.widen(span);
    const scan = this.prefilter || !ForwardScan.canTake(this.records, wholeLines) ? undefined : this.findScan(block);
    if (scan) {
      // A scan that fails half way is of no more use.
      this.forward = undefined;
      const selected = scan.take(wholeLines);
      this.forward = { scan, nextBlock: block + 1 };
      return selected;
    }
    const judged = this.judgeLines(span);
    this.lastJudgedBlock = block;
    return this.query.target ? listTargets(judged, span) : listKept(judged, wholeLines);
  }

  private findScan(block: number): ForwardScan | undefined {
    if (this.forward?.nextBlock === block) return this.forward.scan;
    return this.lastJudgedBlock === block - 1 ? this.judge.scanOnwards() : undefined;
  }

  /** Of a long line, only the pieces that hold a match are hits. */
  private findHits(span: Span, search: TextSearch): number[] {
    const { lines } = this.records;
    const stored = search.findPieces(span);
    const isRewritten = this.judge.formatter !== undefined;
    const isFiltered = this.query.spec.conditions.length > 0;
    if (!isRewritten && (stored.length === 0 || !isFiltered)) return stored;
    const judged = this.judgeLines(span);
    const laterPieces = findLaterPieces(lines.store, { from: span.from, to: findPieceEnd(lines.store, span.to) });
    if (laterPieces.length === 0) return listTargets(judged, span);
    const longLines = new Set(laterPieces.map((start) => lines.startOf(start)));
    const inShortLines = listTargets(judged, span).filter((start) => !longLines.has(start));
    const keptLines = listKept(judged, lines.widen(span));
    return sortedUnion([inShortLines, stored.filter((start) => this.isInOneOf(keptLines, start))]);
  }

  private isInOneOf(lineStarts: number[], piece: number): boolean {
    return includes(lineStarts, this.records.lines.startOf(piece));
  }

  /** Every line that reaches into the span and is kept is among these. Some may be there twice. */
  private judgeLines(span: Span): JudgedLines[] {
    const { lines } = this.records;
    const { context } = this.query.spec;
    const { before = 0, after = 0 } = context ?? {};
    const stretch = Math.min(lines.store.extent.inputs.length || 1, MAX_CONTEXT_STRETCH);
    // A line above the span may have context after it that reaches in, and the other way round.
    const relevant = lines.widen(span, stretch * after, stretch * before);
    const runs = this.prefilter?.findRuns(relevant);
    if (runs?.length === 0) return [];
    if (runs === undefined || context) return this.judge.judge(relevant);
    return runs.flatMap((run) => this.judge.judge(run).map((each) => confine(each, run)));
  }
}

/** The starts of the kept lines that start in the span. */
function listKept(judged: JudgedLines[], span: Span): number[] {
  return sortedUnion(judged.map(({ starts, kept }) => listStarts(starts, kept, span)));
}

function listTargets(judged: JudgedLines[], span: Span): number[] {
  const targetsOf = ({ starts, kept, isTarget }: JudgedLines): number[] => {
    const isBoth = kept.map((isKept, line) => isKept & isTarget[line]);
    return listStarts(starts, isBoth, span);
  };
  return sortedUnion(judged.map(targetsOf));
}

function listStarts(starts: Float64Array, isWanted: Uint8Array, { from, to }: Span): number[] {
  const found: number[] = [];
  const end = countBelow(starts, to);
  for (let line = countBelow(starts, from); line < end; line++) if (isWanted[line]) found.push(starts[line]);
  return found;
}

/** Drops the lines outside the run, unless their record has a line in it. The window may have cut theirs short. */
function confine(judged: JudgedLines, { from, to }: Span): JudgedLines {
  const { starts, records, kept } = judged;
  const first = countBelow(starts, from);
  const end = countBelow(starts, to);
  const recordsInRun = new Set(records.subarray(first, end));
  for (let line = 0; line < starts.length; line++) {
    const isOutside = line < first || line >= end;
    if (isOutside && !recordsInRun.has(records[line])) kept[line] = 0;
  }
  return judged;
}

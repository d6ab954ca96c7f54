// The rows of a digest: the chosen lines in order, with what stands for the lines between them.

import { cutLine } from "../../support/cut-line.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { MIN_REPEAT_LENGTH } from "./candidates.js";
import type { Collector, Store } from "./collector.js";
import { Note } from "./columns.js";
import type { Failure } from "./failures.js";
import type { HeldLog } from "./held-log.js";
import { Sign } from "./signs.js";
import type { Verdict } from "./verdict.js";

/** Only `text` is the log's. */
export interface Row {
  before?: string;
  text?: string;
  after?: string;
  /** Of the log's line that it shows. */
  number?: number;
  /** In the list of failures. */
  failure?: Failure;
  role?: "title" | "why";
  isLead?: boolean;
  /** It heads the rows of an input. */
  heads?: { input: string; lines: number; verdict: Verdict; failures: number };
}

/** The lines to show, each with the most bytes that it may take. */
export type Choice = Map<number, number>;

const ELLIPSIS = "...";
/** A gap of no more than this many lines is filled if its lines take no more room than its row would. */
const MAX_FILLED_GAP = 3;
const MAX_ENVELOPE_BYTES = 160;
/** Fewer lines of a pattern than this are not worth a mention. */
const MIN_SIMILAR = 5;

export function sizeOf(rows: Row[]): number {
  return rows.reduce(
    (sum, { before = "", text = "", after = "" }) => sum + Buffer.byteLength(before + text + after) + 1,
    0,
  );
}

export function numberedRow(number: number, text: string): Row {
  // A tab is left alone, so that a compiler's caret stays under its mark.
  const shown = text.split("\t").map(asText).join("\t");
  return { before: text === "" ? `${number}:` : `${number}: `, text: shown, number };
}

/** `listed` of the lines stand in the list of failures. */
export function gapRows(count: number, listed = 0): Row[] {
  const remark = listed === 0 ? "" : `, ${listed === count ? "" : `${listed} `}shown above`;
  return count > 0 ? [{ before: `${ELLIPSIS} ${writeCount(count, "line")}${remark}` }] : [];
}

/** Lays out the lines of one input. */
export class RowWriter {
  /** The layout tries many choices of much the same lines. */
  private readonly rows = new Map<number, { maxBytes: number; row: Row }>();

  constructor(
    private readonly input: Collector,
    private readonly log: HeldLog,
    private readonly store: Store,
  ) {}

  /** `listed` are the lines that were shown in the list of failures. */
  write(choice: Choice, listed: number[] = []): Row[] {
    const { log, input } = this;
    const gapBetween = (from: number, to: number): Row[] =>
      gapRows(to - from, listed.filter((line) => log.numberOf(line) >= from && log.numberOf(line) < to).length);
    const lines = this.fillGaps([...choice.keys()].sort((a, b) => a - b));
    const similar = this.countSimilar(lines);
    const rows: Row[] = [];
    let next = input.firstLine;
    let source = 0;
    for (const line of lines) {
      const number = log.numberOf(line);
      rows.push(...gapBetween(next, number));
      const ownSource = input.sharesEnvelope ? log.get(line, Note.Source) : 0;
      if (ownSource !== source && ownSource !== 0) rows.push(this.envelopeRow(line));
      source = ownSource || source;
      const row = this.rowOf(line, choice.get(line) ?? Number.POSITIVE_INFINITY);
      const run = log.get(line, Note.Run);
      if (row.text === "" && run <= MAX_FILLED_GAP)
        for (let nth = 0; nth < run; nth++) rows.push(numberedRow(number + nth, ""));
      else rows.push({ ...row, after: this.describeRepeats(line, similar.get(line) ?? 0) });
      next = number + run;
    }
    return [...rows, ...gapBetween(next, input.lastLine + 1)];
  }

  rowOf(line: number, maxBytes: number): Row {
    const known = this.rows.get(line);
    if (known?.maxBytes === maxBytes) return known.row;
    const text = this.input.sharesEnvelope ? this.log.textOf(line) : this.log.wholeTextOf(line);
    const row = numberedRow(this.log.numberOf(line), cutLine(text, maxBytes));
    this.rows.set(line, { maxBytes, row });
    return row;
  }

  private envelopeRow(line: number): Row {
    return { before: `[${asText(cutLine(this.log.envelopeOf(line), MAX_ENVELOPE_BYTES))}]` };
  }

  private fillGaps(lines: number[]): number[] {
    return lines.flatMap((line, i) => {
      const count = (lines[i + 1] ?? line) - line - 1;
      if (count < 1 || count > MAX_FILLED_GAP) return [line];
      const between = Array.from({ length: count }, (_, nth) => line + 1 + nth);
      const size = sizeOf(between.map((each) => this.rowOf(each, Number.POSITIVE_INFINITY)));
      return size <= sizeOf(gapRows(count)) + 4 ? [line, ...between] : [line];
    });
  }

  /** How many lines of the input have its text. Only for a sign is that known beyond its own run. */
  countCopies(line: number): number {
    const { log } = this;
    const inAll =
      log.signs[line] >= Sign.Warning ? this.store.texts.get(this.input.id, log.get(line, Note.TextHash)) : 0;
    return Math.max(inAll, log.get(line, Note.Run));
  }

  /** For the last shown line of each pattern of signs: how many of the pattern's lines no row stands for. */
  private countSimilar(lines: number[]): Map<number, number> {
    const { log } = this;
    const patterns = new Map<number, { last: number; left: number }>();
    const counted = new Set<number>();
    for (const line of lines.filter((each) => log.signs[each] >= Sign.Error)) {
      const pattern = log.get(line, Note.Pattern);
      const text = log.get(line, Note.TextHash);
      const left = patterns.get(pattern)?.left ?? this.store.patterns.get(this.input.id, pattern);
      patterns.set(pattern, { last: line, left: counted.has(text) ? left : left - this.countCopies(line) });
      counted.add(text);
    }
    return new Map([...patterns.values()].map(({ last, left }) => [last, left]));
  }

  private describeRepeats(line: number, similar: number): string {
    const run = this.log.get(line, Note.Run);
    const copies = this.countCopies(line);
    const notes: string[] = [];
    if (run > 1) notes.push(`${writeNumber(run)} times`);
    if (copies > run && this.log.textOf(line).trim().length >= MIN_REPEAT_LENGTH)
      notes.push(`${writeNumber(copies)} in all`);
    if (similar >= MIN_SIMILAR) notes.push(`${writeNumber(similar)} more like it`);
    return notes.length > 0 ? ` [${notes.join(", ")}]` : "";
  }
}

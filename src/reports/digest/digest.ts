// The digest of some inputs: as many of their best lines as fit, between a heading and a hint.
//   Collector ─► pages ─► failed steps ─► anchors ─┬► reports ─► failures ───┬► rows
//                                                  └► scores ──► candidates ─┘

import type { KeptBatch, KeptInput, RecordSink } from "../../records/kept-records.js";
import type { Paint } from "../text/text-style.js";
import { type Anchor, chooseAnchors, stepIndexOf, weighLines } from "./anchors.js";
import { rankLines } from "./candidates.js";
import { Collector, type Store } from "./collector.js";
import { Counts } from "./counts.js";
import { findFailures } from "./failures.js";
import { HeldLog } from "./held-log.js";
import { layOut, type Part, type Room } from "./layout.js";
import { PagePool } from "./pages.js";
import { paintRows } from "./paint-rows.js";
import { Remarks, type Run } from "./remarks.js";
import { reviseSigns } from "./revise-signs.js";
import { type Row, RowWriter, sizeOf } from "./rows.js";
import { scoreLines } from "./scores.js";
import { SignReader } from "./sign-reader.js";
import { Sign } from "./signs.js";
import { Spreader } from "./spreader.js";
import { findSteps } from "./steps.js";
import { findVerdict } from "./verdict.js";
import { writeJson } from "./write-json.js";

/** Rows are seldom shorter than this on average, which bounds how many lines are looked at. */
const MIN_ROW_BYTES = 32;
const MIN_REACH = 64;

export class Digest implements RecordSink {
  private readonly inputs = new Map<KeptInput, Collector>();
  private readonly store: Store;

  constructor(private readonly maxBytes: number) {
    this.store = {
      pool: new PagePool(),
      reader: new SignReader(),
      texts: new Counts(),
      patterns: new Counts(),
      wholeBytesLeft: maxBytes,
    };
  }

  get linesRead(): number {
    return [...this.inputs.values()].reduce((sum, { linesRead }) => sum + linesRead, 0);
  }

  take(batch: KeptBatch): void {
    const { input } = batch;
    const collector =
      this.inputs.get(input) ?? new Collector(input.name, this.inputs.size, this.store, input.linesBefore() + 1);
    this.inputs.set(input, collector);
    collector.take(batch);
  }

  /** `window` is that of the terminal, where the digest has to fit it. */
  writeText(run: Run, paint?: Paint, window?: Room["window"]): string {
    return paintRows(this.layOut(this.toParts(run), run, { measure: sizeOf, window }), paint);
  }

  writeJson(run: Run): string {
    const parts = this.toParts(run);
    const write = (rows: Row[]): string =>
      writeJson(
        rows,
        run,
        parts.map(({ verdict }) => verdict),
      );
    return write(this.layOut(parts, run, { measure: (rows) => Buffer.byteLength(write(rows)), listsAlways: true }));
  }

  private layOut(parts: Part[], run: Run, room: Room): Row[] {
    const { maxBytes, store } = this;
    const remarks = new Remarks(run, maxBytes);
    if (parts.length === 0) return [remarks.onNothing(this.linesRead)];
    return layOut(parts, { ...room, remarks, maxBytes, hasWholeLines: store.wholeBytesLeft >= 0 });
  }

  private toParts(run: Run): Part[] {
    const inputs = [...this.inputs.values()].filter(({ keptLines }) => keptLines > 0);
    const reach = Math.max(MIN_REACH, Math.ceil(this.maxBytes / MIN_ROW_BYTES / inputs.length));
    return inputs.map((input) => this.toPart(input, reach, run));
  }

  /** `reach` is about the most lines that could be shown. */
  private toPart(input: Collector, reach: number, { status, isCutShort }: Run): Part {
    const log = new HeldLog(input.writer.pages);
    reviseSigns(log);
    const found = findVerdict(log, status);
    const verdict = found === "passed" && isCutShort ? "unclear" : found;
    const part = { input, log, verdict, writer: new RowWriter(input, log, this.store) };
    if (!log.signs.some((sign) => sign >= Sign.Error))
      return { ...part, lead: undefined, failures: { distinct: [], others: [] }, candidates: [] };
    const steps = findSteps(log);
    const weights = weighLines(log, steps);
    const anchors = chooseAnchors(weights, reach);
    const failures = findFailures(log, steps, weights, (line) => part.writer.countCopies(line));
    const scores = scoreLines(new Spreader(log, 4 * reach), steps, anchors, failures.distinct.length > 0);
    const candidates = rankLines(log, scores).slice(0, 4 * reach);
    const isOfFailedStep = ({ line }: Anchor): boolean =>
      log.signs[line] >= Sign.Error && (!steps.isCertain || stepIndexOf(steps, line) >= 0);
    const lead = (failures.distinct[0] ?? anchors.find(isOfFailedStep))?.line ?? steps.failed[0].verdict;
    log.forgetTexts();
    return { ...part, lead, failures, candidates };
  }
}

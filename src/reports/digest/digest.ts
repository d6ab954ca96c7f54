// The digest of some inputs: as many of their best lines as fit, between a heading and a hint.
//   Collector ─► pages ─► failed steps ─► anchors ─► scores ─► candidates ─► rows
import type { KeptBatch, KeptInput, RecordSink } from "../../records/kept-records.js";
import { rankLines } from "./candidates.js";
import { Collector, type Store } from "./collector.js";
import { Counts } from "./counts.js";
import { HeldLog } from "./held-log.js";
import { layOut, type Part } from "./layout.js";
import { PagePool } from "./pages.js";
import { Remarks, type Run } from "./remarks.js";
import { type Row, RowWriter } from "./rows.js";
import { scoreLines } from "./scores.js";
import { SignReader } from "./sign-reader.js";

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

  write(run: Run): Row[] {
    const { maxBytes, store } = this;
    const remarks = new Remarks(run, maxBytes);
    const inputs = [...this.inputs.values()].filter(({ keptLines }) => keptLines > 0);
    if (inputs.length === 0) return [remarks.onNothing(this.linesRead)];
    const reach = Math.max(MIN_REACH, Math.ceil(maxBytes / MIN_ROW_BYTES / inputs.length));
    const parts = inputs.map((input) => this.toPart(input, reach));
    return layOut(parts, { remarks, maxBytes, hasWholeLines: store.wholeBytesLeft >= 0 });
  }

  private toPart(input: Collector, reach: number): Part {
    const log = new HeldLog(input.writer.pages);
    const scores = scoreLines(log, reach);
    const candidates = scores ? rankLines(log, scores).slice(0, 4 * reach) : [];
    log.forgetTexts();
    return { input, log, writer: new RowWriter(input, log, this.store), lead: scores?.lead, candidates };
  }
}

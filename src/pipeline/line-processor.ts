import { isUtf8 } from "node:buffer";
import { type Cuts, KeptLines } from "../filter/kept-lines.js";
import { addPrefixes } from "../filter/line-numbers.js";
import { TextFilter } from "../filter/text-filter.js";
import { collapseProgress } from "../format/progress-bars.js";
import { StreamHighlighter, type StreamOptions } from "../highlight/highlighter.js";
import type { Margins } from "../highlight/tint.js";
import { LineBatcher, Treatment } from "../input/line-batcher.js";
import { TextDetection } from "../profiles/detect-in-text.js";
import type { ProfilePainters } from "../profiles/profile-painters.js";
import { LineEnds } from "../records/line-ends.js";
import { Needs } from "../records/needs.js";
import { Byte, isContinuation, wholeCharactersLength } from "../support/bytes.js";
import type { Findings } from "./findings.js";
import { findNeeds, needsWholeLines, type RecordSettings } from "./record-settings.js";
import { type RecordHooks, RecordSteps } from "./record-steps.js";

/** The painters, the filter, `pretty` and `reading` are read again for each batch, so a change takes effect at once. */
export interface LineSettings extends StreamOptions, RecordSettings {
  /** Without them, no colour is added. */
  painters: ProfilePainters | undefined;
  /** For a pager, which would show every state of a progress bar. */
  collapsesProgress?: boolean;
  /** It needs `keeperNeeds` to be `Needs.Lines` or more. */
  numbersLines?: boolean;
  /** The width of the window, which a tint is to fill. */
  findColumns?: () => number;
}

export interface LineOutlet extends RecordHooks {
  /** `bytes` is valid only during the call. For a merge, `times` has an `offset, time` pair for each timed record. */
  write(bytes: Buffer, times?: number[]): void;
  /** Lines are left out here, between two groups of context or before the first. */
  onGap?(isFirst: boolean): void;
  /** How many columns its label takes before each line. */
  findIndent?(): number;
  onFindings?(findings: Findings): void;
  /** The input is not whole. Without this, that is a warning. */
  onDamage?(message: string): void;
  onProfile?(name: string): void;
  onInvalidUtf8?(): void;
}

/** The smallest buffer in which programs gather their output. */
const FULL_BUFFER = 4096;

/** The way of one input's UTF-8 bytes: into batches of lines, through filter and format, through the highlighter. */
export class LineProcessor {
  /** Batches handed on so far. */
  batches = 0;
  private steps: RecordSteps | undefined;
  private kept: KeptLines | undefined;
  /** For a filter that needs no records. It is quicker, and takes over once the input is known to be no table. */
  private textFilter: TextFilter | undefined;
  /** What `steps` were made for. */
  private prepared: Partial<RecordSettings> = {};
  private readonly batcher = new LineBatcher((batch, treatment) => this.process(batch, treatment));
  private readonly highlighter: StreamHighlighter;
  private readonly detection: TextDetection | undefined;
  private readonly lineEnds = new LineEnds();
  private profile: string | undefined;
  private hasInvalidUtf8 = false;
  private hasShownGroup = false;
  private isInLine = false;

  constructor(
    private readonly settings: LineSettings,
    private readonly outlet: LineOutlet,
  ) {
    const isPretty = settings.pretty !== undefined;
    // The head of a log says nothing of lines that were rewritten.
    const look = { reading: settings.reading, head: isPretty || settings.json ? undefined : outlet.head, isPretty };
    this.highlighter = new StreamHighlighter(undefined, { ...settings, look });
    this.detection = settings.painters?.detector && new TextDetection(settings.painters.detector);
    this.prepareSteps();
  }

  /** Whether there is half a line that could be shown. In a pager, a progress bar's state could not be taken back. */
  get hasUnfinishedLine(): boolean {
    return (
      this.batcher.hasUnfinishedLine && !(this.settings.collapsesProgress && this.batcher.holds(Byte.CarriageReturn))
    );
  }

  /** Whether whole lines are waiting for later ones. A live input then calls `tick` every `TICK_MS`. */
  get isHolding(): boolean {
    return this.steps?.isHolding === true;
  }

  push(chunk: Buffer): void {
    this.batcher.push(chunk);
  }

  /** A live input has given a chunk of that many bytes, and has no more for now. */
  pause(bytes: number): void {
    // A full buffer that ends in mid-line was written because it was full, and its rest is on the way.
    if (bytes < FULL_BUFFER || !this.batcher.hasUnfinishedLine) this.steps?.pause();
  }

  tick(): void {
    this.steps?.tick();
  }

  /** Shows all that is held back, also an unfinished line. */
  flush(): void {
    this.batcher.flush();
    this.steps?.release();
  }

  /**
   * For a place that `CutFinder` has found. It hands on what is complete there, and tells whether nothing that it has
   * read could change what follows. Another processor may then take the next lines, and this one go on at any other cut.
   */
  settle(): boolean {
    if (this.batcher.hasUnfinishedLine || this.lineEnds.terminator !== Byte.LineFeed) return false;
    return this.steps?.settle() !== false && this.kept?.isSettled !== false && this.highlighter.settle();
  }

  end(): void {
    this.flush();
    this.outlet.write(this.highlighter.end());
    this.steps?.end();
  }

  private prepareSteps(): void {
    const { settings, outlet } = this;
    this.steps?.release();
    this.prepared = { filter: settings.filter, pretty: settings.pretty, reading: settings.reading };
    this.steps = this.textFilter = this.kept = undefined;
    if (!needsWholeLines(settings)) return;
    const kept = new KeptLines(
      settings.merges === true,
      (bytes, treatment, cuts) => this.show(bytes, treatment, cuts),
      settings.numbersLines ? (outlet.linesBefore ?? (() => 0)) : undefined,
    );
    this.kept = kept;
    if (settings.filter && findNeeds(settings) === Needs.Text)
      this.textFilter = new TextFilter(settings.filter.textTests, kept);
    this.steps = new RecordSteps(settings, kept, outlet, settings.painters !== undefined);
    outlet.onFindings?.(this.steps.findings);
  }

  private process(batch: Buffer, treatment: Treatment): void {
    this.batches++;
    this.inspect(batch);
    const { prepared, settings } = this;
    if (
      prepared.filter !== settings.filter ||
      prepared.pretty !== settings.pretty ||
      prepared.reading !== settings.reading
    )
      this.prepareSteps();
    if (this.textFilter && this.steps?.isPlainText) this.textFilter.push(batch, treatment);
    else if (this.steps) this.steps.push(batch, treatment);
    else this.show(batch, treatment);
  }

  private show(batch: Buffer, treatment: Treatment, cuts?: Cuts): void {
    if (batch.length === 0) return;
    const { settings, highlighter } = this;
    const { terminator } = this.lineEnds;
    const collapses = settings.collapsesProgress && terminator === Byte.LineFeed && treatment === Treatment.Highlight;
    const text = collapses ? collapseProgress(batch, this.isInLine) : batch;
    this.isInLine = batch[batch.length - 1] !== terminator;
    highlighter.painter = settings.painters?.get(this.profile);
    let shown = highlighter.write(text, treatment, highlighter.painter?.tint ? this.findMargins(cuts) : undefined);
    // Numbers come last, since rules and the scanner go by how a line starts.
    if (cuts?.prefixes.length) shown = addPrefixes(shown, cuts.prefixes, terminator, settings.painters !== undefined);
    if (cuts && cuts.gaps.length + cuts.times.length > 0) this.writeCut(shown, cuts, terminator);
    else this.outlet.write(shown);
  }

  private findMargins(cuts: Cuts | undefined): Margins | undefined {
    const columns = this.settings.findColumns?.();
    const indent = this.outlet.findIndent?.() ?? 0;
    return columns ? { columns, indentOf: (line) => indent + (cuts?.prefixes[line]?.length ?? 0) } : undefined;
  }

  /** Colouring a batch whole and finding its lines again is quicker than colouring it piece by piece. */
  private writeCut(shown: Buffer, { gaps, times }: Cuts, terminator: number): void {
    let line = 0;
    let at = 0;
    const skipTo = (wanted: number): number => {
      for (; line < wanted; line++) at = shown.indexOf(terminator, at) + 1 || shown.length;
      return at;
    };
    for (let group = 0, next = 0; group <= gaps.length; group++) {
      const start = at;
      const endLine = gaps[group] ?? Number.POSITIVE_INFINITY;
      const offsets: number[] = [];
      for (; next < times.length && times[next] < endLine; next += 2)
        offsets.push(skipTo(times[next]) - start, times[next + 1]);
      this.outlet.write(shown.subarray(start, group < gaps.length ? skipTo(endLine) : shown.length), offsets);
      if (group === gaps.length) return;
      this.outlet.onGap?.(!this.hasShownGroup);
      this.hasShownGroup = true;
    }
  }

  private inspect(batch: Buffer): void {
    this.lineEnds.observe(batch);
    const profile = this.detection?.isDone === false ? this.detection.inspect(batch) : undefined;
    if (profile !== undefined) {
      this.profile = profile;
      this.outlet.onProfile?.(profile);
    }
    if (this.hasInvalidUtf8 || this.outlet.onInvalidUtf8 === undefined || isUtf8WhereWhole(batch)) return;
    this.hasInvalidUtf8 = true;
    this.outlet.onInvalidUtf8();
  }
}

/** A batch may begin and end in the middle of a character. */
function isUtf8WhereWhole(batch: Buffer): boolean {
  let start = 0;
  while (start < 3 && start < batch.length && isContinuation(batch[start])) start++;
  return isUtf8(batch.subarray(start, Math.max(start, wholeCharactersLength(batch))));
}

import type { InputEvent, Origin, Source } from "../input/source.js";
import type { Labels } from "../output/labels.js";
import { LineMerger } from "../output/line-merger.js";
import { gapLine } from "../output/notice.js";
import type { Sink } from "../output/sink.js";
import { ConfigError, describeError } from "../support/errors.js";
import { SpillError } from "../support/spill.js";
import { giveTurn } from "../support/turn.js";
import { createProcessor } from "./export-processor.js";
import { describeFindings, type Findings } from "./findings.js";
import { type LineOutlet, LineProcessor, type LineSettings } from "./line-processor.js";
import type { SampleHooks } from "./log-samples.js";
import { Merge } from "./merge/merge.js";
import { MergedOutput, SortedOutput } from "./ordered-outputs.js";
import { DirectOutput, type SourceOutput } from "./outputs.js";
import { RangeReader, type Threads } from "./ranges/range-reader.js";
import { needsWholeLines } from "./record-settings.js";
import { type ReaderHost, type SharedReading, SourceReader } from "./source-reader.js";

export interface PipelineSettings extends LineSettings {
  encoding?: string;
  /** See `LineRange`. */
  lineCount?: number;
  labels?: Labels;
  /** The only input needs no label, unless it turns out to be a bundle. */
  labelsOnlyMembers?: boolean;
  /** Whether several inputs are read at the same time. */
  isInterleaved?: boolean;
  isSnapshot?: boolean;
  /** The output is read as records later, though nothing here filters it. */
  isForViewer?: boolean;
  threads?: Threads;
}

export interface PipelineListener {
  /** Something became of an input, such as a rotation. */
  onNotice(message: string): void;
  onWarning(message: string): void;
  /** An input could not be read; the others go on. */
  onInputError(message: string): void;
  /** Nothing more can be shown. */
  onFailure(error: unknown): void;
  onProfile?(name: string, input: string): void;
  /** Comes before an input's first line. */
  onOpened?(origin: Origin): void;
}

const NOT_UTF8 = "some bytes are not UTF-8 and are left as they are. To decode them, try --encoding windows-1252";
const KEPT_FINDINGS = 16;
/** How many inputs are named for the same fault. */
const MAX_NAMED = 3;
/** A merge holds what one step of each input has become, with its colours. */
const MERGE_STEP = 64 * 1024;

/** Any number of sources, shown on one sink. */
export class Pipeline {
  bytesRead = 0;
  private readonly merger: LineMerger;
  private readonly direct: DirectOutput;
  private readonly merge: Merge | undefined;
  /** By the name of the input. A log that is rotated has one for each of its last files. */
  private readonly findings = new Map<string, Findings[]>();
  private readonly warned = new Set<string>();
  private readonly leftOut: string[] = [];
  private readonly sorted: SortedOutput | undefined;
  private newestFirstCount = 0;
  /** Settles when the last source that is read on its own has been. */
  private turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly settings: PipelineSettings,
    private readonly sink: Sink,
    private readonly listener: PipelineListener,
  ) {
    this.merger = new LineMerger(sink);
    this.direct = new DirectOutput(this.merger, sink);
    if (!settings.merges) return;
    this.merge = new Merge({ write: (bytes) => this.merger.write(this, bytes, undefined), ready: () => sink.ready() });
    this.sorted = settings.sorts ? new SortedOutput(this.merge, settings.sortKey) : undefined;
  }

  /** Where a flag had nothing to go by, which can only be said once the input has been read. */
  get warnings(): string[] {
    return [...describeLeftOut(this.leftOut), ...describeFindings(this.settings, this.findings)];
  }

  /**
   * Starts showing `source`. It is caught up when all that it held has been read, and for a pipe that is its end.
   * The sources of a merge all have to be added in the same turn. Those that it `readsAhead` are read one at a time.
   */
  add(source: Source, readsAhead = false): { caughtUp: Promise<void>; ended: Promise<void> } {
    const output = this.outputFor(source, readsAhead);
    let onCaughtUp = (): void => {};
    const caughtUp = new Promise<void>((resolve) => {
      onCaughtUp = resolve;
    });
    const read = (): Promise<void> =>
      new SourceReader(source, this.hostFor(output)).read(() => {
        output.catchUp?.();
        onCaughtUp();
      });
    const takesTurn = readsAhead || this.sorted !== undefined;
    const ended = (takesTurn ? this.turn.then(giveTurn).then(read) : read())
      .finally(() => output.end?.())
      .catch((error) => this.reportFailure(source.name, error));
    const progress = { caughtUp: Promise.race([caughtUp, ended]), ended };
    if (takesTurn) this.turn = progress.caughtUp;
    return progress;
  }

  /** Shows the records that a merge holds back for live inputs. */
  flush(): void {
    this.merge?.flush();
  }

  /** Puts a line of our own between the log's. */
  insertLine(text: string): void {
    this.merger.insertLine(Buffer.from(text));
  }

  async drain(): Promise<void> {
    await this.merge?.drain();
    await this.sink.drain();
  }

  private outputFor({ pace, members }: Source, readsAhead: boolean): SourceOutput {
    if (this.sorted) return this.sorted.open();
    if (this.merge === undefined) return this.direct;
    const sideBySide = pace === "pipe" && !this.settings.isSnapshot ? "live" : "steady";
    // A followed folder gives its files one after the other.
    const reading = readsAhead || members ? "ahead" : sideBySide;
    return new MergedOutput(this.merge, reading, (name) => this.noteNewestFirst(name));
  }

  private noteNewestFirst(name: string): void {
    if (++this.newestFirstCount > MAX_NAMED) return;
    this.listener.onNotice(`${name} runs newest first, and --merge keeps each input's order. Use --sort`);
  }

  /** The error comes after the text that could be read. */
  private async reportFailure(name: string, error: unknown): Promise<void> {
    if (error instanceof ConfigError || error instanceof SpillError) return this.listener.onFailure(error);
    await this.drain();
    this.listener.onInputError(`${name}: ${describeError(error)}`);
  }

  private hostFor(output: SourceOutput): ReaderHost {
    const { settings, listener } = this;
    return {
      encoding: settings.encoding,
      lineCount: settings.lineCount,
      isSnapshot: settings.isSnapshot === true,
      step: this.merge ? MERGE_STEP : Number.POSITIVE_INFINITY,
      get needsWholeLines() {
        return needsWholeLines(settings) || settings.isInterleaved === true;
      },
      openProcessor: (origin, samples) => this.openProcessor(origin, output, true, samples),
      shareFile: (origin) => this.shareFile(origin, output),
      openBinaryProcessor: (origin) => {
        listener.onWarning(`${origin.name}: this is not text, so its bytes are left as they are, with no colour`);
        return this.openProcessor(origin, output, false);
      },
      handle: (event) => this.handle(event),
      ready: (bytes) => output.ready(bytes),
      fail: (error) => listener.onFailure(error),
    };
  }

  private openProcessor(origin: Origin, output: SourceOutput, isText: boolean, samples?: SampleHooks): LineProcessor {
    const { settings } = this;
    const { name } = origin;
    this.listener.onOpened?.(origin);
    const isUndeclared = isText && settings.encoding === undefined;
    const labels = this.labelsFor(origin);
    // A viewer that was opened on a pipe has no column for labels.
    if (origin.isMember && settings.isForViewer && !labels) this.listener.onNotice(`${name} begins here`);
    const outlet: LineOutlet & SampleHooks = {
      write: (bytes, times) => output.write(origin, bytes, labels?.prefixFor(name), times),
      onGap: (isFirst) => output.writeGap(origin, gapLine(settings.painters !== undefined), isFirst),
      findIndent: () => labels?.indentFor(name) ?? 0,
      name,
      modifiedAt: () => origin.modifiedAt,
      head: samples?.head,
      probes: samples?.probes,
      startShare: samples?.startShare,
      linesBefore: samples?.linesBefore,
      onFindings: (findings) =>
        this.findings.set(name, [...(this.findings.get(name) ?? []).slice(-KEPT_FINDINGS), findings]),
      onWarning: (message) => this.warnOnce(name, message),
      onDamage: (message) => this.listener.onInputError(`${name}: ${message}`),
      onProfile: (profile) => this.listener.onProfile?.(profile, name),
      onInvalidUtf8: isUndeclared ? () => this.warnOnce(name, NOT_UTF8) : undefined,
    };
    if (isText) return createProcessor(settings, outlet, settings.isForViewer);
    return new LineProcessor({ ...settings, painters: undefined, collapsesProgress: false }, outlet);
  }

  private labelsFor({ isMember }: Origin): Labels | undefined {
    return isMember || !this.settings.labelsOnlyMembers ? this.settings.labels : undefined;
  }

  private shareFile(origin: Origin, output: SourceOutput): SharedReading | undefined {
    const { settings } = this;
    const { name, cursor, stored, modifiedAt } = origin;
    const isWhole = stored?.start === 0 && origin.skippedLines === undefined && origin.lastLines === undefined;
    if (!settings.threads || !cursor || !isWhole) return undefined;
    const labels = this.labelsFor(origin);
    const file = { fd: cursor.fd, name, size: stored.size, modifiedAt, indent: labels?.indentFor(name) ?? 0 };
    const ranges = RangeReader.for(file, cursor, settings, settings.threads);
    const { sharing } = settings.sink ?? {};
    const mayWarn = (): boolean =>
      sharing?.mayWarn() || describeFindings(settings, new Map([[name, this.findings.get(name) ?? []]])).length > 0;
    const write: SharedReading["write"] = ({ start, end }, bytes, hasInvalidUtf8) => {
      this.bytesRead += end - start;
      if (hasInvalidUtf8 && settings.encoding === undefined) this.warnOnce(name, NOT_UTF8);
      if (sharing) sharing.takePacked(bytes);
      else output.write(origin, bytes, labels?.prefixFor(name));
      return output.ready(end - start);
    };
    return ranges && { ranges, mayWarn, write };
  }

  private handle(event: InputEvent): Promise<void> | void {
    if (event.kind === "data") this.bytesRead += event.bytes.length;
    else if (event.kind === "trouble") return this.reportFailure(event.name, event.error);
    else if (event.kind === "left-out") this.leftOut.push(event.name);
    else if (event.kind === "notice") this.listener.onNotice(event.message);
    else if (event.kind === "rotated" || event.kind === "truncated") {
      const loss = event.lostBytes > 0 ? `; ${event.lostBytes} bytes were gone before they could be read` : "";
      return this.drain().then(() => this.listener.onNotice(`${event.origin.name} was ${event.kind}${loss}`));
    }
  }

  private warnOnce(name: string, message: string): void {
    if (!this.warned.has(message)) this.listener.onWarning(`${name}: ${message}`);
    this.warned.add(message);
  }
}

function describeLeftOut(names: string[]): string[] {
  if (names.length === 0) return [];
  if (names.length === 1) return [`${names[0]} is not text, and was left out`];
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
  return [`${names.length} files are not text, and were left out: ${names.slice(0, MAX_NAMED).join(", ")}${more}`];
}

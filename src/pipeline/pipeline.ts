import type { InputEvent, Origin, Source } from "../input/source.js";
import type { Labels } from "../output/labels.js";
import { LineMerger } from "../output/line-merger.js";
import { gapLine } from "../output/notice.js";
import type { Sink } from "../output/sink.js";
import { Merge } from "../records/merge.js";
import { ConfigError, describeError } from "../support/errors.js";
import { describeFindings, type Findings } from "./findings.js";
import { type LineOutlet, LineProcessor, type LineSettings } from "./line-processor.js";
import type { SampleHooks } from "./log-samples.js";
import { DirectOutput, MergedOutput, type SourceOutput } from "./outputs.js";
import { needsWholeLines } from "./record-settings.js";
import { type ReaderHost, SourceReader } from "./source-reader.js";

export interface PipelineSettings extends LineSettings {
  encoding?: string;
  labels?: Labels;
  /** Whether several inputs are read at the same time. */
  isInterleaved?: boolean;
  isSnapshot?: boolean;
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
}

const NOT_UTF8 = "some bytes are not UTF-8 and are left as they are. To decode them, try --encoding windows-1252";
const KEPT_FINDINGS = 16;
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

  constructor(
    private readonly settings: PipelineSettings,
    private readonly sink: Sink,
    private readonly listener: PipelineListener,
  ) {
    this.merger = new LineMerger(sink);
    this.direct = new DirectOutput(this.merger, sink);
    this.merge = settings.merges ? new Merge((bytes) => this.merger.write(this, bytes, undefined)) : undefined;
  }

  /** Where a flag had nothing to go by, which can only be said once the input has been read. */
  get warnings(): string[] {
    return describeFindings(this.settings, this.findings);
  }

  /**
   * Starts showing `source`. It is caught up when all that it held has been read, and for a pipe that is its end.
   * The sources of a merge all have to be added in the same turn.
   */
  add(source: Source): { caughtUp: Promise<void>; ended: Promise<void> } {
    const isLive = source.pace === "pipe" && !this.settings.isSnapshot;
    const output: SourceOutput = this.merge ? new MergedOutput(this.merge, isLive, this.sink) : this.direct;
    let onCaughtUp = (): void => {};
    const caughtUp = new Promise<void>((resolve) => {
      onCaughtUp = resolve;
    });
    const ended = new SourceReader(source, this.hostFor(output))
      .read(() => {
        output.catchUp?.();
        onCaughtUp();
      })
      .finally(() => output.end?.())
      .catch(async (error) => {
        if (error instanceof ConfigError) return this.listener.onFailure(error);
        await this.drain();
        this.listener.onInputError(`${source.name}: ${describeError(error)}`);
      });
    return { caughtUp: Promise.race([caughtUp, ended]), ended };
  }

  /** Shows the records that a merge holds back for live inputs. */
  flush(): void {
    this.merge?.flush();
  }

  /** Puts a line of our own between the log's. */
  insertLine(text: string): void {
    this.merger.insertLine(Buffer.from(text));
  }

  drain(): Promise<void> {
    return this.sink.drain();
  }

  private hostFor(output: SourceOutput): ReaderHost {
    const { settings, listener } = this;
    return {
      encoding: settings.encoding,
      isSnapshot: settings.isSnapshot === true,
      step: this.merge ? MERGE_STEP : Number.POSITIVE_INFINITY,
      get needsWholeLines() {
        return needsWholeLines(settings) || settings.isInterleaved === true;
      },
      openProcessor: (origin, samples) => this.openProcessor(origin, output, true, samples),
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
    const isUndeclared = isText && settings.encoding === undefined;
    const outlet: LineOutlet & SampleHooks = {
      write: (bytes, times) => output.write(origin, bytes, settings.labels?.prefixFor(name), times),
      onGap: (isFirst) => output.writeGap(origin, gapLine(settings.painters !== undefined), isFirst),
      keeper: settings.openKeeper?.(name),
      name,
      modifiedAt: () => origin.modifiedAt,
      head: samples?.head,
      probes: samples?.probes,
      startShare: samples?.startShare,
      onFindings: (findings) =>
        this.findings.set(name, [...(this.findings.get(name) ?? []).slice(-KEPT_FINDINGS), findings]),
      onWarning: (message) => this.warnOnce(name, message),
      onProfile: (profile) => this.listener.onProfile?.(profile, name),
      onInvalidUtf8: isUndeclared ? () => this.warnOnce(name, NOT_UTF8) : undefined,
    };
    return new LineProcessor(
      isText ? settings : { ...settings, painters: undefined, collapsesProgress: false },
      outlet,
    );
  }

  private handle(event: InputEvent): Promise<void> | void {
    if (event.kind === "data") this.bytesRead += event.bytes.length;
    else if (event.kind === "trouble") this.listener.onInputError(`${event.name}: ${describeError(event.error)}`);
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

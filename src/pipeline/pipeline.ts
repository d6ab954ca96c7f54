import type { InputEvent, Origin, Source } from "../input/source.js";
import { Level } from "../kernel/index.js";
import type { Labels } from "../output/labels.js";
import { LineMerger } from "../output/line-merger.js";
import type { Sink } from "../output/sink.js";
import { ConfigError, describeError } from "../support/errors.js";
import { LineProcessor, type LineSettings } from "./line-processor.js";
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

/** Any number of sources, shown on one sink. */
export class Pipeline implements ReaderHost {
  bytesRead = 0;
  private readonly merger: LineMerger;
  private hasSeenLine = false;
  private hasSeenLevel = false;
  private hasWarnedOfEncoding = false;

  constructor(
    private readonly settings: PipelineSettings,
    private readonly sink: Sink,
    private readonly listener: PipelineListener,
  ) {
    this.merger = new LineMerger(sink);
  }

  get encoding(): string | undefined {
    return this.settings.encoding;
  }

  get needsWholeLines(): boolean {
    return this.settings.filter !== undefined || this.settings.isInterleaved === true;
  }

  get isSnapshot(): boolean {
    return this.settings.isSnapshot === true;
  }

  /** Whether `--level` had nothing to go by. */
  get lacksLevels(): boolean {
    return (this.settings.filter?.level ?? Level.None) !== Level.None && this.hasSeenLine && !this.hasSeenLevel;
  }

  /** Starts showing `source`. It is caught up when all that it held has been read, and for a pipe that is its end. */
  add(source: Source): { caughtUp: Promise<void>; ended: Promise<void> } {
    let onCaughtUp = (): void => {};
    const caughtUp = new Promise<void>((resolve) => {
      onCaughtUp = resolve;
    });
    const ended = new SourceReader(source, this).read(onCaughtUp).catch(async (error) => {
      if (error instanceof ConfigError) return this.fail(error);
      await this.drain();
      this.listener.onInputError(`${source.name}: ${describeError(error)}`);
    });
    return { caughtUp: Promise.race([caughtUp, ended]), ended };
  }

  /** Puts a line of our own between the log's. */
  insertLine(text: string): void {
    this.merger.insertLine(Buffer.from(text));
  }

  drain(): Promise<void> {
    return this.sink.drain();
  }

  ready(): Promise<void> | void {
    return this.sink.ready();
  }

  fail(error: unknown): void {
    this.listener.onFailure(error);
  }

  openProcessor(origin: Origin, isText = true): LineProcessor {
    return new LineProcessor(isText ? this.settings : { ...this.settings, painters: undefined }, {
      write: (bytes) => this.merger.write(origin, bytes, this.settings.labels?.prefixFor(origin.name)),
      onFiltered: ({ hasSeenLevel }) => {
        this.hasSeenLine = true;
        this.hasSeenLevel ||= hasSeenLevel;
      },
      onProfile: (name) => this.listener.onProfile?.(name, origin.name),
      onInvalidUtf8: isText ? () => this.warnOfEncoding(origin.name) : undefined,
    });
  }

  openBinaryProcessor(origin: Origin): LineProcessor {
    this.listener.onWarning(`${origin.name}: this is not text, so its bytes are left as they are, with no colour`);
    return this.openProcessor(origin, false);
  }

  handle(event: InputEvent): Promise<void> | void {
    if (event.kind === "data") this.bytesRead += event.bytes.length;
    else if (event.kind === "trouble") this.listener.onInputError(`${event.name}: ${describeError(event.error)}`);
    else if (event.kind === "notice") this.listener.onNotice(event.message);
    else if (event.kind === "rotated" || event.kind === "truncated") {
      const loss = event.lostBytes > 0 ? `; ${event.lostBytes} bytes were gone before they could be read` : "";
      return this.drain().then(() => this.listener.onNotice(`${event.origin.name} was ${event.kind}${loss}`));
    }
  }

  private warnOfEncoding(name: string): void {
    if (this.hasWarnedOfEncoding || this.encoding !== undefined) return;
    this.hasWarnedOfEncoding = true;
    this.listener.onWarning(
      `${name}: some bytes are not UTF-8 and are left as they are. To decode them, try --encoding windows-1252`,
    );
  }
}

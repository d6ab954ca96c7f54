import { Decoder } from "../input/encoding.js";
import { FirstLinesSkipper } from "../input/first-lines.js";
import { LastLines } from "../input/last-lines.js";
import type { InputEvent, Origin, Source } from "../input/source.js";
import type { LineProcessor } from "./line-processor.js";
import { LogSamples, type SampleHooks } from "./log-samples.js";
import { PauseTimer, PROMPT_WAIT_MS, TICK_MS } from "./pause-timer.js";
import type { RangeHost, RangeReader } from "./ranges/range-reader.js";

/** A writer may be between two writes of one line. */
const FOLLOWED_LINE_WAIT_MS = 1000;

/** What a reader needs of the pipeline that it feeds. */
export interface ReaderHost {
  readonly encoding: string | undefined;
  readonly lineCount?: number;
  /** Half a line cannot be filtered, and another file's line must not land in the middle of it. */
  readonly needsWholeLines: boolean;
  /** Files are only followed in case the user asks for more, so what they hold now is shown whole, at once. */
  readonly isSnapshot: boolean;
  /** The most bytes that are taken before asking for room. */
  readonly step: number;
  openProcessor(origin: Origin, samples: SampleHooks): LineProcessor;
  /** For a file that other threads may help with. */
  shareFile?(origin: Origin): SharedReading | undefined;
  /** For an origin that turns out not to be text. */
  openBinaryProcessor(origin: Origin): LineProcessor;
  handle(event: InputEvent): Promise<void> | void;
  /** After each read of that many bytes. Settles when the output has room for more. */
  ready(bytes: number): Promise<void> | void;
  fail(error: unknown): void;
}

/** Other threads' help with one file. */
export interface SharedReading {
  ranges: RangeReader;
  /** Whether a warning is still open, which the lines of a range might put to rest. */
  mayWarn(): boolean;
  write: RangeHost["write"];
}

interface Stream {
  decoder: Decoder;
  samples: LogSamples;
  skipper: FirstLinesSkipper;
  lastLines: LastLines | undefined;
  processor: LineProcessor;
  shared: SharedReading | undefined;
  timer: PauseTimer;
  ticker: PauseTimer;
}

/** Feeds one source's events to a processor for each of its origins, and decides when half a line is shown. */
export class SourceReader {
  private readonly streams = new Map<Origin, Stream>();
  private isCaughtUp = false;

  constructor(
    private readonly source: Source,
    private readonly host: ReaderHost,
  ) {}

  async read(onCaughtUp: () => void): Promise<void> {
    try {
      for await (const event of this.source.events()) {
        if (event.kind === "data") await this.pushInSteps(this.streamOf(event.origin), event.bytes);
        else if (event.kind === "settled") this.flush(this.streams.get(event.origin));
        else if (event.kind === "end") await this.end(event.origin);
        else if (event.kind === "caught-up") this.showLastLines();
        await this.host.handle(event);
        if (event.kind === "caught-up") onCaughtUp();
        if (event.kind === "data" && !event.origin.isMember && this.streamOf(event.origin).skipper.isOver) break;
      }
    } finally {
      for (const origin of [...this.streams.keys()]) await this.end(origin);
    }
  }

  private get isLive(): boolean {
    return this.source.pace === "pipe" || this.isCaughtUp;
  }

  private streamOf(origin: Origin): Stream {
    const known = this.streams.get(origin);
    if (known) return known;
    const onBinary = (): void => {
      // A named encoding is the user's word that this is text.
      if (this.host.encoding !== undefined) return;
      stream.processor = this.host.openBinaryProcessor(origin);
      stream.shared = undefined;
    };
    const samples = new LogSamples(origin, this.host.encoding);
    const stream: Stream = {
      samples,
      decoder: new Decoder(origin.encoding ?? this.host.encoding, {
        onBinary,
        mayChange: this.host.encoding === undefined,
      }),
      skipper: new FirstLinesSkipper(
        origin.skippedLines ?? 0,
        origin.skippedLines === undefined ? undefined : this.host.lineCount,
      ),
      lastLines: origin.lastLines === undefined ? undefined : new LastLines(origin.lastLines),
      processor: this.host.openProcessor(origin, samples),
      shared: this.host.shareFile?.(origin),
      timer: new PauseTimer(() => this.flush(stream)),
      ticker: new PauseTimer(() => this.tick(stream)),
    };
    this.streams.set(origin, stream);
    return stream;
  }

  private async pushInSteps(stream: Stream, bytes: Buffer): Promise<void> {
    const { step } = this.host;
    for (; bytes.length > step; bytes = bytes.subarray(step)) await this.push(stream, bytes.subarray(0, step));
    await this.push(stream, bytes);
    if (stream.shared) await this.takeHelp(stream, stream.shared);
  }

  private takeHelp({ decoder, processor, samples }: Stream, { ranges, mayWarn, write }: SharedReading): Promise<void> {
    return ranges.takeOver({
      settle: () => decoder.passesBytes && processor.settle() && !mayWarn(),
      write: (range, output, hasInvalidUtf8) => {
        samples.droppedLines += range.lineCount;
        return write(range, output, hasInvalidUtf8);
      },
    });
  }

  private async push(stream: Stream, bytes: Buffer): Promise<void> {
    const decoded = stream.decoder.push(bytes);
    stream.samples.observe(decoded);
    const text = stream.skipper.push(decoded);
    const { decoder, lastLines, processor, timer } = stream;
    const { batches } = processor;
    (lastLines ?? processor).push(text);
    if (this.isLive) processor.pause(bytes.length);
    const room = this.host.ready(bytes.length);
    if (room || processor.batches > batches) timer.cancel();
    if (room) {
      stream.ticker.cancel();
      await room;
    }
    this.keepTicking(stream);
    const { pace } = this.source;
    const isUnfinished = processor.hasUnfinishedLine || decoder.isWaiting;
    if (isUnfinished && pace !== "file" && !lastLines && !this.host.needsWholeLines) {
      timer.start(pace === "pipe" ? PROMPT_WAIT_MS : FOLLOWED_LINE_WAIT_MS);
    }
  }

  /** A file that was found without a last newline will most likely never get one. */
  private showLastLines(): void {
    this.isCaughtUp = true;
    for (const stream of this.streams.values()) {
      stream.processor.push(stream.skipper.flush());
      stream.processor.pause(0);
      if (this.host.isSnapshot) this.flush(stream);
      else if (stream.processor.hasUnfinishedLine || stream.decoder.isWaiting)
        stream.timer.start(FOLLOWED_LINE_WAIT_MS);
      this.keepTicking(stream);
    }
  }

  private keepTicking({ processor, ticker }: Stream): void {
    if (processor.isHolding && this.isLive) ticker.start(TICK_MS);
  }

  private tick(stream: Stream): void {
    try {
      stream.processor.tick();
      this.keepTicking(stream);
    } catch (error) {
      this.host.fail(error);
    }
  }

  private flush(stream: Stream | undefined): void {
    if (stream === undefined) return;
    try {
      this.pushLast(stream, stream.decoder.flush());
      stream.processor.flush();
    } catch (error) {
      this.host.fail(error);
    }
  }

  /** No more is to be waited for. */
  private pushLast({ samples, skipper, lastLines, processor }: Stream, text: Buffer): void {
    samples.observe(text);
    (lastLines ?? processor).push(skipper.push(text));
    processor.push(skipper.flush());
  }

  private async end(origin: Origin): Promise<void> {
    const stream = this.streams.get(origin);
    if (stream === undefined) return;
    this.streams.delete(origin);
    stream.timer.cancel();
    stream.ticker.cancel();
    this.pushLast(stream, stream.decoder.end());
    const { lastLines, processor } = stream;
    const last = lastLines?.take() ?? [];
    stream.samples.droppedLines += lastLines?.dropped ?? 0;
    for (const chunk of last) {
      processor.push(chunk);
      await this.host.ready(chunk.length);
    }
    processor.end();
    await stream.shared?.ranges.close();
  }
}

import { Treatment } from "../input/line-batcher.js";
import { type LineLooks, Mode, StreamRenderer } from "../kernel/index.js";
import { NO_BYTES } from "../support/bytes.js";
import type { AnsiMode } from "./ansi-modes.js";
import { type LookOptions, LookReader } from "./look-reader.js";
import type { Painter } from "./painter.js";
import { addTint, type Margins } from "./tint.js";

export interface StreamOptions {
  ansi: AnsiMode;
  /** The bytes are a live terminal's output, not a log. */
  isTerminal?: boolean;
  /** Only colours, links and erase-to-end-of-line pass; any other control is spelt out. */
  showsControls?: boolean;
  look?: LookOptions;
  /** For text that is fitted into the rows of a report. */
  hasNoTint?: boolean;
}

/**
 * Highlights one stream, batch by batch. A batch may end anywhere; `LineBatcher` picks the best places.
 * What a method returns is valid until the next call on any highlighter.
 */
export class StreamHighlighter {
  private readonly renderer = new StreamRenderer();
  private lookReader: LookReader | undefined;

  /** Without a painter, no colour is added. It may be changed between batches. */
  constructor(
    public painter: Painter | undefined,
    private readonly options: StreamOptions,
  ) {}

  /** Without `given`, it reads the lines itself where the painter goes by what they are. */
  write(batch: Buffer, treatment = Treatment.Highlight, margins?: Margins, given?: LineLooks): Buffer {
    const looks = this.painter?.readsLines ? (given ?? this.read(batch, treatment)) : undefined;
    const painter = treatment === Treatment.Highlight ? this.painter : undefined;
    const painted = this.renderer.render(
      batch,
      this.modeFor(treatment),
      painter && ((text) => painter.mark(text, looks)),
    );
    const tint = this.options.hasNoTint ? undefined : this.painter?.tint;
    return looks && tint ? addTint(painted, looks, tint, margins) : painted;
  }

  /** What it would find in the batch. A live terminal's output has no records. */
  read(batch: Buffer, treatment = Treatment.Highlight): LineLooks | undefined {
    if (this.options.isTerminal || batch.length === 0) return undefined;
    const { look } = this.options;
    this.lookReader ??= new LookReader({ ...look, reading: look?.reading ?? this.painter?.scheme.reading });
    return this.lookReader.read(batch, treatment);
  }

  /** See `LineProcessor.settle`. */
  settle(): boolean {
    return this.renderer.isSettled && this.lookReader?.settle() !== false;
  }

  /** Gives up waiting for the rest of a sequence or character. */
  end(): Buffer {
    return this.renderer.render(NO_BYTES, this.modeFor(Treatment.Plain) | Mode.Last);
  }

  private modeFor(treatment: Treatment): number {
    const { ansi, isTerminal, showsControls } = this.options;
    return (
      (isTerminal ? Mode.Terminal : 0) |
      (showsControls ? Mode.ShowsControls : 0) |
      (this.painter ? Mode.Colors : 0) |
      (this.painter?.palette.changesText ? Mode.ChangesText : 0) |
      (ansi === "override" ? Mode.Overrides : 0) |
      (ansi === "strip" && treatment !== Treatment.Untouched ? Mode.Strips : 0)
    );
  }
}

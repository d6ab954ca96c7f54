import { Treatment } from "../input/line-batcher.js";
import { Mode, StreamRenderer } from "../kernel/index.js";
import { NO_BYTES } from "../support/bytes.js";
import type { AnsiMode } from "./ansi-modes.js";
import type { Painter } from "./painter.js";

export interface StreamOptions {
  ansi: AnsiMode;
  /** The bytes are a live terminal's output, not a log. */
  isTerminal?: boolean;
  /** Only colours, links and erase-to-end-of-line pass; any other control is spelt out. */
  showsControls?: boolean;
}

/**
 * Highlights one stream, batch by batch. A batch may end anywhere; `LineBatcher` picks the best places.
 * What a method returns is valid until the next call on any highlighter.
 */
export class StreamHighlighter {
  private readonly renderer = new StreamRenderer();

  /** Without a painter, no colour is added. It may be changed between batches. */
  constructor(
    public painter: Painter | undefined,
    private readonly options: StreamOptions,
  ) {}

  write(batch: Buffer, treatment = Treatment.Highlight): Buffer {
    const painter = treatment === Treatment.Highlight ? this.painter : undefined;
    return this.renderer.render(batch, this.modeFor(treatment), painter && ((text) => painter.mark(text)));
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

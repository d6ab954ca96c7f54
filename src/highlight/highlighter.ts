import { LIFTED, Lifter, type LiftOptions } from "./ansi/lifter.js";
import { type AnsiMode, MixedRenderer } from "./ansi/render-mixed.js";
import { ByteBuilder } from "./byte-builder.js";
import { Byte, Class, NO_BYTES } from "./bytes.js";
import type { Engine } from "./engine.js";
import { marks } from "./marks.js";
import { render } from "./render.js";
import { has, Limit, loadText, TEXT, TEXT_START } from "./text.js";

export interface StreamOptions extends Omit<LiftOptions, "joinsText"> {
  ansi: AnsiMode;
}

export enum Treatment {
  Highlight,
  /** No colours of ours, as for the far end of a very long line. */
  Plain,
  /** Not a byte changed, as for a full-screen program. */
  Untouched,
}

const OUTPUT = new ByteBuilder();

/**
 * Highlights one stream, batch by batch. A batch may end anywhere; `LineBatcher` picks the best places.
 * What a method returns is valid until the next call on any highlighter.
 */
export class StreamHighlighter {
  private readonly lifter: Lifter;
  private readonly renderer: MixedRenderer;
  /** The text of a line that has been shown in part, as context for its rest. */
  private lineSoFar: Uint8Array = NO_BYTES;

  /** Without an engine, no colour is added. It may be changed between batches. */
  constructor(
    public engine: Engine | undefined,
    private readonly options: StreamOptions,
  ) {
    this.lifter = new Lifter(options);
    this.renderer = new MixedRenderer(OUTPUT, options);
  }

  /** Whether `batch` neither depends on nor changes this stream's state, so that another thread may do it. */
  isSelfContained(batch: Buffer): boolean {
    const isWholeLines = this.lineSoFar.length === 0 && batch[batch.length - 1] === Byte.LineFeed;
    return isWholeLines && !this.renderer.incoming.isActive && this.lifter.isPlain(batch);
  }

  write(batch: Buffer, treatment = Treatment.Highlight): Buffer {
    return this.process(batch, treatment, false);
  }

  /** Gives up waiting for the rest of a sequence or character. */
  end(): Buffer {
    return this.process(NO_BYTES, Treatment.Plain, true);
  }

  private process(batch: Buffer, treatment: Treatment, isLast: boolean): Buffer {
    const { engine } = this;
    const from = TEXT_START + this.lineSoFar.length;
    TEXT.set(this.lineSoFar, TEXT_START);
    const isPlain = this.lifter.isPlain(batch);
    if (isPlain) LIFTED.length = 0;
    const { input, end } = isPlain
      ? { input: batch, end: loadText(batch, from) }
      : this.lifter.lift(batch, from, isLast);
    marks.length = 0;
    if (treatment === Treatment.Highlight) engine?.mark(end);
    const isSimple = isPlain && from === TEXT_START && !this.renderer.incoming.isActive;
    if (engine && isSimple && !engine.palette.changesText) render(end, engine.palette, OUTPUT);
    else {
      const strips = this.options.ansi === "strip" && treatment !== Treatment.Untouched;
      this.renderer.render(input, from, end, engine?.palette, strips);
    }
    this.lineSoFar = copyUnfinishedLine(end);
    return OUTPUT.take();
  }
}

function copyUnfinishedLine(end: number): Uint8Array {
  let start = end;
  while (!has(start - 1, Class.Break)) if (end - --start > Limit.Carry) return NO_BYTES;
  return start === end ? NO_BYTES : TEXT.slice(start, end);
}

import { ByteBuilder } from "../support/byte-builder.js";
import { LIFTED, Lifter, type LiftOptions } from "./ansi/lifter.js";
import { type AnsiMode, MixedRenderer } from "./ansi/render-mixed.js";
import { Class, NO_BYTES } from "./kernel/bytes.js";
import { kernel } from "./kernel/index.js";
import { Limit, RENDERED, TEXT } from "./kernel/memory.js";
import { has, loadText, TEXT_START } from "./kernel/text.js";
import type { Painter } from "./painter.js";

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

const RENDERED_BUFFER = Buffer.from(RENDERED.buffer, RENDERED.byteOffset, RENDERED.length);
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

  /** Without a painter, no colour is added. It may be changed between batches. */
  constructor(
    public painter: Painter | undefined,
    private readonly options: StreamOptions,
  ) {
    this.lifter = new Lifter(options);
    this.renderer = new MixedRenderer(OUTPUT, options);
  }

  write(batch: Buffer, treatment = Treatment.Highlight): Buffer {
    return this.process(batch, treatment, false);
  }

  /** Gives up waiting for the rest of a sequence or character. */
  end(): Buffer {
    return this.process(NO_BYTES, Treatment.Plain, true);
  }

  private process(batch: Buffer, treatment: Treatment, isLast: boolean): Buffer {
    const { painter } = this;
    const from = TEXT_START + this.lineSoFar.length;
    TEXT.set(this.lineSoFar, TEXT_START);
    const isPlain = this.lifter.isPlain(batch);
    if (isPlain) LIFTED.length = 0;
    const { input, end } = isPlain
      ? { input: batch, end: loadText(batch, from) }
      : this.lifter.lift(batch, from, isLast);
    const count = painter && treatment === Treatment.Highlight ? painter.mark(end) : 0;
    const isSimple = isPlain && from === TEXT_START && !this.renderer.incoming.isActive;
    this.lineSoFar = copyUnfinishedLine(end);
    const isSureToFit = end + (count / 2 + 1) * Limit.Escape < Limit.Rendered;
    if (painter && isSimple && isSureToFit && !painter.palette.changesText)
      return RENDERED_BUFFER.subarray(0, kernel.render(count, end));
    const strips = this.options.ansi === "strip" && treatment !== Treatment.Untouched;
    this.renderer.render({ input, from, end, count, strips }, painter?.palette);
    return OUTPUT.take();
  }
}

function copyUnfinishedLine(end: number): Uint8Array {
  let start = end;
  while (!has(start - 1, Class.Break)) if (end - --start > Limit.Carry) return NO_BYTES;
  return start === end ? NO_BYTES : TEXT.slice(start, end);
}

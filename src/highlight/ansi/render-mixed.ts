import type { ByteBuilder } from "../../support/byte-builder.js";
import { Byte } from "../kernel/bytes.js";
import { NO_STYLE } from "../kernel/marks.js";
import { ESCAPE_LENGTHS, ESCAPES, Limit, MARKS, TEXT } from "../kernel/memory.js";
import { slotBetween } from "../kernel/render.js";
import type { Palette } from "../styles/palette.js";
import { LIFTED, type LiftOptions, Packed, partsText } from "./lifter.js";
import { Kind } from "./sequences.js";
import { SgrState } from "./sgr-state.js";
import { showControlBytes } from "./show-controls.js";

export const ANSI_MODES = ["keep", "override", "strip"] as const;
export type AnsiMode = (typeof ANSI_MODES)[number];

interface MarkedBatch {
  /** What `LIFTED` refers to. */
  input: Buffer;
  /** The part of `TEXT` to write. */
  from: number;
  end: number;
  /** Used entries of `MARKS`. */
  count: number;
  /** Whether the input's colours are left out. */
  strips: boolean;
}

const RESET = Buffer.from("\x1b[0m");
const SPACE = Buffer.from(" ");

/**
 * Renders our marks together with the input's own sequences, and styles that change their text.
 * Our style is closed before each of theirs, so theirs always finds the terminal as it left it.
 */
export class MixedRenderer {
  readonly incoming = new SgrState();
  /** Whether their colours were closed at a line's end and have not been opened again. */
  private isSuspended = false;
  private shown = NO_STYLE;
  private wanted = NO_STYLE;
  private nextMark = 0;
  private markCount = 0;

  constructor(
    private readonly output: ByteBuilder,
    private readonly options: LiftOptions & { ansi: AnsiMode },
  ) {}

  /** Without a palette, adds no escape. */
  render({ input, from, end, count, strips }: MarkedBatch, palette: Palette | undefined): void {
    this.nextMark = 0;
    this.markCount = count;
    this.wanted = NO_STYLE;
    const { items, length } = LIFTED;
    for (let i = 0; i < length; i += 3) {
      const kind: Kind = items[i + 2] & Packed.KindMask;
      if (from < items[i]) this.writeText(from, items[i], palette);
      from = partsText(kind) ? items[i] + 1 : items[i];
      if (strips && kind <= Kind.SgrErase && !this.incoming.isActive) continue;
      if (palette && this.shown !== NO_STYLE) this.show(NO_STYLE, palette);
      this.writeSequence(input, items[i + 1], items[i + 2] >> Packed.KindBits, kind);
    }
    this.writeText(from, end, palette);
    if (palette) this.show(NO_STYLE, palette);
  }

  private writeSequence(input: Buffer, start: number, end: number, kind: Kind): void {
    this.resume();
    if (kind === Kind.Sgr) this.incoming.apply(input, start, end);
    if (kind > Kind.Control && this.options.showsControls)
      this.output.append(showControlBytes(input.subarray(start, end)));
    else this.output.append(input, start, end);
  }

  private writeText(from: number, end: number, palette: Palette | undefined): void {
    if (palette === undefined) {
      this.resume();
      this.output.append(TEXT, from, end);
      return;
    }
    const { isActive } = this.incoming;
    const yields = isActive && this.options.ansi !== "override";
    while (from < end) {
      let next = this.nextMark;
      for (; next < this.markCount && MARKS[next] <= from; next += 2) this.wanted = MARKS[next + 1];
      this.nextMark = next;
      const stop = next < this.markCount && !yields ? Math.min(MARKS[next], end) : end;
      const style = yields ? NO_STYLE : this.wanted;
      if (style !== this.shown) this.show(style, palette);
      const keepsText = !palette.changesText || palette.styles[style].replacement === undefined;
      if (keepsText && isActive && !this.options.isTerminal) this.writeLines(from, stop);
      else if (keepsText) this.output.append(TEXT, from, stop);
      from = stop;
    }
  }

  /** `less -R` forgets colours at each newline, so one that runs over several lines is closed and opened again. */
  private writeLines(from: number, end: number): void {
    while (from < end) {
      let stop = from;
      while (stop < end && TEXT[stop] !== Byte.LineFeed) stop++;
      const textEnd = stop < end && stop > from && TEXT[stop - 1] === Byte.CarriageReturn ? stop - 1 : stop;
      if (textEnd > from) this.resume();
      this.output.append(TEXT, from, textEnd);
      if (stop === end) return;
      if (!this.isSuspended) this.output.append(RESET);
      this.isSuspended = true;
      this.output.append(TEXT, textEnd, stop + 1);
      from = stop + 1;
    }
  }

  private resume(): void {
    if (this.isSuspended) this.output.appendText(this.incoming.toSequence());
    this.isSuspended = false;
  }

  private show(style: number, palette: Palette): void {
    const { output, shown } = this;
    if (style === shown) return;
    if (palette.changesText && palette.styles[shown].border) output.append(SPACE);
    const restoresTheirs = shown !== NO_STYLE && this.incoming.isActive;
    if (restoresTheirs) {
      output.append(RESET);
      this.isSuspended = true;
    }
    this.resume();
    const slot = slotBetween(restoresTheirs ? NO_STYLE : shown, style);
    output.append(ESCAPES, slot * Limit.Escape, slot * Limit.Escape + ESCAPE_LENGTHS[slot]);
    this.shown = style;
    if (!palette.changesText) return;
    const { border, replacement } = palette.styles[style];
    if (border) output.append(SPACE);
    if (replacement !== undefined) output.appendText(replacement);
  }
}

import { sgrParameters } from "./sgr-parameters.js";
import type { ColorDepth, Style } from "./style.js";

export enum Slot {
  /** Room for the longest escape: every attribute and two 24-bit colours. */
  Bytes = 64,
  /** The last byte holds the escape's length. */
  LengthAt = Bytes - 1,
}

/**
 * Numbers the styles in use, and keeps their escape bytes ready to copy. Style 0 is no style.
 * Each has two slots: one to use after plain text, and one that first resets the style before it.
 */
export class Palette {
  readonly styles: Style[] = [];
  slots = Buffer.alloc(64 * 2 * Slot.Bytes);
  longestEscape = 0;
  /** Whether any style adds to or replaces its text. */
  changesText = false;
  private readonly ids = new Map<string, number>();
  private readonly blends = new Map<number, number>();

  constructor(private readonly depth: ColorDepth) {
    this.add({});
  }

  add(style: Style): number {
    const parameters = sgrParameters(style, this.depth);
    const changesText = style.border === true || style.replacement !== undefined;
    const key = changesText ? JSON.stringify([parameters, style.border, style.replacement]) : parameters;
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const id = this.styles.push(style) - 1;
    this.ids.set(key, id);
    this.changesText ||= changesText;
    this.store(2 * id, parameters ? `\x1b[${parameters}m` : "");
    this.store(2 * id + 1, parameters ? `\x1b[0;${parameters}m` : "\x1b[0m");
    return id;
  }

  /** `upper` laid over `lower`, attribute by attribute. */
  blend(lower: number, upper: number): number {
    const key = lower * 0x10000 + upper;
    let id = this.blends.get(key);
    if (id === undefined) {
      id = this.add({ ...this.styles[lower], ...this.styles[upper] });
      this.blends.set(key, id);
    }
    return id;
  }

  private store(slot: number, sequence: string): void {
    const offset = slot * Slot.Bytes;
    if (offset >= this.slots.length) this.slots = Buffer.concat([this.slots], 2 * this.slots.length);
    this.slots.write(sequence, offset, "latin1");
    this.slots[offset + Slot.LengthAt] = sequence.length;
    this.longestEscape = Math.max(this.longestEscape, sequence.length);
  }
}

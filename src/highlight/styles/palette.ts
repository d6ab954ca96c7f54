import { defineStyle, Limit } from "../../kernel/index.js";
import { sgrParameters } from "./sgr-parameters.js";
import { ATTRIBUTE_CODES, type ColorDepth, type Style } from "./style.js";

const LOOK_KEYS = [...Object.keys(ATTRIBUTE_CODES), "fg", "bg"] as (keyof Style)[];
/** Styles that look the same have one number, in every palette. Number 0 is no style. */
const IDS = new Map([["", 0]]);
defineStyle(0, { parameters: "", looks: 0 });

/** Numbers the styles of one painter. */
export class Palette {
  readonly styles: Style[] = [{}];
  /** Whether any style adds to or replaces its text. */
  changesText = false;
  private readonly blends = new Map<number, number>();

  constructor(private readonly depth: ColorDepth) {}

  add(style: Style): number {
    const parameters = sgrParameters(style, this.depth);
    const changesText = style.border === true || style.replacement !== undefined;
    const key = changesText ? JSON.stringify([parameters, style.border, style.replacement]) : parameters;
    let id = IDS.get(key);
    if (id === undefined) {
      id = IDS.size;
      if (id === Limit.Styles) throw new RangeError(`more than ${Limit.Styles} different styles`);
      IDS.set(key, id);
      defineStyle(id, { parameters, looks: looksOf(style), border: style.border, replacement: style.replacement });
    }
    this.styles[id] ??= style;
    this.changesText ||= changesText;
    return id;
  }

  /** `upper` laid over `lower`, attribute by attribute. */
  blend(lower: number, upper: number): number {
    const key = lower * Limit.Styles + upper;
    let id = this.blends.get(key);
    if (id === undefined) {
      id = this.add({ ...this.styles[lower], ...this.styles[upper] });
      this.blends.set(key, id);
    }
    return id;
  }
}

function looksOf(style: Style): number {
  const isSet = (key: keyof Style): boolean =>
    style[key] !== undefined && style[key] !== false && style[key] !== "default";
  return LOOK_KEYS.reduce((bits, key, i) => (isSet(key) ? bits | (1 << i) : bits), 0);
}

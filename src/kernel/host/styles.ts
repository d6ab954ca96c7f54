import { Address } from "../abi/layout.js";
import { Limit } from "../abi/limits.js";
import { Feature } from "../abi/rendering.js";
import { BYTES, integersAt, kernel, REPLACEMENTS } from "./instance.js";

export interface StyleDefinition {
  /** What goes between `ESC [` and `m`. */
  parameters: string;
  /** A bit for each attribute and colour that it sets. */
  looks: number;
  border?: boolean;
  replacement?: string;
}

const FEATURES = integersAt(Address.StyleFeatures, Limit.Styles);

/** Styles are numbered once for the whole thread. */
export function defineStyle(style: number, { parameters, looks, border, replacement }: StyleDefinition): void {
  const sequences = parameters ? [`\x1b[${parameters}m`, `\x1b[0;${parameters}m`] : ["", "\x1b[0m"];
  for (const [resets, sequence] of sequences.entries()) {
    const slot = 2 * style + resets;
    BYTES[Address.EscapeLengths + slot] = BYTES.write(sequence, Address.Escapes + slot * Limit.Escape, "latin1");
  }
  FEATURES[style] = looks | (border ? Feature.Border : 0) | (replacement === undefined ? 0 : Feature.Replacement);
  kernel.addStyle(style);
  if (replacement !== undefined) REPLACEMENTS.set(style, replacement);
}

import { Address } from "../terms/layout.js";
import type { Level } from "../terms/levels.js";
import { kernel, loadText } from "./instance.js";

/** The level of each line, given where they end. */
export function findLineLevels(text: Buffer, ends: number[]): Level[] {
  loadText(text);
  return ends.map((end, line) => kernel.findLineLevel(Address.Text + (ends[line - 1] ?? 0), Address.Text + end));
}

// How a summary's rows are fitted to the screen and coloured.

import type { Zone } from "../../records/time/zone.js";
import { shorten, widthOf } from "../../support/widths.js";
import { withoutColors } from "../../support/without-colors.js";

export interface TextOptions {
  /** Infinite where there is no terminal to fit. */
  width: number;
  isUnicode: boolean;
  zone: Zone;
  /** Gives a log's text its colours. Without it, nothing has any. */
  paint?: Paint;
}

/** `codes` are the look's own, in place of those of `Sgr`. */
export type Paint = ((text: string) => string) & { codes?: Partial<Record<Sgr, string>> };

export enum Sgr {
  Bold = 1,
  Faint = 2,
  Red = 31,
}

/** A theme may add to the text that it colours. Where that does not fit, the text stays plain. */
export function paintWithin(text: string, columns: number, options: TextOptions): string {
  const plain = fit(text, columns, options);
  const painted = options.paint?.(plain) ?? plain;
  return widthOf(withoutColors(painted)) <= columns ? painted : plain;
}

export function fit(text: string, columns: number, { isUnicode }: TextOptions): string {
  if (isUnicode || widthOf(text) <= columns) return shorten(text, columns);
  return columns < 3 ? "" : `${shorten(text, columns - 2).slice(0, -1)}...`;
}

/** A faint row. */
export function note(text: string, options: TextOptions): string {
  return style(fit(text, options.width, options), Sgr.Faint, options);
}

export function style(text: string, code: Sgr, { paint }: Pick<TextOptions, "paint">): string {
  return paint && text !== "" ? `\x1b[${paint.codes?.[code] || code}m${text}\x1b[0m` : text;
}

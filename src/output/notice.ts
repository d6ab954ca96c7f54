import { showControls } from "../support/show-controls.js";

/** A line of tspin's own among a log's. */
export function noticeText(message: string, isColored: boolean): string {
  const text = `tspin: ${showControls(message)}`;
  return isColored ? `\x1b[0;2m${text}\x1b[0m` : text;
}

/** Stands between groups of context, as in grep. */
export function gapLine(isColored: boolean): Buffer {
  return Buffer.from(isColored ? "\x1b[0;2m--\x1b[0m" : "--");
}

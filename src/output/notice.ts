import { showControls } from "../highlight/ansi/show-controls.js";

/** A line of tspin's own among a log's. */
export function noticeText(message: string, isColored: boolean): string {
  const text = `tspin: ${showControls(message)}`;
  return isColored ? `\x1b[0;2m${text}\x1b[0m` : text;
}

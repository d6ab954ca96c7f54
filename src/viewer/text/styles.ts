import { RESET } from "./styled-text.js";

/** The viewer's own looks. They set no colour against the terminal's background, so they suit a dark or a light one. */
export const STYLES = {
  faint: "\x1b[2m",
  bold: "\x1b[1m",
  trouble: "\x1b[31m",
  bar: "\x1b[7m",
  message: "\x1b[1;7m",
  pointer: "\x1b[1;7m",
  gap: "\x1b[1;38;5;16;48;5;221m",
  gapWithoutColor: "\x1b[1;7m",
  picked: "\x1b[1;4;7m",
  hit: "\x1b[7m",
  currentHit: "\x1b[1;38;5;16;48;5;214m",
  currentHitWithoutColor: "\x1b[1;4;7m",
};

/** Black on light colours, which stand out from a dark and from a light background. None is like the current hit's. */
export const PIN_STYLES = [117, 120, 219, 228, 147, 210, 87, 180].map((color) => `\x1b[38;5;16;48;5;${color}m`);
export const PIN_STYLES_WITHOUT_COLOR = ["\x1b[1;4m", "\x1b[3;4m", "\x1b[1;3m"];

export function styled(style: keyof typeof STYLES, text: string): string {
  return text === "" ? "" : STYLES[style] + text + RESET;
}

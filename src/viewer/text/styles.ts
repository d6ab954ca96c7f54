import { RESET } from "./styled-text.js";

/** The viewer's own looks. They set no colour against the terminal's background, so they suit a dark or a light one. */
export const STYLES = {
  faint: "\x1b[2m",
  bold: "\x1b[1m",
  trouble: "\x1b[31m",
  bar: "\x1b[7m",
  message: "\x1b[1;7m",
  currentLine: "\x1b[4m",
  hit: "\x1b[7m",
  currentHit: "\x1b[1;38;5;16;48;5;214m",
  currentHitWithoutColor: "\x1b[1;4;7m",
};

export function styled(style: keyof typeof STYLES, text: string): string {
  return text === "" ? "" : STYLES[style] + text + RESET;
}

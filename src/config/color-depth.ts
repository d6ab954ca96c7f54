import type { ColorDepth } from "../highlight/styles/style.js";
import { isTerminal } from "../process/is-terminal.js";
import { lazy } from "../support/lazy.js";

/**
 * What the user's terminal shows. chalk reports no colour when stdout is a pipe, yet ours usually ends at a terminal
 * all the same (`| less -R`), so the variables are read first.
 */
export function detectColorDepth(): ColorDepth {
  const { COLORTERM = "", TERM = "", FORCE_COLOR } = process.env;
  if (FORCE_COLOR === "3" || /^(truecolor|24bit)$/i.test(COLORTERM) || TERM.endsWith("-direct")) return 24;
  if (FORCE_COLOR === "2" || TERM.includes("256")) return 8;
  const support = (isTerminal(1) && lazy.chalk().supportsColor) || undefined;
  if (support?.has16m) return 24;
  return support?.has256 || TERM === "" ? 8 : 4;
}

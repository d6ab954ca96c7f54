import { withoutColors } from "../../support/without-colors.js";
import { type Paint, Sgr, style } from "../text/text-style.js";
import type { Row } from "./rows.js";

/** The log's text gets its colours, and the digest's own words are faint. Without `paint`, nothing has any. */
export function paintRows(rows: Row[], paint: Paint | undefined): string {
  const faint = (text: string): string => style(text, Sgr.Faint, { paint });
  const highlight = (text: string): string => {
    const painted = paint?.(text) ?? text;
    // A theme may add to the text that it colours, for which there is no room.
    return withoutColors(painted) === text ? painted : text;
  };
  return rows
    .map(({ before = "", text = "", after = "" }) => `${faint(before)}${highlight(text)}${faint(after)}\n`)
    .join("");
}

import { asPlainText } from "../text/styled-text.js";
import { styled } from "../text/styles.js";
import { shorten, widthOf } from "../text/widths.js";

/** A few words in the status line. */
export interface Part {
  text: string;
  /** Where room is short, the parts of the lowest rank give way first. */
  rank: number;
  /** Said instead, before the part is left out. */
  brief?: string;
  /** The end that may be cut off, down to a few characters, before the part is left out. */
  loses?: "start" | "end";
  isLoud?: boolean;
}

const GAP = "  ";
const FEWEST_COLUMNS = 12;

/** A row that is `columns` wide. The last part stands at its right edge. */
export function drawBar(given: Part[], columns: number): string {
  const parts = given.map((part) => ({ ...part, text: asPlainText(part.text) }));
  const used = (): number => widthOf(` ${parts.flatMap(({ text }) => text || []).join(GAP)} `);
  const byRank = parts.toSorted((a, b) => a.rank - b.rank);
  const cut = (part: Part, fewest: number): void => {
    part.text = shorten(part.text, Math.max(fewest, widthOf(part.text) - (used() - columns)), part.loses);
  };
  for (const part of byRank) {
    if (part.isLoud || used() <= columns) break;
    if (part.brief !== undefined && part.text !== "") part.text = asPlainText(part.brief);
    else if (part.loses) cut(part, FEWEST_COLUMNS);
  }
  for (const part of byRank) {
    if (used() <= columns) break;
    if (byRank.some((other) => other !== part && other.text !== "")) part.text = "";
    else cut(part, 0);
  }
  if (used() > columns) return styled("bar", " ".repeat(columns));
  const right = parts.at(-1)?.text ? `${GAP}${parts.pop()?.text} ` : " ";
  const left = parts.filter(({ text }) => text !== "");
  const room = columns - widthOf(` ${left.map(({ text }) => text).join(GAP)}${right}`);
  const drawn = left.map(({ text, isLoud }, i) => styled(isLoud ? "message" : "bar", (i > 0 ? GAP : " ") + text));
  return (
    drawn.join("") + styled("bar", left.length > 0 ? " ".repeat(room) + right : ` ${right.trim()}`.padEnd(columns))
  );
}

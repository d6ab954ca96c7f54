import { shorten, widthOf } from "../../support/widths.js";
import { asPlainText } from "../text/styled-text.js";
import { styled } from "../text/styles.js";

/** A few words in the status line. */
export interface Part {
  text: string;
  /** Where room is short, the parts of the lowest rank give way first. */
  rank: number;
  /** Said instead, before any part is left out. */
  brief?: string;
  /** The end that may be cut off, before any part is left out. */
  loses?: "start" | "end";
  /** How much of such a part is worth more than the parts of lower rank. */
  minColumns?: number;
  /** It is never cut for the sake of another part. */
  isLoud?: boolean;
}

const GAP = "  ";
/** What is left of a part that loses its start, such as a path, or its end. */
const MIN_COLUMNS = { start: 12, end: 24 };

/** A row that is `columns` wide. The last part stands at its right edge. */
export function drawBar(parts: Part[], columns: number): string {
  const texts = fit(parts, columns - 2);
  const right = parts.length > 1 ? (texts.pop() ?? "") : "";
  const left = texts.flatMap((text, i) => (text === "" ? [] : { text, isLoud: parts[i].isLoud }));
  const drawn = left.map(({ text, isLoud }, i) => styled(isLoud ? "message" : "bar", (i > 0 ? GAP : " ") + text));
  const room = columns - (left.length > 0 ? widthOf(` ${left.map(({ text }) => text).join(GAP)}`) : 0);
  return drawn.join("") + styled("bar", `${" ".repeat(room - widthOf(right) - 1)}${right} `);
}

/** First as many parts as fit in their shortest forms, then as much of each as there is room for. */
function fit(parts: Part[], columns: number): string[] {
  const texts = parts.map(() => "");
  const byRank = [...parts.entries()].filter(([, { text }]) => text !== "").sort(([, a], [, b]) => b.rank - a.rank);
  let room = columns + GAP.length;
  for (const [i, { text, brief = text, loses, isLoud, minColumns }] of byRank) {
    const least = Math.min(columns, loses && !isLoud ? MIN_COLUMNS[loses] : columns);
    const claimed =
      minColumns === undefined ? least : Math.max(Math.min(least, minColumns), Math.min(minColumns, room - GAP.length));
    const shortest = shorten(asPlainText(brief), Math.min(claimed, columns), loses);
    if (shortest === "" || widthOf(shortest) + GAP.length > room) continue;
    texts[i] = shortest;
    room -= widthOf(shortest) + GAP.length;
  }
  for (const [i, { text, loses }] of byRank) {
    const own = room + widthOf(texts[i]);
    const longest = loses ? shorten(asPlainText(text), own, loses) : asPlainText(text);
    if (texts[i] === "" || widthOf(longest) > own) continue;
    texts[i] = longest;
    room = own - widthOf(longest);
  }
  return texts;
}

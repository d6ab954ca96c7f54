import { eastAsianWidth } from "get-east-asian-width";
import { once } from "./once.js";

/** In place of a width: this code unit goes on with the character before it. */
export const JOINED = 0xff;

const TAB_STOP = 8;
const SOFT_HYPHEN = "\u00ad";
const NOT_PLAIN = /[^ -~]/;
/** With the character before, which a mark may join. The segmenter's time grows with the square of the length. */
const UNUSUAL_RUN = /[ -~]?[^\0-~]{1,256}/gu;
const MAY_JOIN =
  /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]/u;
const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}\p{Default_Ignorable_Code_Point}]+/u;
const EMOJI = /^(?:\p{RI}{2}|\p{Emoji}\ufe0f|\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{ExtPict}\u200d\p{ExtPict})/u;
const SPACING = /[\p{Mc}\u0e33\u0eb3\uff9e\uff9f]/gu;
const segmenter = once(() => new Intl.Segmenter());

/** The columns that each code unit of `text` takes. Nothing if each takes one, as in most lines. */
function measure(text: string, widthOfJoined = widthOfCluster): Uint8Array | undefined {
  if (!NOT_PLAIN.test(text)) return undefined;
  const widths = new Uint8Array(text.length).fill(1);
  for (const { 0: run, index } of text.matchAll(UNUSUAL_RUN)) {
    const mayJoin = MAY_JOIN.test(run);
    let at = index;
    for (const character of mayJoin ? splitCharacters(run) : run) {
      widths[at] = mayJoin ? widthOfJoined(character) : eastAsianWidth(character.codePointAt(0) ?? 0);
      for (let unit = 1; unit < character.length; unit++) widths[at + unit] = JOINED;
      at += character.length;
    }
  }
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) widths[at] = 0;
  for (let at = 0, column = 0, last = text.lastIndexOf("\t"); at <= last; at++) {
    if (text[at] === "\t") widths[at] = TAB_STOP - (column % TAB_STOP);
    if (text[at] === "\n") column = 0;
    else if (widths[at] !== JOINED) column += widths[at];
  }
  return widths;
}

/**
 * The same, by the most that any terminal takes. Some, such as tmux, draw an emoji and its skin tone side by side. A row
 * that is cut by these widths may end early, but loses nothing.
 */
export function measureWidest(text: string): Uint8Array | undefined {
  return measure(text, (cluster) => Math.min(Math.max(widthOfCluster(cluster), widthOfParts(cluster)), JOINED - 1));
}

export function widthOf(text: string): number {
  const widths = measure(text);
  return widths ? addUp(widths) : text.length;
}

export function addUp(widths: Uint8Array): number {
  return widths.reduce((sum, width) => (width === JOINED ? sum : sum + width), 0);
}

/** As a reader counts them: a letter with its accents is one. */
export function splitCharacters(text: string): string[] {
  return MAY_JOIN.test(text) ? Array.from(segmenter().segment(text), ({ segment }) => segment) : [...text];
}

/** `text` in at most `columns`, with an ellipsis in place of the end or the start that does not fit. */
export function shorten(text: string, columns: number, lost: "end" | "start" = "end"): string {
  if (widthOf(text) <= columns) return text;
  const characters = splitCharacters(lost === "end" ? text.slice(0, 8 * columns) : text.slice(-8 * columns));
  let kept = "";
  let room = columns - 1;
  for (const character of lost === "end" ? characters : characters.reverse()) {
    room -= widthOf(character);
    if (room < 0) break;
    kept = lost === "end" ? kept + character : character + kept;
  }
  return columns < 1 ? "" : lost === "end" ? `${kept}…` : `…${kept}`;
}

function widthOfParts(cluster: string): number {
  let width = 0;
  for (const part of cluster)
    if (part === SOFT_HYPHEN || !INVISIBLE.test(part)) width += eastAsianWidth(part.codePointAt(0) ?? 0);
  return width;
}

function widthOfCluster(cluster: string): number {
  if (EMOJI.test(cluster)) return 2;
  const visible = cluster.replace(INVISIBLE, "");
  if (visible === "") return 0;
  const spacing = visible.slice(1).match(SPACING)?.length ?? 0;
  return Math.min(eastAsianWidth(visible.codePointAt(0) ?? 0) + spacing, TAB_STOP);
}

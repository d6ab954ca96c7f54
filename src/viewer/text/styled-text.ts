import { InputColors } from "../../kernel/index.js";
import { showControls } from "../../support/show-controls.js";

/** Text with its colours and links held apart, so that it can be cut anywhere. */
export interface StyledText {
  /** It has no control but tabs, and the line feeds of a format. */
  text: string;
  /** Where each run of one look starts. The first is 0. */
  starts: number[];
  /** For each run, the sequence that brings a terminal from no style to its own. */
  styles: string[];
  /** For each run, the sequence that opens its link, if it has one. */
  links: string[];
  /** The background with which the line opens, if it erases its row with that. */
  tint: string;
}

export const RESET = "\x1b[0m";
const SEQUENCE = /\x1b(?:\[[\d;:]*m|\[[0-2]?K|\]8;[^\0-\x1f\x7f-\x9f]*(?:\x07|\x1b\\))/g;
const TINT = /^(\x1b\[(?:4|10)[\d;]+m)\x1b\[K/;
const LINK_END = /^\x1b\]8;[^;]*;(?:\x07|\x1b\\)$/;
/** A link is written again for each row of its text. */
const LONGEST_LINK = 2048;
/** Controls, and what would reorder or break the row. */
const UNSAFE = /[\0-\x08\v-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const MAX_REMEMBERED = 4096;
const combined = new Map<string, string>();

/** Reads the highlighter's output. Only colours and links are obeyed. */
export function parseStyles(colored: string): StyledText {
  const styled: StyledText = { text: "", starts: [0], styles: [""], links: [""], tint: TINT.exec(colored)?.[1] ?? "" };
  let [style, link, at] = ["", "", 0];
  const addUpTo = (end: number): void => {
    if (end === at) return;
    if (style !== styled.styles.at(-1) || link !== styled.links.at(-1)) {
      const run = styled.text === "" ? 0 : styled.starts.length;
      styled.starts[run] = styled.text.length;
      styled.styles[run] = style;
      styled.links[run] = link;
    }
    styled.text += spellOut(colored.slice(at, end));
  };
  for (const { 0: sequence, index } of colored.matchAll(SEQUENCE)) {
    addUpTo(index);
    at = index + sequence.length;
    if (sequence[1] === "]") link = LINK_END.test(sequence) || sequence.length > LONGEST_LINK ? "" : sequence;
    else if (sequence.endsWith("m")) style = sequence === RESET ? "" : combine(style + sequence);
  }
  addUpTo(colored.length);
  return styled;
}

/** For names, patterns and messages, in which a tab is spelt out too. */
export function asPlainText(text: string): string {
  return spellOut(showControls(text));
}

function spellOut(text: string): string {
  return text.replace(UNSAFE, (found) =>
    found < "\xa0" ? showControls(found) : `<U+${found.charCodeAt(0).toString(16).toUpperCase()}>`,
  );
}

/** One sequence that does what all of these do. */
function combine(sequences: string): string {
  let style = combined.get(sequences);
  if (style === undefined) {
    const colors = new InputColors();
    colors.observe(Buffer.from(sequences));
    style = colors.toSequence();
    if (combined.size === MAX_REMEMBERED) combined.clear();
    combined.set(sequences, style);
  }
  return style;
}

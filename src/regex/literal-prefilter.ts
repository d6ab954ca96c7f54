// Most rules match few lines, and most of a regex's time goes into finding nothing. One pass over a line (Aho-Corasick)
// looks for the texts that the rules need, and only the rules whose text is there are run.
import { Byte } from "../support/bytes.js";
import type { Pattern } from "./pattern.js";

/** A set of rules is an integer with a bit for each. Past 32 rules they share bits, which only makes more of them run. */
export const ALL_RULES = -1;

const ROW_BITS = 7;
const ASCII = 1 << ROW_BITS;
/** 4 MiB of table. A rule whose texts no longer fit is run on every line. */
const MAX_STATES = 1 << 14;
/** With fewer rules to skip, the pass costs more than it saves. */
const MIN_RULES = 3;

/** The prefilter takes a letter's cases as one, and all digits as one, so that `[Ee]th\d` is a single text. */
export function foldText(ascii: string): string {
  return ascii.toLowerCase().replace(/\d/g, "0");
}

export function bitOfRule(index: number): number {
  return 1 << (index % 32);
}

export class LiteralPrefilter {
  private readonly folded = Buffer.from(foldText(String.fromCharCode(...Array(ASCII).keys())));
  /** A row for each state, and in it the next state for each folded byte. State 0 is the start. */
  private readonly next = new Uint16Array(MAX_STATES * ASCII);
  /** For each state, the rules with a text that ends there. */
  private readonly rulesAt = new Int32Array(MAX_STATES);
  private stateCount = 1;

  /** Nothing where it would not pay. */
  static for(patterns: Pattern[]): LiteralPrefilter | undefined {
    if (patterns.length < MIN_RULES) return undefined;
    const textsOfRules = patterns.map((pattern) => pattern.requiredTexts());
    const canBeSkipped = textsOfRules.filter((texts) => !texts.includes(""));
    return canBeSkipped.length < MIN_RULES ? undefined : new LiteralPrefilter(textsOfRules);
  }

  constructor(textsOfRules: string[][]) {
    for (const [index, texts] of textsOfRules.entries()) {
      const fits = this.stateCount + texts.join("").length <= MAX_STATES;
      for (const text of fits ? texts : [""]) this.rulesAt[this.addText(text)] |= bitOfRule(index);
    }
    this.linkStates();
  }

  /** The rules that may match this line of `text`. Required texts hold only for ASCII, so on any other line all may. */
  rulesFor(text: Readonly<Uint8Array>, start: number, end: number): number {
    const { folded, next, rulesAt } = this;
    let rules = rulesAt[0];
    for (let at = start, state = 0; at < end; at++) {
      const byte = text[at];
      if (byte >= Byte.FirstNonAscii) return ALL_RULES;
      state = next[(state << ROW_BITS) | folded[byte]];
      rules |= rulesAt[state];
    }
    return rules;
  }

  /** Returns the state at which it ends. */
  private addText(text: string): number {
    let state = 0;
    for (let i = 0; i < text.length; i++) {
      const step = (state << ROW_BITS) | text.charCodeAt(i);
      state = this.next[step] ||= this.stateCount++;
    }
    return state;
  }

  /** Where no text goes on, a state does as its fallback: the state for the longest ending of what has been read. */
  private linkStates(): void {
    const { next, rulesAt } = this;
    const fallbacks = new Uint16Array(this.stateCount);
    // Shortest first, so that a state's fallback is complete before it.
    const queue = [...next.subarray(0, ASCII)].filter((state) => state !== 0);
    for (const state of queue) {
      rulesAt[state] |= rulesAt[fallbacks[state]];
      for (let byte = 0; byte < ASCII; byte++) {
        const step = (state << ROW_BITS) | byte;
        const afterFallback = next[(fallbacks[state] << ROW_BITS) | byte];
        if (next[step] === 0) next[step] = afterFallback;
        else {
          fallbacks[next[step]] = afterFallback;
          queue.push(next[step]);
        }
      }
    }
  }
}

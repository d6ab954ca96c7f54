// The plain data that every config format is turned into.
import type { Pattern } from "../../regex/pattern.js";
import type { Style } from "../styles/style.js";

export interface Keywords {
  words: string[];
  style: Style;
}

export interface Paint {
  group: number;
  style: Style;
  /** Styles the whole match when the group took no part in it. */
  orWholeMatch?: boolean;
}

export interface Rule {
  /** How messages name it. */
  name: string;
  pattern: Pattern;
  paints: Paint[];
  /** What it colours is out of bounds for the set's other rules. */
  isExclusive?: boolean;
}

/**
 * How a set's rules share text that several match.
 * - `first-rule`: the earlier rule has it.
 * - `last-rule`: styles add up, and the later rule's colour wins.
 * - `latest-start`: styles add up, and the colour of the match that starts later wins. Later rules see newlines in
 *   place of an exclusive rule's text.
 * - `leftmost`: the match that starts first is kept whole, and matching goes on after it.
 */
export type Overlap = "first-rule" | "last-rule" | "latest-start" | "leftmost";

export interface RuleSet {
  overlap: Overlap;
  rules: Rule[];
  /** Known to run in time, as the bundled ones are: small batches skip the guard. */
  isTrusted?: boolean;
}

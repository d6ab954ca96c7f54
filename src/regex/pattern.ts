/** A user's regex, translated. Both forms are global, and agree on ASCII text; the first is faster. */
export interface Pattern {
  forAscii: RegExp;
  forUnicode(): RegExp;
  /** An ASCII line that it matches has one of these, folded as by `foldText`. Worked out when first asked for. */
  requiredTexts(): string[];
  /** The empty group that stands for `\K`: the match counts from there. */
  keepGroup?: number;
}

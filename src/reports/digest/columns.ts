/** What the digest notes of each line, as a row of integers. */
export enum Note {
  Sign,
  /** Which of the line's states has the sign, counted from its last. */
  State,
  /** With a sign: a hash of the message's pattern, and one of the exact text after the envelope. */
  Pattern,
  TextHash,
  /** Its `Trait`s. */
  Traits,
  EnvelopeLength,
  /** Of a stamp of its own that it opens with. */
  StampLength,
  Source,
  /** These three are filled in once the line is in a page. This is where its text ends there. */
  End,
  /** Its number, less that of the page's first line. */
  LineOffset,
  /** How many lines in a row have its text. */
  Run,
  Count,
}

/** What the reader has said of a line. */
export enum Trait {
  Frame = 1,
  Wrapped = 2,
}

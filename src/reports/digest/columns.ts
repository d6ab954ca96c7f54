/** What the digest notes of each line, as a row of integers. */
export enum Note {
  Sign,
  /** Which of the line's states has the sign, counted from its last. */
  State,
  /** With a sign: a hash of the message's pattern, and one of the exact text after the envelope. */
  Pattern,
  TextHash,
  /** Whether it is an envelope, with the line in one of its strings. */
  IsWrapped,
  EnvelopeLength,
  Source,
  /** These three are filled in once the line is in a page. This is where its text ends there. */
  End,
  /** Its number, less that of the page's first line. */
  LineOffset,
  /** How many lines in a row have its text. */
  Run,
  Count,
}

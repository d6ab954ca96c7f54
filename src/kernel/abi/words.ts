export enum MessageLimit {
  /** Past either of these, the rest of a message is one variable. */
  Words = 64,
  Bytes = 1024,
}

/** What the kernel tells of one message, as integers. */
export enum MessageField {
  /** A hash of all that stands between the words, and so of their number too. */
  Frame,
  Start,
  End,
  /** Lists, with an entry for each word. A variable's hash is 0. */
  Hashes,
  WordStarts = Hashes + MessageLimit.Words,
  WordEnds = WordStarts + MessageLimit.Words,
  Count = WordEnds + MessageLimit.Words,
}

export enum MessageLimit {
  /** Past either of these, the rest of a message is one variable. */
  Words = 64,
  Bytes = 1024,
}

/** What the kernel tells of one record and its headline, as integers. */
export enum MessageField {
  /** A float, which takes two columns: its duration in milliseconds, or as it is written if it has no unit, or NaN. */
  Duration,
  HasUnit = 2,
  /** Its HTTP status, or 0. */
  Status,
  /** A hash of its source, and of the fields that name its service and its host, or 0. */
  Writer,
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

// What the kernel tells of one message, as integers: a few facts, then a `WordField` triple for each word.
export enum MessageField {
  /** A hash of all that stands between the words, and so of their number too. */
  Frame,
  Start,
  End,
  Words,
}

export enum WordField {
  /** 0 for a variable. */
  Hash,
  Start,
  End,
  Count,
}

export enum MessageLimit {
  /** Past either of these, the rest of a message is one variable. */
  Words = 64,
  Bytes = 1024,
}

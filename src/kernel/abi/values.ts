// What the kernel tells of the values that are to be counted.

/** A key whose values are asked for: a row of integers in `Scratch.Query`. */
export enum Wanted {
  Subject,
  KeyStart,
  KeyEnd,
  /** Its `Implied` bit, or 0. */
  Implied,
  /** Whether its values are read as amounts. Otherwise they are hashed and copied. */
  IsMeasured,
  Count,
}

/** One value of one record: a row of integers in `Address.Found`. */
export enum Value {
  /** A float, which takes two columns: a number, or a duration in milliseconds. NaN if the host has to read the text. */
  Amount,
  /** The index of its `Wanted` key. */
  Key = 2,
  Kind,
  /** The halves of a hash of its key and its text. */
  HashLow,
  HashHigh,
  /** The address of its text, and where that ends. */
  Start,
  End,
  /** Where all fields are asked for: a hash of its dotted key, whose text runs from `NameStart` to `Start`. */
  NameHashLow,
  NameHashHigh,
  NameStart,
  /** It is even, so that each row's float is aligned. */
  Count = 12,
}

export enum ValueKind {
  Text,
  Number,
  Duration,
  /** A lone `0`, which is both. */
  Zero,
  /** It holds other fields, and has no text. */
  Object,
  /** It stands for the record's further values, for which there was no room. */
  Overflow,
}

export enum ValueLimit {
  /** No more records are begun after so many values, or so many bytes of text. */
  EnoughValues = 16 * 1024,
  EnoughBytes = 1024 * 1024,
  /** Past these, a record is cut short. */
  Values = 160 * 1024,
  Bytes = 8 * 1024 * 1024,
  /** Of a dotted key, where all fields are asked for. */
  Name = 1024,
}

export const NO_STYLE = 0;

/** A place where one of the user's words may start is one integer: its offset, and below that these bits of its hash. */
export const USER_KEY_BITS = 11;

export enum WordKind {
  Keyword,
  /** An HTTP method that is also a word of git, SQL or plain English. */
  DoubtfulMethod,
  Month,
  Weekday,
  LevelInCapitals,
  LevelInAnyCase,
}

export enum UserWordKinds {
  None,
  /** Like `Words`, and none could be part of a date or a number, so those are not searched. */
  Names,
  /** All open with a letter or digit, so they are looked for along with the scan. */
  Words,
  /** Some open with a symbol, so they take a pass of their own. */
  Any,
}

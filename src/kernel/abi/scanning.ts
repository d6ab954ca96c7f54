export const NO_STYLE = 0;

export enum WordKind {
  Keyword,
  /** An HTTP method that is also a word of git, SQL or plain English. */
  DoubtfulMethod,
  LevelInAnyCase,
  Month,
  Weekday,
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

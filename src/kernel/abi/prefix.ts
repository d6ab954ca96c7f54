// A prefix that a log's lines share, as the host has learnt it. It is a row of parts, each a shape and its ending:
//   [2025-03-04T10:00:00Z] build<TAB>web.1  | …       Stamp Space, Column Tab, Name Bar

export enum PartShape {
  /** With a clock, and perhaps in brackets. */
  Stamp,
  /** Anything in brackets of any kind. */
  Group,
  /** One word, with any punctuation inside it. */
  Name,
  /** Any words, up to a tab, a bar or a colon. */
  Column,
}

/** A bar or an arrow may have blanks before it, and one after it. A dash has them on both sides. */
export enum PartEnding {
  Tab,
  Bar,
  Arrow,
  Dash,
  ColonAndSpace,
  Space,
  Colon,
  Comma,
  /** A bracket follows at once. */
  Nothing,
}

/** The integers at `Address.Prefix`. */
export enum PrefixField {
  /** 0 if no prefix has been learnt. */
  PartCount,
  /** Whether it is known to be an envelope. Otherwise it may be the log's own header. */
  IsSure,
  /** How many spaces after it are no indent. */
  Padding,
  /** `PartField`s for each part. */
  Parts,
}

export enum PartField {
  Shape,
  Ending,
  /** Whether its text tells one source of lines from another. */
  IsSource,
  Count,
}

export const MAX_PREFIX_PARTS = 8;

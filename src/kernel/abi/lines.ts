// What the kernel tells of each line: a row of integers. Places are offsets into the text.
export enum Column {
  /** Past the line's terminator. */
  End,
  /** `LineFlag`s. */
  Flags,
  Level,
  Evidence,
  /** Of the word that gave the level, if it stands in the text as it is; else -1. */
  LevelStart,
  /** Past the envelopes that open the line. */
  BodyStart,
  /** A hash of what the envelopes call the source, or 0. */
  Source,
  EnvelopeLevel,
  /** The envelope's stamp as milliseconds of the day, or -1, and its `Date`. */
  EnvelopeClock,
  EnvelopeDate,
  /** From here on, the stamp that gives the line its time. These two are equal if it cannot be pointed at. */
  StampStart,
  StampEnd,
  /** `StampFlag`s; 0 without a stamp. */
  Stamp,
  /** `year << 16 | month << 8 | day`, or for an epoch the days since 1970. */
  Date,
  Seconds,
  Nanoseconds,
  FractionDigits,
  /** In minutes east of UTC. */
  Zone,
  Count,
}

export enum LineFlag {
  Indented = 1,
  /** Its stamp is its own, not only an envelope's. */
  OwnTime = 2,
  /** It says that it belongs to the line above, as Postgres's `DETAIL:` does. */
  Continues = 4,
  /** It opens an uncaught crash. */
  Crash = 8,
  /** It is a lone `{`; it opens with `}`. */
  OpensObject = 16,
  ClosesObject = 32,
  Blank = 64,
}

/** How sure a level is. Of several in one line, the first of the surest counts. */
export enum Evidence {
  None,
  /** A level's word somewhere in the message. */
  Word,
  /** An HTTP status. */
  Status,
  /** A level's word near the header, or a level field of a nested object. */
  Guess,
  /** A place that often holds something else, such as a `status` field or MySQL's `[System]`. */
  Hint,
  Stated,
}

export enum StampFlag {
  Date = 1,
  Year = 2,
  Clock = 4,
  Seconds = 8,
  Zone = 16,
  Epoch = 32,
  /** Month and day are as they were written, and may be the other way round. */
  Unordered = 64,
  Dotted = 128,
  /** Three numbers of two digits. The last is in the year's place, though the first may be the year. */
  ShortYear = 256,
}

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
  /** Of an access log's status, or -1. */
  StatusStart,
  /** Past the envelopes that open the line. */
  BodyStart,
  /** Where the string starts that was opened to see whether it holds a line, or -1. */
  HeldStart,
  /** A hash of what the envelopes call the source, or 0. */
  Source,
  /** A hash of the fields that name the host or the program of a JSON record, or 0. */
  Writer,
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
  /** In minutes east of UTC, or for an `AmbiguousZone` its index in `ZONE_WORDS`. */
  Zone,
  Count,
}

export enum LineFlag {
  Indented = 1 << 0,
  /** Its stamp is its own, not only an envelope's. */
  OwnTime = 1 << 1,
  /** It says that it belongs to the line above, as Postgres's `DETAIL:` does. */
  Continues = 1 << 2,
  /** It opens the report of something that nobody caught. */
  Crash = 1 << 3,
  /** It is a lone `{`; it opens with `}`. */
  OpensObject = 1 << 4,
  ClosesObject = 1 << 5,
  Blank = 1 << 6,
  /** It names an exception, which may have been caught and logged. */
  Exception = 1 << 7,
  /** It is a frame of a stack trace. */
  Frame = 1 << 8,
  /** It is nothing but a file and a line's number; nothing but a mark under the line above. */
  Location = 1 << 9,
  Caret = 1 << 10,
  /** Its body is a JSON object. */
  IsObject = 1 << 11,
  /** The string at `HeldStart` does hold a line, so the rest of the record is an envelope. */
  Wrapped = 1 << 12,
  /** What gave it its time may be an envelope, inside which it could continue a record. */
  MayBeWrapped = 1 << 13,
  /** The log's learnt prefix was passed over. */
  Prefixed = 1 << 14,
  /** A container's runtime has cut it, and its rest follows. `Unended` means that only in a log whose lines are ended. */
  Cut = 1 << 15,
  Unended = 1 << 16,
  /** Its level is its first word. */
  LevelFirst = 1 << 17,
  /** It only announces a trace, whose message is the line above. */
  TraceHeading = 1 << 18,
  /** It has a few letters of a sign of failure. The host knows the signs themselves. */
  HasFailureCue = 1 << 19,
  /** The host sets the rest. It opens a record whatever else it says. */
  Opens = 1 << 20,
  /** It heads a table. */
  Heading = 1 << 21,
  /** It is a table's row. Though it `Opens`, it may hold the next line of a trace. */
  Row = 1 << 22,
  /** It stands straight above a frame, and so is a line of that trace. */
  AboveFrame = 1 << 23,
  /** It is a later line of a composite. */
  Member = 1 << 24,
  /** It tells of a failed test or build step. */
  Failed = 1 << 25,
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
  /** It ends with a name such as `Europe/Berlin`; it has a word such as `CST`, which names several zones. */
  NamedZone = 512,
  AmbiguousZone = 1024,
  /** Its clock stands beside a date or a zone that was not understood, so it gives no time. */
  Unread = 2048,
  /** It stands after a word, or under a key that only looks like a time's, and so may be data. */
  MayBeData = 4096,
}

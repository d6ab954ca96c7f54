// What the scanner is told of each line, so that it paints what the reader knows. Places count from the line's start,
// and are -1 where there is none.
export enum Look {
  /** Without its line end. The places hold only for a text of that length. */
  Length,
  Kind,
  /** `LookFlag`s. */
  Flags,
  /** That of the word at `LevelStart`, which is nearly always its record's. */
  Level,
  LevelStart,
  BodyStart,
  StampStart,
  StampEnd,
  StatusStart,
  Count,
}

export enum LineKind {
  Plain,
  /** It names an exception, or opens a crash. */
  Exception,
  OwnFrame,
  LibraryFrame,
  Added,
  Removed,
}

export enum LookFlag {
  InError = 1,
  /** It is the first line of an error, and has to show that even where there is no tint. */
  OpensError = 2,
  HasHeader = 4,
  HasSource = 8,
  IsObject = 16,
  /** Its level was read in a composite, so the word has yet to be found. */
  SeeksLevel = 32,
  /** `--pretty` may have written it, with its fields after its message. */
  MayBePretty = 64,
}

/** How many colours there are for ids and sources. */
export const ID_COLORS = 8;

/** How a batch is extracted and rendered. */
export enum Mode {
  /** The bytes are a live terminal's output, not a log. */
  Terminal = 1,
  /** Only colours, links and erase-to-end-of-line pass; any other control is spelt out. */
  ShowsControls = 2,
  /** Nothing is left in the text where a sequence stood. */
  JoinsText = 4,
  /** No more input will come to complete a sequence. */
  Last = 8,
  /** Without this, no escape is added. */
  Colors = 16,
  /** Our colours win over the input's. */
  Overrides = 32,
  /** The input's colours are left out. */
  Strips = 64,
  /** Some style has a border or a replacement. */
  ChangesText = 128,
}

/** What a style does, above a bit for each attribute and colour that it sets. */
export enum Feature {
  Border = 1 << 16,
  Replacement = 1 << 17,
}

export enum Limit {
  /** How much of one line is highlighted. */
  Line = 1024 * 1024,
  Read = 256 * 1024,
  /** How much of an unfinished line or escape sequence is remembered between batches. */
  Carry = 4096,
  /** The most that the kernel takes at once. */
  Text = Line + Read + 2 * Carry,
  /** Line feeds on both sides of the text, so that matchers and SIMD look around without checking bounds. */
  Padding = 128,
  Styles = 1 << 14,
  /** With more styles than this, rendering is slower. */
  TabledStyles = 256,
  /** Room for the longest escape: every attribute and two 24-bit colours. */
  Escape = 64,
  /** A batch that comes to more goes out in several pieces. */
  Rendered = 3 * Text,
  /** The bytes of the table of one line's fields. A line that needs more is no record. */
  FieldTable = 4 * 1024 * 1024,
  /** How long a message may be once its template is filled in. */
  Template = 64 * 1024,
  /** How many lines are read in one call. */
  Rows = 8192,
  KnownWords = 256,
  KnownWordFields = 16,
  KnownWordSlots = 4096,
  PrefixBits = 14,
  UserWordBits = 1 << 18,
  /** How many texts one search looks for, and how many bytes of each. */
  Needles = 16,
  Needle = 32,
  /** How many keys a theme's `[fields]` may have, how many words its `[levels]`, and the bytes of each one's slot. */
  UserKeys = 64,
  UserLevels = 256,
  UserKey = 128,
}

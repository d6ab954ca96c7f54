import { Level } from "./levels.js";
import { Limit } from "./limits.js";
import { MAX_PREFIX_PARTS, PartField, PrefixField } from "./prefix.js";
import { Role } from "./roles.js";

/**
 * Where each region of the kernel's memory starts; the next line gives its size. One memory serves every caller of a
 * thread, since their work is synchronous. Pages that are never written cost nothing, but all of it has to stay
 * some way under 64 MiB. Past that, with the other buffers of a start, V8 would run a full garbage collection.
 */
export enum Address {
  /** What lies below is the compiler's, for constants and the kernel's own state. */
  First = 256 * 1024,
  /** The batch being worked on. A position in the text is its address. */
  Text = First + Limit.Padding,
  /** The batch as it came, when escape sequences were taken out of the text. */
  Input = Text + Limit.Text + 2 * Limit.Padding,
  /**
   * A bit for each byte of the text, from `First` on: it is part of a word; it is a hex letter; it is no higher than a
   * colon, or beyond ASCII; it may be punctuation that opens a token; the scanner has to stop at it.
   */
  WordBits = Input + Limit.Text + Limit.Padding,
  HexBits = WordBits + Limit.Text / 8 + Limit.Padding,
  LowBits = HexBits + Limit.Text / 8 + Limit.Padding,
  SignBits = LowBits + Limit.Text / 8 + Limit.Padding,
  CandidateBits = SignBits + Limit.Text / 8 + Limit.Padding,
  /** `position, style` pairs in text order. Of several at one position, the last counts. At most two pairs a byte. */
  Marks = CandidateBits + Limit.Text / 8 + Limit.Padding,
  /** The places where one of the user's words may start; the lines that a search found; or rows of lines.ts. */
  Found = Marks + 4 * 5 * Limit.Text,
  /** What was taken out of the text. A pair each: position in the text, and end in the input with kind. */
  Extracted = Found + 4 * Limit.Text + Limit.Padding,
  Rendered = Extracted + 4 * 2 * Limit.Text,
  /** Each style has two slots: its own escape, and one that first resets the style before it. */
  Escapes = Rendered + Limit.Rendered,
  EscapeLengths = Escapes + 2 * Limit.Styles * Limit.Escape,
  /** A `Feature` mask for each style. */
  StyleFeatures = EscapeLengths + 2 * Limit.Styles,
  /** For each two of the first styles, the slot of the escape that leads from one to the other. Slot 0 is empty. */
  Changes = StyleFeatures + 4 * Limit.Styles,
  /** The fields of the line at hand; one key or value without its escapes; and the lines that its envelopes hold. */
  Fields = Changes + 2 * Limit.TabledStyles * Limit.TabledStyles,
  Decoded = Fields + Limit.FieldTable,
  Unwrapped = Decoded + Limit.Text + Limit.Padding,
  /** A message whose template has been filled in, and then the template. */
  Template = Unwrapped + 2 * (Limit.Text + 2 * Limit.Padding),
  /** The keys and the levels of the theme in use, each list with an empty slot at its end. */
  UserKeys = Template + 2 * Limit.Template,
  UserLevels = UserKeys + (Limit.UserKeys + 1) * Limit.UserKey,
  /** What has been learnt of the log at hand, as prefix.ts says. */
  Prefix = UserLevels + (Limit.UserLevels + 1) * Limit.UserKey,
  /** What one stream's input has left open; its owner saves and restores it. */
  Stream = Prefix + 4 * (PrefixField.Parts + MAX_PREFIX_PARTS * PartField.Count),
  Needles = Stream + 64,

  // From here to `End` lie the scanner's settings, which their owner saves and restores.
  StyleOfRole = Needles + 2 * Limit.Needles * Limit.Needle,
  StyleOfLevel = StyleOfRole + 4 * Role.Count,
  /** By a word's hash, the number of its entry in `KnownWords`; after a collision, in the next free slot. */
  KnownWordSlots = StyleOfLevel + 4 * (Level.Fatal + 1),
  KnownWords = KnownWordSlots + Limit.KnownWordSlots,
  /** A 1 for the hash of the first four bytes of each known word and user's word. */
  WordPrefixes = KnownWords + 4 * Limit.KnownWords * Limit.KnownWordFields,
  /** A bit for the hash of each word that opens one of the user's, and a 1 for each byte that does. */
  UserWordFilter = WordPrefixes + (1 << Limit.PrefixBits),
  UserWordStarts = UserWordFilter + Limit.UserWordBits / 8,
  End = UserWordStarts + 256,
}

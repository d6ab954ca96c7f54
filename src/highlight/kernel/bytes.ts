export enum Byte {
  Nul = 0x00,
  Bell = 0x07,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Cancel = 0x18,
  Substitute = 0x1a,
  Escape = 0x1b,
  Space = 0x20,
  DoubleQuote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  Ampersand = 0x26,
  SingleQuote = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  Question = 0x3f,
  At = 0x40,
  UpperK = 0x4b,
  UpperT = 0x54,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerM = 0x6d,
  LowerV = 0x76,
  LowerX = 0x78,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  Tilde = 0x7e,
  FirstNonAscii = 0x80,
  /** Leads U+0080 to U+00BF: controls and signs such as `«` and `µ`. */
  LatinSignLead = 0xc2,
  FirstLetterLead = 0xc3,
  FirstThreeByteLead = 0xe0,
  /** Leads U+2000 to U+2FFF: typographic quotes, arrows, box drawing. */
  SymbolLead = 0xe2,
  FirstFourByteLead = 0xf0,
  /** OR-ed into an ASCII letter, gives its lower case. */
  LowerCaseBit = 0x20,
}

export enum Class {
  Digit = 1,
  Hex = 2,
  Letter = 4,
  Upper = 8,
  /**
   * Letters, digits, `_` and two-byte letters (é, ж). Wider characters separate words, because
   * Chinese and Japanese put no space around a number.
   */
  Word = 16,
  Blank = 32,
  /** Ends a line for the scanner: LF, CR, and NUL, which copytruncate leaves before a line. */
  Break = 64,
  /** Punctuation at which a matcher may apply. */
  Trigger = 128,
}

const EVERY_BYTE = String.fromCharCode(...Array(256).keys());

/** A 256-entry table with 1 for each byte in the character class `members`. */
export function byteSet(members: RegExp): Uint8Array {
  const set = new Uint8Array(256);
  for (const run of EVERY_BYTE.matchAll(new RegExp(`${members.source}+`, `${members.flags}g`))) {
    set.fill(1, run.index, run.index + run[0].length);
  }
  return set;
}

export const CLASSES = classify([
  [Class.Digit, /\d/],
  [Class.Hex, /[\da-fA-F]/],
  [Class.Letter, /[a-zA-Z]/],
  [Class.Upper, /[A-Z]/],
  [Class.Word, /[\w\x80-\xbf\xc3-\xdf]/],
  [Class.Blank, /[ \t]/],
  [Class.Break, /[\0\r\n]/],
  [Class.Trigger, /[\0\r\n/\\=@:[{\xc2\xe0-\xff]/],
]);

function classify(members: [Class, RegExp][]): Uint8Array {
  const classes = new Uint8Array(256);
  for (const [flag, pattern] of members) {
    const set = byteSet(pattern);
    for (let byte = 0; byte < 256; byte++) classes[byte] |= set[byte] * flag;
  }
  return classes;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How many bytes the UTF-8 character that `lead` opens should have. */
export function characterLength(lead: number): number {
  if (lead >= Byte.FirstFourByteLead) return 4;
  if (lead >= Byte.FirstThreeByteLead) return 3;
  return lead >= Byte.LatinSignLead ? 2 : 1;
}

/** The length of `bytes` without a UTF-8 character that is cut off at its end. */
export function wholeCharactersLength(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (!isContinuation(bytes[at])) return at + characterLength(bytes[at]) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);

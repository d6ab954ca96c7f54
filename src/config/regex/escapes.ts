// Backslash escapes and character classes, from Rust's, Python's and PCRE's spelling to Oniguruma's.
import { ConfigError } from "../../support/errors.js";

/** `rust` is Unicode-aware and nests classes. `pcre`, which covers Python, has ASCII `\w`, `\d`, `\s` and `\b`. */
export type Dialect = "rust" | "pcre";

const POSIX_CLASSES: Record<string, string> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\x00-\\x7f",
  blank: " \\t",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: " \\t-\\r",
  upper: "A-Z",
  word: "0-9A-Za-z_",
  xdigit: "0-9A-Fa-f",
};

/** A pattern, read from left to right. */
export class Source {
  private at = 0;

  constructor(
    private readonly text: string,
    readonly dialect: Dialect,
  ) {}

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** Steps past what the sticky `pattern` matches here, if it does. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  takeCharacter(): string {
    const character = this.take(/./suy)?.[0];
    if (character === undefined) throw new ConfigError("it ends too soon");
    return character;
  }
}

export function unsupported(what: string): never {
  throw new ConfigError(`${what} is not supported`);
}

export function literal(character: string): string {
  return /^[!-/:-@[-^`{-~]$/.test(character) ? `\\${character}` : character;
}

/** What follows a backslash, for the escapes that stand for characters. */
export function readCharacterEscape(source: Source): string {
  const braced = source.take(/[xuU]\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y);
  if (braced) return codePoint(Number.parseInt(braced[1] ?? braced[2] ?? braced[3], 16));
  // ChromaTerm and PrismTTY match bytes, where `\xe2\x9d\xaf` is one character. Oniguruma reads it so too.
  const byte = source.take(/x([\da-fA-F]{2})/y);
  if (byte) return source.dialect === "rust" ? codePoint(Number.parseInt(byte[1], 16)) : `\\${byte[0]}`;
  const octal = source.take(/0[0-7]{0,2}|[1-3][0-7]{2}/y);
  if (octal) return codePoint(Number.parseInt(octal[0], 8));
  const property = source.take(/([pP])(?:\{(?:(?:sc|script|gc|general_category)[=:])?([^}]*)\}|(\w))/iy);
  if (property) return `\\${property[1]}{${property[2] ?? property[3]}}`;
  const control = source.take(/c[a-zA-Z]/y);
  if (control) return `\\${control[0]}`;
  const character = source.takeCharacter();
  if (character === "h") return "[\\t\\p{Zs}]";
  if (character === "H") return "[^\\t\\p{Zs}]";
  if (/[dDsSwWaefnrtv]/.test(character)) return `\\${character}`;
  return /[a-zA-Z\d]/.test(character) ? unsupported(`\\${character}`) : literal(character);
}

/** What follows an opening `[`, through its `]`. */
export function readClass(source: Source, isVerbose: boolean): string {
  const isRust = source.dialect === "rust";
  const opening = source.take(/\^/y) ? "[^" : "[";
  let body = source.take(/]/y) ? "\\]" : "";
  let canStartRange = body !== "";
  for (;;) {
    if (isRust && isVerbose) source.take(/(?:\s|#.*)+/y);
    if (source.isDone) throw new ConfigError("a [ has no ]");
    if (source.take(/]/y)) return `${opening}${body}]`;
    if (isRust && source.take(/~~/y)) unsupported("~~ in a class");
    if (isRust && body !== "" && source.take(/--(?!])/y)) {
      const removed = readClass(source, isVerbose);
      if (removed.startsWith("[^") || removed.includes("&&")) unsupported("this mixture of class operators");
      return `${opening}[${body}]&&[^${removed}]]`;
    }
    if (isRust && source.take(/&&/y)) {
      body += "&&";
      canStartRange = false;
    } else if (canStartRange && source.take(/-(?!]|\\[dDsSwWhHpP])/y)) {
      // As bytes, a range up to \xff takes in every non-ASCII character.
      const takesAllHighBytes = !isRust && source.take(/\\x[fF]{2}/y);
      body = takesAllHighBytes
        ? `${body.replace(/\\x80$/, codePoint(0x80))}-\\x{10ffff}`
        : `${body}-${readMember(source, isVerbose)}`;
      canStartRange = false;
    } else {
      const member = readMember(source, isVerbose);
      body += member;
      canStartRange = !/^\[|^\\[dDsSwWpP]/.test(member);
    }
  }
}

function readMember(source: Source, isVerbose: boolean): string {
  const posix = source.take(/\[:(\^?)(\w+):]/y);
  if (posix)
    return Object.hasOwn(POSIX_CLASSES, posix[2]) ? `[${posix[1]}${POSIX_CLASSES[posix[2]]}]` : unsupported(posix[0]);
  if (source.dialect === "rust" && source.take(/\[/y)) return readClass(source, isVerbose);
  if (source.take(/\\b/y)) return "\\x08";
  return source.take(/\\/y) ? readCharacterEscape(source) : literal(source.takeCharacter());
}

function codePoint(value: number): string {
  return `\\x{${value.toString(16)}}`;
}

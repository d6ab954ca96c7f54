// Backslash escapes, from Rust's, Python's and PCRE's spelling to Oniguruma's.
import { type Flags, type Source, unsupported } from "./source.js";

export const POSIX_CLASSES: Record<string, string> = {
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

const ASCII_CLASSES: Record<string, string> = { d: POSIX_CLASSES.digit, s: POSIX_CLASSES.space, w: POSIX_CLASSES.word };

/** Oniguruma has no `\p{scx=…}`. It is passed through as a script whose name starts with this. */
export const SCRIPT_EXTENSIONS = "Extended_By_";

export function literal(character: string): string {
  return /^[!-/:-@[-^`{-~]$/.test(character) ? `\\${character}` : character;
}

/** What follows a backslash, for the escapes that stand for characters. */
export function readCharacterEscape(source: Source, flags: Flags): string {
  const braced = source.take(/[xuU]\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})/y);
  if (braced) return codePoint(Number.parseInt(braced[1] ?? braced[2] ?? braced[3], 16));
  // ChromaTerm and PrismTTY match bytes, where `\xe2\x9d\xaf` is one character. Oniguruma reads it so too.
  const byte = source.take(/x([\da-fA-F]{2})/y);
  if (byte && !flags.u && byte[1] >= "80") unsupported(`the lone byte \\${byte[0]}`);
  if (byte) return source.dialect === "rust" ? codePoint(Number.parseInt(byte[1], 16)) : `\\${byte[0]}`;
  const octal = source.take(/0[0-7]{0,2}|[1-3][0-7]{2}/y);
  if (octal) return codePoint(Number.parseInt(octal[0], 8));
  const named = source.take(/([pP])(?:\{([^}]*)\}|(\w))/y);
  if (named) return property(source, named[1], named[2] ?? named[3]);
  const control = source.take(/c[a-zA-Z]/y);
  if (control) return `\\${control[0]}`;
  const character = source.takeCharacter();
  if (character === "h") return "[\\t\\p{Zs}]";
  if (character === "H") return "[^\\t\\p{Zs}]";
  if (!flags.u && /[dsw]/.test(character)) return `[${ASCII_CLASSES[character]}]`;
  if (!flags.u && /[DSW]/.test(character)) return `[^${ASCII_CLASSES[character.toLowerCase()]}]`;
  if (/[dDsSwWaefnrtv]/.test(character)) return `\\${character}`;
  return /[a-zA-Z\d]/.test(character) ? unsupported(`\\${character}`) : literal(character);
}

/** What follows a backslash, if it stands for the edge of a word. */
export function readWordEdge(source: Source, flags: Flags): string | undefined {
  if (source.dialect === "pcre" && source.take(/b\{[a-z]/y)) unsupported("this form of \\b{…}");
  const edge = source.take(source.dialect === "rust" ? /b\{([a-z-]+)\}|[bB<>]/y : /[bB]/y);
  if (!edge) return undefined;
  const name = edge[1] ?? edge[0];
  const word = flags.u ? "\\w" : `[${ASCII_CLASSES.w}]`;
  const [start, end] = [`(?<!${word})(?=${word})`, `(?<=${word})(?!${word})`];
  if (name === "<" || name === "start") return flags.u ? "(?:\\b(?=\\w))" : `(?:${start})`;
  if (name === ">" || name === "end") return flags.u ? "(?:\\b(?<=\\w))" : `(?:${end})`;
  if (name === "start-half") return `(?<!${word})`;
  if (name === "end-half") return `(?!${word})`;
  if (edge[1] !== undefined) unsupported(`\\${edge[0]}`);
  return flags.u ? `\\${name}` : `(?${name === "b" ? ":" : "!"}${start}|${end})`;
}

/** `\p{…}`. As in Rust, a name may start with "is", and `!=` negates. */
function property(source: Source, letter: string, written: string): string {
  const [, kind = "", operator, value] = /^(?:([^!=:]*)(!=|[=:]))?(.*)$/s.exec(written) as RegExpExecArray;
  const key = kind.toLowerCase().replace(/^\s*is|[\s_-]/g, "");
  if (!/^(?:|sc|script|gc|generalcategory|scx|scriptextensions)$/.test(key)) unsupported(`\\${letter}{${kind}=…}`);
  const name = value.trim().replace(/^is[\s_-]*/i, "");
  // Oniguruma's `punct` has the symbols too.
  const meant = source.dialect === "rust" && /^punct$/i.test(name) ? "P" : name;
  const prefix = key === "scx" || key === "scriptextensions" ? SCRIPT_EXTENSIONS : "";
  return `\\${(letter === "P") === (operator === "!=") ? "p" : "P"}{${prefix}${meant}}`;
}

export function codePoint(value: number): string {
  return `\\x{${value.toString(16)}}`;
}

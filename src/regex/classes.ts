// Character classes, from Rust's, Python's and PCRE's spelling to Oniguruma's.
import { ConfigError } from "../support/errors.js";
import { codePoint, literal, POSIX_CLASSES, readCharacterEscape } from "./escapes.js";
import { type Flags, type Source, unsupported } from "./source.js";

const NOTHING = "[^\\x{0}-\\x{10ffff}]";
/** Rust's operators. They bind alike, from left to right, and Oniguruma has only the first. */
const OPERATORS: Record<string, (left: string, right: string) => string> = {
  "&&": (left, right) => `[${left}]&&[${right}]`,
  "--": (left, right) => `[${left}]&&[^${right}]`,
  "~~": (left, right) => `[[${left}]&&[^${right}]][[${right}]&&[^${left}]]`,
};
/** Each `~~` doubles what stands before it. */
const LONGEST_OPERAND = 100_000;

/** What follows an opening `[`, through its `]`. */
export function readClass(source: Source, flags: Flags): string {
  skipSpace(source, flags);
  const opening = source.take(/\^/y) ? "[^" : "[";
  skipSpace(source, flags);
  const leading = source.take(source.dialect === "rust" ? /]|-+/y : /]/y)?.[0];
  let body = readUnion(source, flags, leading ? literal(leading[0]) : "");
  for (let operator = source.take(/&&|--|~~/y); operator; operator = source.take(/&&|--|~~/y)) {
    if (body.length > LONGEST_OPERAND) throw new ConfigError("a class has too many operators");
    body = OPERATORS[operator[0]](body, readUnion(source, flags, ""));
  }
  source.take(/]/y);
  return `${opening}${body}]`;
}

/** Members and ranges, up to an operator or the `]`. */
function readUnion(source: Source, flags: Flags, body: string): string {
  const isRust = source.dialect === "rust";
  let canStartRange = !isRust && body !== "";
  for (;;) {
    skipSpace(source, flags);
    if (source.isDone) throw new ConfigError("a [ has no ]");
    if (source.take(isRust ? /(?=]|&&|--|~~)/y : /(?=])/y)) return body || NOTHING;
    if (canStartRange && source.take(/-(?!]|\\[dDsSwWhHpP])/y)) {
      skipSpace(source, flags);
      // As bytes, a range up to \xff takes in every non-ASCII character.
      const takesAllHighBytes = !isRust && source.take(/\\x[fF]{2}/y);
      body = takesAllHighBytes
        ? `${body.replace(/\\x80$/, codePoint(0x80))}-\\x{10ffff}`
        : `${body}-${readMember(source, flags)}`;
      canStartRange = false;
    } else {
      const member = readMember(source, flags);
      body += member;
      canStartRange = !/^\[|^\\[dDsSwWpP]/.test(member);
    }
  }
}

function readMember(source: Source, flags: Flags): string {
  const posix = source.take(/\[:(\^?)(\w+):]/y);
  if (posix)
    return Object.hasOwn(POSIX_CLASSES, posix[2]) ? `[${posix[1]}${POSIX_CLASSES[posix[2]]}]` : unsupported(posix[0]);
  if (source.dialect === "rust" && source.take(/\[/y)) return readClass(source, flags);
  if (source.take(/\\b/y)) return "\\x08";
  return source.take(/\\/y) ? readCharacterEscape(source, flags) : literal(source.takeCharacter());
}

function skipSpace(source: Source, flags: Flags): void {
  if (source.dialect === "rust" && flags.x) source.take(/(?:\s|#.*)+/y);
}

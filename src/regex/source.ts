import { ConfigError } from "../support/errors.js";

/** `rust` is Unicode-aware and nests classes. `pcre`, which covers Python, has ASCII `\w`, `\d`, `\s` and `\b`. */
export type Dialect = "rust" | "pcre";

/** The flags in force at a place in a pattern, by their letters. `u` is Unicode, and `U` swaps greedy and lazy. */
export type Flags = Record<"i" | "s" | "x" | "u" | "U", boolean>;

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

  skipComments({ x }: Flags): void {
    this.take(x ? /(?:\s|#.*|\(\?#[^)]*\))+/y : /(?:\(\?#[^)]*\))+/y);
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

import { ConfigError } from "../support/errors.js";
import type { Flags, Source } from "./source.js";

/** Only Rust allows spaces in a count. A brace that starts no count is itself, so that `{"level"` needs no backslash. */
const COUNTS = {
  rust: /[*+?]|\{\s*(?:\d+\s*(?:,\s*\d*\s*)?|,\s*\d+\s*)\}/y,
  pcre: /[*+?]|\{(?:\d+(?:,\d*)?|,\d+)\}/y,
};
/** Oniguruma repeats these only inside a group. */
const ASSERTION = /^\\[AzbB]$|^\(\?<?[=!]/;

/** `atom` with the repeats that follow it, each of which repeats all before it: `a{2}{3}` is `(?:a{2}){3}`. */
export function readRepeats(source: Source, atom: string, flags: Flags): { repeated: string; isOptional: boolean } {
  const isRust = source.dialect === "rust";
  let repeated = atom;
  let isOptional = false;
  for (;;) {
    source.skipComments(flags);
    const count = source.take(COUNTS[source.dialect])?.[0].replace(/\s/g, "");
    if (count === undefined) return { repeated, isOptional };
    const isStacked = repeated !== atom;
    if (isStacked && !isRust && count.length === 1) throw new ConfigError(`${count} has nothing to repeat`);
    const [, least, most] = /(\d+),(\d+)/.exec(count) ?? [];
    if (Number(least) > Number(most)) throw new ConfigError(`${count} has its numbers the wrong way round`);
    isOptional ||= /^(?:[*?]|\{0*[,}])/.test(count);
    const isExact = /^\{\d+\}$/.test(count);
    const plain = (isStacked || ASSERTION.test(atom) ? `(?:${repeated})` : repeated) + count;
    // Rust has no possessive repeats. An exact count has no use for them, so there its `+` is Rust's: one more repeat.
    if (!(isRust && isExact) && source.take(/\+/y)) repeated = `(?>${plain})`;
    else {
      if (isRust && count.length > 1) source.skipComments(flags);
      const isLazy = (source.take(/\?/y) !== null) !== flags.U;
      repeated = isLazy && !isExact ? `${plain}?` : plain;
    }
  }
}

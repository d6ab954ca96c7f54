// Manual pages and some old programs make a letter bold by striking it twice, `N\bN`, and underline it as `_\bN`.
import type { Formatter } from "../../format/formatter.js";
import { startOf } from "../../records/lines.js";

const BACKSPACE = 0x08;
/** One character of UTF-8 that is no control, in text that was decoded as Latin-1. */
const CHARACTER = "(?:[ -~]|[\\xc2-\\xf4][\\x80-\\xbf]{1,3})";
/** Several characters in one column. */
const OVERSTRIKE = new RegExp(`(?:${CHARACTER}\\x08){1,8}${CHARACTER}`, "g");

export function hasOverstrikes(text: Buffer): boolean {
  return text.includes(BACKSPACE);
}

/** The characters that end up on top. */
export function withoutOverstrikes(text: Buffer): Buffer {
  return replaceOverstrikes(text, (character) => character);
}

/** With bold and underline, as less shows them. */
export function overstrikesAsStyles(text: Buffer): Buffer {
  return replaceOverstrikes(text, (character, strikes) => {
    const bold =
      strikes.filter((strike) => strike === character).length > 1 ? `\x1b[1m${character}\x1b[22m` : character;
    return character !== "_" && strikes.includes("_") ? `\x1b[4m${bold}\x1b[24m` : bold;
  });
}

/** Shows lines as `formatter` does, or as they are stored, but without overstrikes. */
export function resolvingOverstrikes(formatter: Formatter | undefined): Formatter {
  return {
    format(lines, wanted) {
      const shown = formatter?.format(lines, wanted) ?? { ...lines, objects: [] };
      const ends = new Int32Array(shown.count);
      const plainLines = Array.from(ends, (_, line) =>
        withoutOverstrikes(shown.bytes.subarray(startOf(shown, line), shown.ends[line])),
      );
      for (const [line, { length }] of plainLines.entries()) ends[line] = (ends[line - 1] ?? 0) + length;
      return { ...shown, bytes: Buffer.concat(plainLines), ends };
    },
  };
}

function replaceOverstrikes(text: Buffer, write: (character: string, strikes: string[]) => string): Buffer {
  if (!hasOverstrikes(text)) return text;
  const replaced = text.toString("latin1").replace(OVERSTRIKE, (all) => {
    const strikes = all.split("\b");
    // An underline may be struck last.
    return write(strikes.findLast((strike) => strike !== "_") ?? "_", strikes);
  });
  return Buffer.from(replaced, "latin1");
}

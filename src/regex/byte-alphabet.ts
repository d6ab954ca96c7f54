import { Limit } from "../kernel/index.js";
import { once } from "../support/once.js";
import type { Alphabet } from "./required-texts.js";

/** The long s and the kelvin sign: other cases of `s` and `k`, which would double the texts at each of those letters. */
export const ODD_CASES = ["\u017f", "\u212a"];

const ASCII = String.fromCharCode(...Array(128).keys());
/** The blocks below U+10000 whose letters have cases. */
const casedCharacters = once(() =>
  [
    [0x80, 0x2e00],
    [0xa640, 0xac00],
    [0xfb00, 0xfb18],
    [0xff21, 0xff5b],
  ]
    .map(([from, to]) => String.fromCharCode(...Array.from({ length: to - from }, (_, i) => from + i)))
    .join(""),
);

/** Texts as UTF-8 with ASCII in lower case, a character for each byte. They hold for any line without `ODD_CASES`. */
export const BYTE_ALPHABET: Alphabet = {
  spell(atom, flags) {
    if (atom.type === "Character") return spellCharacter(atom.value, atom.raw, flags)?.map(toBytes);
    const isListed =
      atom.type === "CharacterClass" && !atom.negate && /^\[[ -[\]-~]*\]$/.test(atom.raw) && !atom.raw.includes("[^");
    return isListed ? (ASCII.match(new RegExp(atom.raw, flags))?.map(toBytes) ?? undefined) : undefined;
  },
  longestText: Limit.Needle,
  mostTexts: 4,
};

function spellCharacter(code: number, source: string, flags: string): string[] | undefined {
  const character = String.fromCodePoint(code);
  if (code < ASCII.length) return [character];
  // A line's text has U+FFFD for any stray byte.
  if (/[\p{Surrogate}\ufffd]/u.test(character)) return undefined;
  if (!flags.includes("i") || character.toLowerCase() === character.toUpperCase()) return [character];
  return code > 0xffff
    ? undefined
    : [character, ...((ASCII + casedCharacters()).match(new RegExp(source, flags)) ?? [])];
}

function toBytes(character: string): string {
  return character < "\x80" ? character.toLowerCase() : Buffer.from(character).toString("latin1");
}

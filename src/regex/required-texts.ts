// Works out texts of which every match has one: "error", "failed" or "failure" for `\b(?:errors?|fail(?:ed|ure))\b`.
// Every line has the text "", so a list with that in it says nothing, and is the answer wherever there is doubt.
import type { AST } from "@eslint-community/regexpp";
import { lazy } from "../support/lazy.js";
import { foldText } from "./literal-prefilter.js";

/** How the texts are spelt for whoever will look for them. */
export interface Alphabet {
  /** The spellings of all that a character or a class can match, or nothing if there is no telling. */
  spell(
    atom: AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass,
    flags: string,
  ): string[] | undefined;
  /** A longer text is hardly rarer. */
  longestText: number;
  mostTexts: number;
}

/** What is known of a part of a regex. Each of its matches starts with, ends with and contains one of these. */
interface Facts {
  starts: string[];
  ends: string[];
  contains: string[];
  /** `starts` and `ends` both list its whole matches. */
  isExact: boolean;
}

const UNKNOWN: Facts = { starts: [""], ends: [""], contains: [""], isExact: false };
const EMPTY = exactly([""]);
const ASCII_CHARACTERS = String.fromCharCode(...Array(128).keys());
const LARGEST_CLASS = 8;

/** For the prefilter, which looks at ASCII lines only. The regex engine itself is asked what is in a class. */
const PREFILTER_ALPHABET: Alphabet = {
  spell(atom, flags) {
    const isAscii = atom.type === "Character" && atom.value < ASCII_CHARACTERS.length;
    const members = isAscii
      ? [ASCII_CHARACTERS[atom.value]]
      : ASCII_CHARACTERS.match(new RegExp(atom.raw, `${flags.replace("g", "")}g`));
    return [...foldText(members?.join("") ?? "")];
  },
  longestText: 8,
  mostTexts: 64,
};

export function findRequiredTexts(regex: RegExp, alphabet = PREFILTER_ALPHABET): string[] {
  const ofAlternatives = (alternatives: AST.Alternative[]): Facts =>
    either(alternatives.map(({ elements }) => elements.map(ofPart).reduce((a, b) => join(a, b, alphabet), EMPTY)));
  const ofPart = (part: AST.Element): Facts => {
    switch (part.type) {
      case "Character":
      case "CharacterClass":
      case "CharacterSet":
      case "ExpressionCharacterClass":
        return oneOf(part.raw.includes("\\q{") ? undefined : alphabet.spell(part, regex.flags));
      case "Group":
        return part.modifiers ? UNKNOWN : ofAlternatives(part.alternatives);
      case "CapturingGroup":
        return ofAlternatives(part.alternatives);
      case "Quantifier":
        return repeated(ofPart(part.element), part);
      case "Assertion":
        // It takes up no room, but what it looks for has to be in the line.
        return "alternatives" in part && !part.negate
          ? { ...EMPTY, contains: ofAlternatives(part.alternatives).contains }
          : EMPTY;
      default:
        return UNKNOWN;
    }
  };
  try {
    const { contains } = ofAlternatives(lazy.regexpp().parseRegExpLiteral(regex).pattern.alternatives);
    return unique(contains.map((text) => text.slice(0, alphabet.longestText)));
  } catch {
    // Node may know syntax that the parser does not, and this is asked in mid-stream.
    return UNKNOWN.contains;
  }
}

function oneOf(spellings: string[] | undefined): Facts {
  const texts = spellings && unique(spellings);
  // A rule may be shown line feeds that the line does not have, in place of an exclusive rule's text.
  return !texts || texts.length > LARGEST_CLASS || texts.includes("\n") ? UNKNOWN : exactly(texts);
}

function repeated(facts: Facts, { min, max }: AST.Quantifier): Facts {
  if (min === 0) return max <= 1 ? either([facts, EMPTY]) : UNKNOWN;
  return max === 1 ? facts : { ...facts, isExact: false };
}

function either(branches: Facts[]): Facts {
  return {
    starts: unique(branches.flatMap(({ starts }) => starts)),
    ends: unique(branches.flatMap(({ ends }) => ends)),
    contains: unique(branches.flatMap(({ contains }) => contains)),
    isExact: branches.every(({ isExact }) => isExact),
  };
}

function join(first: Facts, second: Facts, { mostTexts, longestText }: Alphabet): Facts {
  const rarest = (some: string[], others: string[]): string[] =>
    frequency(others, longestText) < frequency(some, longestText) ? others : some;
  if (first.ends.length * second.starts.length > mostTexts) {
    return {
      starts: first.starts,
      ends: second.ends,
      contains: rarest(first.contains, second.contains),
      isExact: false,
    };
  }
  const seams = unique(first.ends.flatMap((end) => second.starts.map((start) => end + start)));
  return {
    starts: first.isExact ? seams : first.starts,
    ends: second.isExact ? seams : second.ends,
    contains: rarest(rarest(first.contains, second.contains), seams),
    isExact: first.isExact && second.isExact,
  };
}

function exactly(texts: string[]): Facts {
  return { starts: texts, ends: texts, contains: texts, isExact: true };
}

/** A guess at how often one of `texts` starts at a place in a log. A bad guess costs time and changes no result. */
function frequency(texts: string[], longestText: number): number {
  let sum = 0;
  for (const text of texts) {
    let chance = 1;
    for (const one of text.slice(0, longestText)) chance *= one === " " || one === "0" ? 0.3 : one >= "a" ? 0.1 : 0.03;
    sum += chance;
  }
  return sum;
}

function unique(texts: string[]): string[] {
  return [...new Set(texts)];
}

// Works out texts of which every match has one: "error", "failed" or "failure" for `\b(?:errors?|fail(?:ed|ure))\b`.
// It speaks of ASCII lines only, and its texts are folded as the sieve's are. Every line has the text "", so a list with
// that in it says nothing, and is the answer wherever there is doubt.
import type { AST } from "@eslint-community/regexpp";
import { foldText } from "../../highlight/rules/sieve.js";
import { lazy } from "../../support/lazy.js";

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
const MOST_COMBINATIONS = 64;
/** A longer text is hardly rarer. */
const LONGEST_TEXT = 8;

export function findRequiredTexts(regex: RegExp): string[] {
  try {
    const { alternatives } = lazy.regexpp().parseRegExpLiteral(regex).pattern;
    const { contains } = ofAlternatives(alternatives, regex.flags);
    return unique(contains.map((text) => text.slice(0, LONGEST_TEXT)));
  } catch {
    // Node may know syntax that the parser does not, and this is asked in mid-stream.
    return UNKNOWN.contains;
  }
}

function ofAlternatives(alternatives: AST.Alternative[], flags: string): Facts {
  return either(alternatives.map(({ elements }) => elements.map((part) => ofPart(part, flags)).reduce(join, EMPTY)));
}

function ofPart(part: AST.Element, flags: string): Facts {
  switch (part.type) {
    case "Character":
      return part.value < ASCII_CHARACTERS.length ? oneOf([ASCII_CHARACTERS[part.value]]) : ofClass(part.raw, flags);
    case "CharacterClass":
    case "CharacterSet":
    case "ExpressionCharacterClass":
      return ofClass(part.raw, flags);
    case "Group":
      return part.modifiers ? UNKNOWN : ofAlternatives(part.alternatives, flags);
    case "CapturingGroup":
      return ofAlternatives(part.alternatives, flags);
    case "Quantifier":
      return repeated(ofPart(part.element, flags), part);
    case "Assertion":
      // It takes up no room, but what it looks for has to be in the line.
      return "alternatives" in part && !part.negate
        ? { ...EMPTY, contains: ofAlternatives(part.alternatives, flags).contains }
        : EMPTY;
    default:
      return UNKNOWN;
  }
}

/** The regex engine itself is asked what is in the class, so case folding and properties are as it has them. */
function ofClass(source: string, flags: string): Facts {
  const holdsStrings = source.includes("\\q{");
  return holdsStrings ? UNKNOWN : oneOf(ASCII_CHARACTERS.match(new RegExp(source, flags)) ?? []);
}

function oneOf(characters: string[]): Facts {
  const folded = unique([...foldText(characters.join(""))]);
  // A rule may be shown line feeds that the line does not have, in place of an exclusive rule's text.
  return folded.length > LARGEST_CLASS || folded.includes("\n") ? UNKNOWN : exactly(folded);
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

function join(first: Facts, second: Facts): Facts {
  if (first.ends.length * second.starts.length > MOST_COMBINATIONS) {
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

function rarest(some: string[], others: string[]): string[] {
  return frequency(others) < frequency(some) ? others : some;
}

/** A guess at how often one of `texts` starts at a place in a log. A bad guess costs time and changes no result. */
function frequency(texts: string[]): number {
  let sum = 0;
  for (const text of texts) {
    let chance = 1;
    for (const one of text.slice(0, LONGEST_TEXT)) chance *= one === " " || one === "0" ? 0.3 : one >= "a" ? 0.1 : 0.03;
    sum += chance;
  }
  return sum;
}

function unique(texts: string[]): string[] {
  return [...new Set(texts)];
}

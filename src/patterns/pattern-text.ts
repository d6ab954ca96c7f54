import type { Member } from "./cluster.js";

export const WILDCARD = "<*>";

/** No message has a line feed, so it can stand for a variable until the text is put together. */
const VARIABLE = "\n";
const RUN_OF_VARIABLES = /\n(?:[ ,]*\n){3,}|\n{2,}/g;
/** Variables and signs that end with a colon or a bracket, as in `<*>: *<*> ` and `[<*>] `, and stand before a word. */
const BLANK_HEADER = /^\[?\n[:\]](?:[\n *#:[\]-]* )(?=[a-z])/i;
const UTF8_CHARACTER = /[\xc2-\xff][\x80-\xbf]*|./gs;
const OPENING_BRACKET = /^[([{]$/;
const CLOSING_BRACKET = /^[)\]}]$/;

/** Text that every one of the members' messages matches, with `<*>` for any text. A character stands for a byte. */
export function writePattern(members: Member<{ parts: string[] }>[]): string {
  const pieces = members.map(({ message, constants }) => cutAtConstants(message.parts, constants));
  const text = pieces[0].map((_, i) => generalize(pieces.map((ofMember) => ofMember[i]))).join("");
  return text.replace(RUN_OF_VARIABLES, VARIABLE).replace(BLANK_HEADER, "").replaceAll(VARIABLE, WILDCARD);
}

/** Parts are separators and words in turn. */
function isWord(at: number): boolean {
  return at % 2 === 1;
}

/** What stands before, between and after the constants, and each of those by itself. */
function cutAtConstants(parts: string[], constants: number[]): string[][] {
  const marked = parts.map((part, at) => (isWord(at) && part === "" ? VARIABLE : part));
  const pieces: string[][] = [];
  let from = 0;
  for (const word of constants) {
    const at = 2 * word + 1;
    pieces.push(marked.slice(from, at), [marked[at]]);
    from = at + 1;
  }
  return [...pieces, marked.slice(from)];
}

/** Text that all versions of one piece match. */
function generalize(versions: string[][]): string {
  const [first] = versions;
  const agrees = (at: number): boolean => versions.every((parts) => parts[at] === first[at]);
  const hasSameLength = versions.every(({ length }) => length === first.length);
  const hasSameSeparators = hasSameLength && first.every((_, at) => isWord(at) || agrees(at));
  if (hasSameSeparators) return first.map((part, at) => (agrees(at) ? part : VARIABLE)).join("");
  return keepSharedEnds(versions.map(toUnits));
}

/** Words stay whole, and separators are cut into characters. */
function toUnits(parts: string[]): string[] {
  return parts.flatMap((part, at) => (isWord(at) ? [part] : (part.match(UTF8_CHARACTER) ?? [])));
}

/** The start and the end that all versions share, with one variable between them. */
function keepSharedEnds(versions: string[][]): string {
  const [model] = versions;
  const shortest = versions.reduce((min, { length }) => Math.min(min, length), model.length);
  // A wildcard should stand for something in every message.
  const room = Math.max(0, shortest - 1);
  const isShared = (at: number): boolean =>
    model.at(at) !== VARIABLE && versions.every((version) => version.at(at) === model.at(at));
  let head = 0;
  let tail = 0;
  while (head < room && isShared(head)) head++;
  while (head + tail < room && isShared(-1 - tail)) tail++;
  // A bracket that opens inside the wildcard closes there too.
  const leavesBracketOpen = (): boolean => countOpenBrackets(model.slice(head, model.length - tail)) > 0;
  while (tail > 0 && leavesBracketOpen() && CLOSING_BRACKET.test(model[model.length - tail])) tail--;
  return [...model.slice(0, head), VARIABLE, ...model.slice(model.length - tail)].join("");
}

function countOpenBrackets(units: string[]): number {
  const count = (bracket: RegExp): number => units.filter((unit) => bracket.test(unit)).length;
  return count(OPENING_BRACKET) - count(CLOSING_BRACKET);
}

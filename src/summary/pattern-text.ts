import type { Member } from "./cluster.js";

export const WILDCARD = "<*>";

/** No message has it, so it can stand for a variable until the text is put together. */
const VARIABLE = "\n";
const RUN_OF_VARIABLES = /\n(?:[ ,]*\n){3,}|\n{2,}/g;

/** Text that every one of the members' messages matches, with `<*>` for any text. A character stands for a byte. */
export function writePattern(members: Member<{ parts: string[] }>[]): string {
  const pieces = members.map(({ shape, constants }) => cutAtConstants(shape.parts, constants));
  const text = pieces[0].map((_, i) => unite(pieces.map((ofMember) => ofMember[i]))).join("");
  return text.replace(RUN_OF_VARIABLES, VARIABLE).replaceAll(VARIABLE, WILDCARD);
}

/** What stands before, between and after the constants, and each of those by itself. */
function cutAtConstants(parts: string[], constants: number[]): string[][] {
  const marked = parts.map((part, at) => (at % 2 === 1 && part === "" ? VARIABLE : part));
  const pieces: string[][] = [];
  let from = 0;
  for (const word of constants) {
    pieces.push(marked.slice(from, 2 * word + 1), [marked[2 * word + 1]]);
    from = 2 * word + 2;
  }
  return [...pieces, marked.slice(from)];
}

function unite(versions: string[][]): string {
  const [first] = versions;
  const agrees = (at: number): boolean => versions.every((parts) => parts[at] === first[at]);
  const hasSameGaps =
    versions.every(({ length }) => length === first.length) && first.every((_, at) => at % 2 === 1 || agrees(at));
  if (hasSameGaps) return first.map((part, at) => (agrees(at) ? part : VARIABLE)).join("");
  // Words stay whole, and gaps are compared sign by sign.
  const units = versions.map((parts) =>
    parts.flatMap((part, at) => (at % 2 === 1 ? [part] : (part.match(/[\xc2-\xff][\x80-\xbf]*|./gs) ?? []))),
  );
  const [model] = units;
  // A wildcard should stand for something in every message.
  const room = Math.max(0, units.reduce((least, { length }) => Math.min(least, length), model.length) - 1);
  let head = 0;
  let tail = 0;
  const isShared = (at: number): boolean =>
    model.at(at) !== VARIABLE && units.every((version) => version.at(at) === model.at(at));
  while (head < room && isShared(head)) head++;
  while (head + tail < room && isShared(-1 - tail)) tail++;
  // A bracket that opens inside the wildcard closes there too.
  const depthOf = (inside: string[]): number =>
    inside.reduce((depth, unit) => depth + Number(/^[([{]$/.test(unit)) - Number(/^[)\]}]$/.test(unit)), 0);
  while (tail > 0 && depthOf(model.slice(head, model.length - tail)) > 0 && /^[)\]}]$/.test(model.at(-tail) ?? ""))
    tail--;
  return [...model.slice(0, head), VARIABLE, ...model.slice(model.length - tail)].join("");
}

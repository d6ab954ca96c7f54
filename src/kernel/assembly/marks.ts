import { Address } from "../terms/layout";
import { Role } from "../terms/roles";
import { Class, classesOf } from "./bytes";
import { MARKS, STYLE_OF_ROLE, TEXT } from "./memory";

@unmanaged
class Marks {
  /** Used entries of `MARKS`. A matcher that fails half-way puts the old value back. */
  length: i32 = 0;
  /** The style between tokens: none, or that of the quotes around them. */
  surrounding: i32 = 0;
}

export const marks = changetype<Marks>(memory.data(offsetof<Marks>()));

export function markStyle(at: i32, style: i32): void {
  const length = marks.length;
  put(length, 0, at, style);
  marks.length = length + 2;
}

/** Writes the pair `later` pairs after the entry `index`. */
function put(index: i32, later: i32, at: i32, style: i32): void {
  store<i32>((index << 2) + 8 * later, at, Address.Marks);
  store<i32>((index << 2) + 8 * later, style, Address.Marks + 4);
}

export function mark(at: i32, role: Role): void {
  markStyle(at, STYLE_OF_ROLE[role]);
}

/** After another mark of the same token. Roles that look alike then make one mark, and rendering has less to do. */
export function markOn(at: i32, role: Role): void {
  const length = marks.length;
  const style = STYLE_OF_ROLE[role];
  const isNew = i32(load<i32>(length << 2, Address.Marks - 4) !== style);
  put(length, 0, at, style);
  marks.length = length + 2 * isNew;
}

/** Marks the single byte at `at` as `separator`, and what follows it as `next`. */
export function markSeparator(at: i32, separator: Role, next: Role): void {
  const length = marks.length;
  put(length, 0, at, STYLE_OF_ROLE[separator]);
  put(length, 1, at + 1, STYLE_OF_ROLE[next]);
  marks.length = length + 4;
}

/** Ends the token at `end`, and returns `end`. */
export function finish(end: i32): i32 {
  markStyle(end, marks.surrounding);
  return end;
}

export function markToken(start: i32, end: i32, role: Role): i32 {
  mark(start, role);
  return finish(end);
}

/** Marks a token of hex digits and separators. `numberRole` is followed by the letter and separator roles. */
export function markHex(start: i32, end: i32, numberRole: Role): i32 {
  let length = marks.length;
  let current = -1;
  // Each byte writes a mark, and the next overwrites one that changed nothing: no guess could foresee hex digits.
  for (let at = start; at < end; at++) {
    const classes = classesOf(TEXT[at]);
    const kind = 2 - (classes & Class.Digit) - i32((classes & Class.Hex) !== 0);
    put(length, 0, at, STYLE_OF_ROLE[numberRole + kind]);
    length += 2 * i32(kind !== current);
    current = kind;
  }
  marks.length = length;
  return finish(end);
}

/**
 * Takes back the tokens from `start` on, for a matcher that is triggered in mid-token (`=`, `@`, `[`) and
 * reads backwards. Refuses if an earlier token reaches past `start`.
 */
export function reclaim(start: i32): bool {
  let length = marks.length;
  while (length > 0 && MARKS[length - 2] > start) length -= 2;
  let first = length;
  while (first > 0 && MARKS[first - 2] === start) first -= 2;
  const wasBetweenTokens = first === 0 || MARKS[first - 1] === marks.surrounding;
  const endsHere = first < length && MARKS[first + 1] === marks.surrounding;
  if (!wasBetweenTokens && !endsHere) return false;
  marks.length = length;
  return true;
}

import { Role } from "../terms/roles";
import { Class } from "./bytes";
import { MARKS, STYLE_OF_ROLE } from "./memory";
import { has, isDigit } from "./text";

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
  MARKS[length] = at;
  MARKS[length + 1] = style;
  marks.length = length + 2;
}

export function mark(at: i32, role: Role): void {
  markStyle(at, STYLE_OF_ROLE[role]);
}

/** Marks the single byte at `at` as `separator`, and what follows it as `next`. */
export function markSeparator(at: i32, separator: Role, next: Role): void {
  mark(at, separator);
  mark(at + 1, next);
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
  let current = Role.Plain;
  for (let at = start; at < end; at++) {
    const role: Role = numberRole + (isDigit(at) ? 0 : has(at, Class.Hex) ? 1 : 2);
    if (role !== current) mark(at, role);
    current = role;
  }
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

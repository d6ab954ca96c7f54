import { Address } from "../../abi/layout";
import { Role } from "../../abi/roles";
import { NO_STYLE } from "../../abi/scanning";
import { checkInRegion } from "./checks";
import { MARKS, STYLE_OF_ROLE, TEXT } from "./memory";
import { bitsOfDigits, bitsOfHexLetters, WIDTH } from "./simd";

@unmanaged
class Marks {
  /** Used entries of `MARKS`. A matcher that fails half-way puts the old value back. */
  length: i32 = 0;
  /** The style between tokens: none, or that of the quotes around them. */
  surrounding: i32 = 0;
}

export const marks = changetype<Marks>(memory.data(offsetof<Marks>()));

/** For each byte, how far the style of its role lies after that of a digit's: 0, 4 or 8 bytes. */
const HEX_ROLE_OFFSETS = byteTable(/(?!)/, /(?!)/, /[a-fA-F]/, /[^\da-fA-F]/);

export function markStyle(at: i32, style: i32): void {
  const length = marks.length;
  put(length, 0, at, style);
  marks.length = length + 2;
}

/** Writes the pair `later` pairs after the entry `index`. */
function put(index: i32, later: i32, at: i32, style: i32): void {
  checkInRegion(Address.Marks, Address.Marks + 4 * index + 8 * (later + 1));
  store<i32>((index << 2) + 8 * later, at, Address.Marks);
  store<i32>((index << 2) + 8 * later, style, Address.Marks + 4);
}

export function mark(at: i32, role: Role): void {
  markStyle(at, STYLE_OF_ROLE[role]);
}

/** After another mark of the same token. Roles that look alike then make one mark, and rendering has less to do. */
export function markOn(at: i32, role: Role): void {
  if (load<i32>(marks.length << 2, Address.Marks - 4) !== STYLE_OF_ROLE[role]) mark(at, role);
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
  const length = marks.length;
  put(length, 0, start, STYLE_OF_ROLE[role]);
  put(length, 1, end, marks.surrounding);
  marks.length = length + 4;
  return end;
}

/** A token of two parts. */
export function markPair(start: i32, role: Role, middle: i32, laterRole: Role, end: i32): i32 {
  const length = marks.length;
  put(length, 0, start, STYLE_OF_ROLE[role]);
  put(length, 1, middle, STYLE_OF_ROLE[laterRole]);
  put(length, 2, end, marks.surrounding);
  marks.length = length + 6;
  return end;
}

/** Marks a token of up to 63 hex digits and separators. `numberRole` is followed by the letter and separator roles. */
export function markHex(start: i32, end: i32, numberRole: Role): i32 {
  let digits: u64 = 0;
  let letters: u64 = 0;
  for (let offset = 0; offset < end - start; offset += WIDTH) {
    digits |= u64(bitsOfDigits(start + offset)) << u64(offset);
    letters |= u64(bitsOfHexLetters(start + offset)) << u64(offset);
  }
  // No branch predictor could foresee hex digits, so the places where their kind changes are found all at once:
  //   text       0b6c52-17
  //   digits     1.1.11.11
  //   letters    .1.1.....
  //   changes    11111.11.     a bit that differs from the one before it, in either row
  const inToken = (u64(1) << u64(end - start)) - 1;
  let changes = ((digits ^ (digits << 1)) | (letters ^ (letters << 1)) | 1) & inToken;
  const styles = Address.StyleOfRole + 4 * numberRole;
  let length = marks.length;
  for (; changes !== 0; changes &= changes - 1, length += 2) {
    const at = start + i32(ctz(changes));
    put(length, 0, at, load<i32>(styles + load<u8>(TEXT[at], HEX_ROLE_OFFSETS)));
  }
  marks.length = length;
  return finish(end);
}

/**
 * Takes back the tokens from `start` on, for a matcher that is triggered in mid-token (`=`, `@`, `[`) and
 * reads backwards. Refuses if an earlier token reaches past `start`.
 */
// @inline
export function reclaim(start: i32): bool {
  return isClearFrom(start) || takeBack(start);
}

function isClearFrom(start: i32): bool {
  const end = marks.length << 2;
  return (
    end > 0 && load<i32>(end, Address.Marks - 8) < start && load<i32>(end, Address.Marks - 4) === marks.surrounding
  );
}

function takeBack(start: i32): bool {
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

/** Lays a style over the range, among the marks from the entry `first` on. Those are few, as they are of one line. */
export function cover(first: i32, start: i32, end: i32, style: i32): void {
  let from = first;
  while (from < marks.length && MARKS[from] < start) from += 2;
  let to = from;
  while (to < marks.length && MARKS[to] <= end) to += 2;
  const beneath = to > first ? MARKS[to - 1] : NO_STYLE;
  for (let entry = marks.length - 2; entry >= to && to < from + 4; entry -= 2)
    put(entry + from + 4 - to, 0, MARKS[entry], MARKS[entry + 1]);
  if (to > from + 4) memory.copy(Address.Marks + 4 * (from + 4), Address.Marks + 4 * to, 4 * (marks.length - to));
  put(from, 0, start, style);
  put(from, 1, end, beneath);
  marks.length += from + 4 - to;
}

// The dotted keys of nested fields, and --hide and --show, which go by them.

import { Scratch } from "../../abi/fields";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { findAny } from "../base/simd";
import { writeByte, writeInteger } from "../base/write";
import { Field, FieldFlag, NO_FIELD } from "../fields/field";
import { writeKey } from "../fields/values";

/** Matching a longer one for each of its fields could take a long time. */
const LONGEST_PATH = 4096;

/** The field's key, or its place in its array. */
// @inline
export function writePart(to: i32, field: Field, index: i32): i32 {
  return field.keyStart === 0 ? writeInteger(to, index) : writeKey(to, field);
}

/** Flags what the patterns name, with all that is in it. `parent`'s path ends at `pathEnd`. Returns whether any was. */
export function hideFields(parent: Field, pathEnd: i32): bool {
  let hasHidden = false;
  for (let field = parent.child, index = 0; field !== NO_FIELD; field = field.next, index++) {
    const end = writePart(pathEnd, field, index);
    const named = end - Scratch.Path <= LONGEST_PATH ? findHiding(Scratch.Query, end) : 0;
    const hiding = named | (parent.flags & (FieldFlag.Hidden | FieldFlag.HiddenByName));
    const isHidden = hiding !== 0;
    field.flags |= u16(hiding);
    if (hideFields(field, writeByte(end, Byte.Dot)) || isHidden) hasHidden = true;
  }
  return hasHidden;
}

/** Whether --show was given. Its patterns follow those of --hide. */
export function hasShownKeys(): bool {
  return TEXT[findShownPatterns()] !== Byte.Nul;
}

/** Hides each field that --show does not name, unless it holds one that is named. Returns whether any was hidden. */
export function hideOtherFields(parent: Field, pathEnd: i32): bool {
  const patterns = findShownPatterns();
  let hasHidden = false;
  for (let field = parent.child, index = 0; field !== NO_FIELD; field = field.next, index++) {
    const end = writePart(pathEnd, field, index);
    const isNamed = end - Scratch.Path <= LONGEST_PATH && findHiding(patterns, end) !== 0;
    if (isNamed || field.flags & FieldFlag.Used) continue;
    if (field.child === NO_FIELD) field.flags |= u16(FieldFlag.Hidden);
    if (field.child === NO_FIELD || hideOtherFields(field, writeByte(end, Byte.Dot))) hasHidden = true;
  }
  return hasHidden;
}

function findShownPatterns(): i32 {
  let at: i32 = Scratch.Query;
  while (TEXT[at] !== Byte.Nul) at = findAny(at, Byte.Nul, Byte.Nul, Byte.Nul) + 1;
  return at + 1;
}

/** The `FieldFlag`s that a list of patterns gives a path. Each ends with a NUL, and the list with an empty one. */
function findHiding(patterns: i32, pathEnd: i32): i32 {
  let flags = 0;
  for (let pattern = patterns; TEXT[pattern] !== Byte.Nul; pattern++) {
    const isFitting = fits(pattern, pathEnd);
    let hasStar = false;
    for (; TEXT[pattern] !== Byte.Nul; pattern++) hasStar = hasStar || TEXT[pattern] === Byte.Star;
    if (isFitting) flags |= FieldFlag.Hidden | (hasStar ? 0 : FieldFlag.HiddenByName);
  }
  return flags;
}

/** `*` stands for any text. A mismatch only ever goes back to the last one. */
function fits(pattern: i32, end: i32): bool {
  let afterStar = 0;
  let starEnd = 0;
  for (let at: i32 = Scratch.Path; at < end; ) {
    if (TEXT[pattern] === Byte.Star) {
      afterStar = ++pattern;
      if (TEXT[pattern] === Byte.Nul) return true;
      starEnd = at;
    } else if (TEXT[pattern] === TEXT[at]) {
      pattern++;
      at++;
    } else if (afterStar === 0) return false;
    else {
      pattern = afterStar;
      at = ++starEnd;
    }
  }
  while (TEXT[pattern] === Byte.Star) pattern++;
  return TEXT[pattern] === Byte.Nul;
}

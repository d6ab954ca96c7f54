// The dotted keys of nested fields, and --hide, which goes by them.

import { Scratch } from "../../abi/fields";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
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
    const named = end - Scratch.Path <= LONGEST_PATH ? findHiding(end) : 0;
    const hiding = named | (parent.flags & (FieldFlag.Hidden | FieldFlag.HiddenByName));
    const isHidden = hiding !== 0;
    field.flags |= u16(hiding);
    if (hideFields(field, writeByte(end, Byte.Dot)) || isHidden) hasHidden = true;
  }
  return hasHidden;
}

/** The `FieldFlag`s that the patterns give a path. They end with an empty one. */
function findHiding(pathEnd: i32): i32 {
  let flags = 0;
  for (let pattern: i32 = Scratch.Query; TEXT[pattern] !== Byte.Nul; pattern++) {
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

// Serilog's message templates:   "@mt":"User {Name} left","Name":"ann"   is   User ann left

import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { findBefore } from "../base/simd";
import { skip, spells, startsWith } from "../base/text";
import { writeByte } from "../base/write";
import { entryOfKey, KeyFlag } from "../vocabulary/keys";
import { opened, openValue } from "./decode";
import { Field, FieldFlag, isScalar, NO_FIELD } from "./field";
import { findFields } from "./find";

const HOLE_SIGNS = byteSet(/[@$]/);

export function isTemplate(field: Field): bool {
  return field !== NO_FIELD && (entryOfKey(field.keyStart, field.keyEnd) & KeyFlag.IsTemplate) !== 0;
}

/** Like `openValue`, with the holes of a template filled from the fields of `parent`. Those fields count as used. */
export function openMessage(field: Field, parent: Field): void {
  openValue(field);
  if (!isTemplate(field)) return;
  const length = opened.end - opened.start;
  if (length > Limit.Template / 2) return;
  // Opening a hole's value takes the place where the template may lie.
  const start = Address.Template + Limit.Template;
  const end = writeByte(copy(start, opened.start, length), Byte.LineFeed) - 1;
  const filledEnd = fillHoles(Address.Template, start, end, parent);
  TEXT[filledEnd] = Byte.LineFeed;
  opened.start = Address.Template;
  opened.end = filledEnd;
}

function fillHoles(to: i32, at: i32, end: i32, parent: Field): i32 {
  while (at < end) {
    const isDoubled = startsWith(at, "{{") || startsWith(at, "}}");
    const close = TEXT[at] === Byte.OpenBrace && !isDoubled ? findBefore(at, end, Byte.CloseBrace) : end;
    const value = close < end ? findHoleValue(at + 1, parent) : NO_FIELD;
    if (value !== NO_FIELD) openValue(value);
    const room = Address.Template + Limit.Template - Limit.Padding - to - (end - at);
    if (value !== NO_FIELD && opened.end - opened.start <= room) {
      value.flags |= u16(FieldFlag.Used);
      to = copy(to, opened.start, opened.end - opened.start);
      at = close + 1;
    } else {
      to = writeByte(to, TEXT[at]);
      at += 1 + i32(isDoubled);
    }
  }
  return to;
}

/** A format may follow the name, as in `{Elapsed:0.0}`. Serilog's older JSON has the values under `Properties`. */
function findHoleValue(start: i32, parent: Field): Field {
  start += HOLE_SIGNS[TEXT[start]];
  const end = skip(start, Class.Word);
  let value = findFields(parent, start, end, false);
  for (let field = parent.child; field !== NO_FIELD && value === NO_FIELD; field = field.next)
    if (spells(field.keyStart, field.keyEnd, "properties")) value = findFields(field, start, end, false);
  return value !== NO_FIELD && isScalar(value) && !(value.flags & FieldFlag.Hidden) ? value : NO_FIELD;
}

// Finds, among a record's own fields, those that ../vocabulary/usual-keys.ts knows.

import { skipDuration } from "../base/amounts";
import { Byte, Class } from "../base/bytes";
import { Integers, TEXT } from "../base/memory";
import { has, isDigit, skipDigits } from "../base/text";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { entryOfUsualKey, Usual, UsualFlag } from "../vocabulary/usual-keys";
import { record } from "./record-fields";
import { STATUS_LENGTH } from "./request";

/** By meaning: the field, and the entry of its key. They count only where `found` has the meaning's bit. */
const FIELDS = changetype<Integers>(memory.data(4 * Usual.Count, 4));
const ENTRIES = changetype<Integers>(memory.data(4 * Usual.Count, 4));
let found = 0;
const MAX_DEPTH = 3;
/** An epoch in seconds has more digits than this, as under the key `timeMillis`. */
const MAX_DURATION_DIGITS = 9;

export function findUsualFields(): void {
  found = 0;
  searchIn(record.root, 0);
}

// @inline
export function usualField(meaning: Usual): Field {
  return found & (1 << meaning) ? changetype<Field>(FIELDS[meaning]) : NO_FIELD;
}

export function usualEntry(meaning: Usual): i32 {
  return found & (1 << meaning) ? ENTRIES[meaning] : 0;
}

function searchIn(parent: Field, depth: i32): void {
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const entry = field.flags & FieldFlag.Implied ? 0 : entryOfUsualKey(field.keyStart, field.keyEnd);
    if (entry === 0) continue;
    const meaning = entry & UsualFlag.MeaningMask;
    // Heroku's router calls its duration `service`.
    if (meaning === Usual.Service && hasUnit(field)) offer(field, Usual.Duration);
    else if (isScalar(field) || meaning === Usual.Error) offer(field, entry);
    else if (entry & UsualFlag.IsParent && i32(field.kind) === FieldKind.Object && depth < MAX_DEPTH)
      searchIn(field, depth + 1);
  }
}

function offer(field: Field, entry: i32): void {
  const meaning = entry & UsualFlag.MeaningMask;
  const isBetter = usualField(meaning) === NO_FIELD || (ENTRIES[meaning] & ~entry & UsualFlag.IsWeak) !== 0;
  if (!isBetter || !fits(field, entry)) return;
  FIELDS[meaning] = changetype<i32>(field);
  ENTRIES[meaning] = entry;
  found |= 1 << meaning;
}

/** A key such as `status` or `time` often holds something else. */
function fits(field: Field, entry: i32): bool {
  const start = field.start;
  const digits = skipDigits(start) - start;
  switch (entry & UsualFlag.MeaningMask) {
    case Usual.Status:
      return (
        digits === STATUS_LENGTH &&
        field.end - start === digits &&
        TEXT[start] > Byte.Zero &&
        TEXT[start] < Byte.Zero + 6
      );
    case Usual.Method:
      return has(start, Class.Upper) && has(field.end - 1, Class.Upper);
    case Usual.Duration:
      if (!(entry & UsualFlag.NeedsUnit)) return digits > 0;
      return entry >> UsualFlag.UnitShift ? digits > 0 && digits <= MAX_DURATION_DIGITS : hasUnit(field);
    default:
      return !isScalar(field) || field.end > start;
  }
}

export function hasUnit(field: Field): bool {
  return isScalar(field) && isDigit(field.start) && skipDuration(field.start, field.end) === field.end;
}

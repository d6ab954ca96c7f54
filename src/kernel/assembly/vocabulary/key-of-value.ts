import { FieldRole } from "../../abi/fields";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { NO_MATCH, skipBack, spells } from "../base/text";
import { entryOfKey, Key, meaningOf } from "./keys";
import { hasUserKeys, userRoleOfKey } from "./user-keys";

/**
 * Whether the value at `start` belongs to one of the lower-case `names`, in logfmt (`name=value`),
 * JSON (`"name": "value"`, also escaped inside a string) or prose (`name: value`).
 * Of a dotted name, the last part counts.
 */
export function isValueOf(start: i32, names: string[]): bool {
  const nameEnd = findKeyEnd(start);
  if (nameEnd === NO_MATCH) return false;
  const nameStart = skipBack(nameEnd, Class.Word);
  for (let i = 0; i < names.length; i++) if (spells(nameStart, nameEnd, names[i])) return true;
  return false;
}

/** Where the key ends whose value is at `start`, if it is one. */
export function findKeyEnd(start: i32): i32 {
  const separator = skipBack(skipQuoteBack(start), Class.Blank) - 1;
  if (TEXT[separator] !== Byte.Equals && TEXT[separator] !== Byte.Colon) return NO_MATCH;
  return skipQuoteBack(skipBack(separator, Class.Blank));
}

function skipQuoteBack(end: i32): i32 {
  if (TEXT[end - 1] !== Byte.DoubleQuote && TEXT[end - 1] !== Byte.SingleQuote) return end;
  return TEXT[end - 2] === Byte.Backslash ? end - 2 : end - 1;
}

/** The meaning of the key whose value is at `value`. */
export function keyOfValue(value: i32): Key {
  const end = findKeyEnd(value);
  if (end === NO_MATCH) return Key.Other;
  const role = hasUserKeys() ? userRoleOfKey(end) : FieldRole.None;
  if (role === FieldRole.Level || role === FieldRole.Time) return role === FieldRole.Level ? Key.Level : Key.Time;
  const start = skipBack(end, Class.Word);
  const entry = TEXT[start - 1] === Byte.At ? entryOfKey(start - 1, end) : 0;
  return meaningOf(entry === 0 ? entryOfKey(start, end) : entry);
}

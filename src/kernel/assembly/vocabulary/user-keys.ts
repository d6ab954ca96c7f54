// The keys of a theme's [fields], which outrank the built-in ones. A slot has a `FieldRole`, a length and the key.

import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte, Class } from "../base/bytes";
import { TEXT } from "../base/memory";
import { has, isSameText } from "../base/text";

export function hasUserKeys(): bool {
  return TEXT[Address.UserKeys] !== FieldRole.None;
}

/** The role of the key that ends at `end`, going by the last part of a dotted one. */
export function userRoleOfKey(end: i32): FieldRole {
  for (let slot: i32 = Address.UserKeys; TEXT[slot] !== FieldRole.None; slot += Limit.UserKey) {
    const keyEnd = slot + 2 + TEXT[slot + 1];
    let part = keyEnd;
    while (part > slot + 2 && TEXT[part - 1] !== Byte.Dot) part--;
    const start = end - (keyEnd - part);
    if (!has(start - 1, Class.Word) && isSameText(start, part, keyEnd - part, true)) return TEXT[slot];
  }
  return FieldRole.None;
}

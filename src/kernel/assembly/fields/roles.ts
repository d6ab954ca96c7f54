// Which fields are a record's message and logger. Its level and time are found in ../records/.

import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { clearStruct } from "../base/struct";
import { writeByte } from "../base/write";
import { entryOfKey, Key, KeyFlag, meaningOf, rankOf, userEntry } from "../vocabulary/keys";
import { hasUserKeys } from "../vocabulary/user-keys";
import { Field, FieldFlag, isScalar, NO_FIELD } from "./field";
import { findFields } from "./find";

@unmanaged
class Roles {
  message: Field = changetype<Field>(0);
  logger: Field = changetype<Field>(0);
  messageRank: i32 = 0;
  loggerRank: i32 = 0;
}

export const roles = changetype<Roles>(memory.data(offsetof<Roles>(), 8));
const LONGEST_KEY = 32;
const SPELLING = i32(memory.data(3 * LONGEST_KEY));
/** Under a key such as `fields`, a key of a lower rank than this is more likely data than the message. */
const LOWEST_NESTED_RANK = 8;

/** Fills `roles`. Of two with the same rank, the first counts. */
export function findRoles(parent: Field): void {
  clearStruct(roles);
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const entry = entryOfKey(field.keyStart, field.keyEnd);
    if (entry === 0) continue;
    if (isScalar(field)) offer(field, entry);
    else if (entry & KeyFlag.IsParent) offerDottedKeys(field);
    else if (entry & KeyFlag.HoldsRecord) offerMessages(field);
  }
  if (!hasUserKeys()) return;
  offer(findUserField(parent, FieldRole.Message), userEntry(Key.Message));
  offer(findUserField(parent, FieldRole.Logger), userEntry(Key.Logger));
}

function offerDottedKeys(parent: Field): void {
  const part = writeByte(copy(SPELLING, parent.keyStart, parent.keyEnd - parent.keyStart), Byte.Dot);
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const length = field.keyEnd - field.keyStart;
    if (length <= LONGEST_KEY) offer(field, entryOfKey(SPELLING, copy(part, field.keyStart, length)));
  }
}

function offerMessages(parent: Field): void {
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const entry = entryOfKey(field.keyStart, field.keyEnd);
    const isMessage = meaningOf(entry) === Key.Message && rankOf(entry) >= LOWEST_NESTED_RANK;
    if (isMessage || entry & KeyFlag.HoldsLine) offer(field, entry);
  }
}

function offer(field: Field, entry: i32): void {
  if (field === NO_FIELD || !isScalar(field) || field.flags & FieldFlag.Used) return;
  const rank = rankOf(entry);
  if (meaningOf(entry) === Key.Message && rank > roles.messageRank) {
    roles.message = field;
    roles.messageRank = rank;
  } else if (meaningOf(entry) === Key.Logger && rank > roles.loggerRank && field.end > field.start) {
    roles.logger = field;
    roles.loggerRank = rank;
  }
}

/** The field of the first of the user's keys for `role` that `parent` has. */
export function findUserField(parent: Field, role: FieldRole): Field {
  for (let slot: i32 = Address.UserKeys; TEXT[slot] !== FieldRole.None; slot += Limit.UserKey) {
    const field = TEXT[slot] === role ? findFields(parent, slot + 2, slot + 2 + TEXT[slot + 1], true) : NO_FIELD;
    if (field !== NO_FIELD && isScalar(field)) return field;
  }
  return NO_FIELD;
}

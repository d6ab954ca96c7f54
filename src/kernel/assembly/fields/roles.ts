// Which fields are a record's message and logger. Its level and time are found in ../records/.

import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Limit } from "../../abi/limits";
import { Byte } from "../base/bytes";
import { copy, TEXT } from "../base/memory";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";
import { writeByte } from "../base/write";
import { hasUserKeys } from "../vocabulary/user-keys";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "./field";
import { findFields } from "./find";

/** A key's entry is its rank, the higher the better, and these. */
enum Entry {
  RankMask = 15,
  Logger = 16,
  /** An object under this key may hold one of the dotted keys. */
  Parent = 32,
}

@unmanaged
class Roles {
  message: Field = changetype<Field>(0);
  logger: Field = changetype<Field>(0);
  messageRank: i32 = 0;
  loggerRank: i32 = 0;
}

export const roles = changetype<Roles>(memory.data(offsetof<Roles>(), 8));
const KEYS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));
/** Of the keys in `addKeys`. */
const FIRST_BYTES = byteSet(/[@_befilmnprstBEFILMNPRST]/);
const LONGEST_KEY = 32;
const SPELLING = i32(memory.data(3 * LONGEST_KEY));
let hasKeys = false;

/** Fills `roles`. Of two with the same rank, the first counts. */
export function findRoles(parent: Field): void {
  if (!hasKeys) addKeys();
  roles.message = roles.logger = NO_FIELD;
  roles.messageRank = roles.loggerRank = 0;
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const entry = FIRST_BYTES[TEXT[field.keyStart]] ? KEYS.get(field.keyStart, field.keyEnd) : 0;
    if (entry === 0) continue;
    if (entry & Entry.Parent && i32(field.kind) === FieldKind.Object) offerChildren(field);
    else offer(field, entry);
  }
  if (!hasUserKeys()) return;
  offer(findUserField(parent, FieldRole.Message), Entry.RankMask);
  offer(findUserField(parent, FieldRole.Logger), Entry.RankMask | Entry.Logger);
}

/** Not at start-up, which most runs would pay for in vain. */
function addKeys(): void {
  hasKeys = true;
  KEYS.addAll("msg message @m @message renderedmessage short_message fields.message", 4);
  KEYS.addAll("@mt messagetemplate event body.stringvalue", 3);
  KEYS.addAll("body", 2 | Entry.Parent);
  KEYS.addAll("log", 1 | Entry.Parent);
  KEYS.addAll("logger logger_name loggername log.logger sourcecontext properties.sourcecontext", 5 | Entry.Logger);
  KEYS.addAll("scope.name instrumentationscope.name", 5 | Entry.Logger);
  KEYS.addAll("name", 4 | Entry.Logger);
  KEYS.addAll("target", 3 | Entry.Logger);
  KEYS.addAll("syslog_identifier", 2 | Entry.Logger);
  KEYS.addAll("_systemd_unit", 1 | Entry.Logger);
  KEYS.addAll("fields properties scope instrumentationscope", Entry.Parent);
}

function offerChildren(parent: Field): void {
  const part = writeByte(copy(SPELLING, parent.keyStart, parent.keyEnd - parent.keyStart), Byte.Dot);
  for (let field = parent.child; field !== NO_FIELD; field = field.next) {
    const length = field.keyEnd - field.keyStart;
    if (length <= LONGEST_KEY) offer(field, KEYS.get(SPELLING, copy(part, field.keyStart, length)));
  }
}

function offer(field: Field, entry: i32): void {
  if (field === NO_FIELD || !isScalar(field) || field.flags & FieldFlag.Used) return;
  const rank = entry & Entry.RankMask;
  if (!(entry & Entry.Logger)) {
    if (rank <= roles.messageRank) return;
    roles.message = field;
    roles.messageRank = rank;
  } else if (rank > roles.loggerRank && field.end > field.start) {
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

// Which of a record's fields gave it its level and its time.

import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Column, Evidence } from "../../abi/lines";
import { Integers } from "../base/memory";
import { isSameText, spells, startsWith } from "../base/text";
import { Field, fieldAt, isScalar, NO_FIELD } from "../fields/field";
import { findUserField } from "../fields/roles";
import { entryOfDottedKey, Key, mayGiveLevel, meaningOf, namesLevel } from "../vocabulary/keys";
import { LEVEL_WORDS, WordFlag } from "../vocabulary/level-words";
import { userLevelOf } from "../vocabulary/user-levels";
import { record } from "./record-fields";

export function levelOf(row: Integers): Level {
  const isWeak = row[Column.Evidence] === Evidence.Word || row[Column.Evidence] === Evidence.Guess;
  return (isWeak ? row[Column.EnvelopeLevel] : Level.None) || row[Column.Level] || row[Column.EnvelopeLevel];
}

/** The field that is there only to give the level, unlike a `status` or a `type`. */
export function findLevelField(row: Integers): Field {
  const ofUser = findUserField(record.root, FieldRole.Level);
  if (ofUser !== NO_FIELD) return ofUser;
  const given = row[Column.LevelStart] < 0 ? NO_FIELD : fieldAt(Address.Text + row[Column.LevelStart]);
  const isNested = row[Column.Evidence] === Evidence.Guess;
  if (given !== NO_FIELD && given.keyStart !== 0 && (!isNested || isInLog(given))) {
    const meaning = meaningOf(entryOfDottedKey(given.keyStart, given.keyEnd));
    if (mayGiveLevel(meaning) && meaning !== Key.MaybeLevel && meaning !== Key.Status) return given;
  }
  // The reader cannot point into an envelope, nor at a word that is no level.
  let priority = NO_FIELD;
  for (let field = record.root.child; field !== NO_FIELD; field = field.next) {
    const key = isScalar(field) ? meaningOf(entryOfDottedKey(field.keyStart, field.keyEnd)) : Key.Other;
    if (namesLevel(key) && !namesOtherLevel(field, levelOf(row))) return field;
    if (key === Key.Priority && startsWith(field.keyStart, "PRIORITY")) priority = field;
  }
  return levelOf(row) === row[Column.EnvelopeLevel] ? priority : NO_FIELD;
}

/** ECS's `"log": {"level": …}`. */
function isInLog(wanted: Field): bool {
  for (let parent = record.root.child; parent !== NO_FIELD; parent = parent.next) {
    if (!spells(parent.keyStart, parent.keyEnd, "log")) continue;
    for (let field = parent.child; field !== NO_FIELD; field = field.next) if (field === wanted) return true;
  }
  return false;
}

/** As the level of an envelope does, if the line inside has one of its own. */
function namesOtherLevel(field: Field, level: Level): bool {
  const named = userLevelOf(field.start, field.end) || LEVEL_WORDS.get(field.start, field.end) & WordFlag.LevelMask;
  return named !== Level.None && level !== Level.None && named !== level;
}

export function findStampField(row: Integers): Field {
  const start = Address.Text + row[Column.StampStart];
  const length = row[Column.StampEnd] - row[Column.StampStart];
  const given = fieldAt(start);
  if (given !== NO_FIELD && given.end - start === length) return given;
  if (record.wrapper === NO_FIELD || length === 0) return NO_FIELD;
  // The place is one in the envelope's string, of which the fields are in a copy.
  for (let field = record.root.child; field !== NO_FIELD; field = field.next) {
    if (field.end - field.start === length && isSameText(field.start, start, length, false)) return field;
  }
  return NO_FIELD;
}

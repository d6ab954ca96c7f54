// Which of a record's fields gave it its level.

import { FieldRole } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Column, Evidence } from "../../abi/lines";
import { Integers } from "../base/memory";
import { spells, startsWith } from "../base/text";
import { Field, fieldAt, isScalar, NO_FIELD } from "../fields/field";
import { findUserField } from "../fields/roles";
import { Key, keyAt } from "../vocabulary/keys";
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
    const key = keyAt(given.keyStart, given.keyEnd);
    if (key === Key.Level || (key >= Key.Letter && key < Key.Time)) return given;
  }
  // The reader cannot point into an envelope, nor at a word that is no level.
  let priority = NO_FIELD;
  for (let field = record.root.child; field !== NO_FIELD; field = field.next) {
    const key = isScalar(field) ? keyAt(field.keyStart, field.keyEnd) : Key.Other;
    if (key === Key.Level) return field;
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

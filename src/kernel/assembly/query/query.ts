// --where: runs a query's tests over the fields of each line.

import { Answer, Job, Outcome, Relation, Sighting, Subject, Test } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level, WORDS_OF_LEVEL } from "../../abi/levels";
import { Column } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { Integers, TEXT } from "../base/memory";
import { NO_MATCH } from "../base/text";
import { writeString } from "../base/write";
import { LineFormat } from "../fields/body";
import { opened, openValue } from "../fields/decode";
import { Field, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { findFields } from "../fields/find";
import { findRoles, roles } from "../fields/roles";
import { findBodyEnd, jobAt, readRecord, record, rowAt } from "../records/record-fields";
import { findLevelField } from "../records/role-fields";
import { findAccessStatus, skipOpeningLevel, skipOpeningStamp } from "../records/text-line";
import { hasUserKeys } from "../vocabulary/user-keys";
import { IN_DOUBT, prefilter, staysUnseen } from "./prefilter";
import { isByRank, rankPasses, testAt, textPasses } from "./tests";

const STATUS_LENGTH = 3;
const LEVEL_NAME = i32(memory.data(16));

/** Of the line at hand. */
let row = changetype<Integers>(0);
let level = Level.None;
let status = NO_MATCH;
let outcome = 0;
let messageStart = 0;
let messageEnd = 0;

/** Gives each of `count` jobs its `Outcome`. */
export function judgeRows(count: i32, testCount: i32): void {
  let wantsStatus = false;
  for (let i = 0; i < testCount; i++) wantsStatus = wantsStatus || testAt(i)[Test.Subject] === Subject.Status;
  let firstUnseen = 0;
  for (let i = 0; i < count; i++) {
    const job = jobAt(i);
    row = rowAt(i);
    const start = Address.Text + row[Column.BodyStart];
    const end = findBodyEnd(row);
    const hasOwnLevel = (row[Column.Level] | row[Column.EnvelopeLevel]) !== Level.None;
    // A test that is never reached must not be reported as one whose field is missing.
    while (firstUnseen < testCount && testAt(firstUnseen)[Test.Seen] !== 0) firstUnseen++;
    const mayPrefilter = job[Job.OpensRecord] !== 0 && staysUnseen(firstUnseen, testCount, start, end);
    const answer = mayPrefilter ? prefilter(start, end, hasOwnLevel ? job[Job.Level] : Level.None) : IN_DOUBT;
    job[Job.Result] = answer === Answer.Yes ? Outcome.Matches : 0;
    if (answer !== IN_DOUBT) continue;
    readRow(start, end, wantsStatus);
    level = hasOwnLevel || record.innerFormat === LineFormat.Text ? job[Job.Level] : Level.None;
    for (let n = firstUnseen; n < testCount; n++) if (testAt(n)[Test.Seen] === 0) passes(testAt(n));
    outcome = record.innerFormat === LineFormat.Text ? 0 : Outcome.IsStructured;
    let next = 0;
    while (next >= 0) next = testAt(next)[passes(testAt(next)) ? Test.IfTrue : Test.IfFalse];
    job[Job.Result] = outcome | (next === Answer.Yes ? Outcome.Matches : 0);
  }
}

function readRow(start: i32, end: i32, wantsStatus: bool): void {
  readRecord(start, end, true);
  status = NO_MATCH;
  if (wantsStatus && record.innerFormat === LineFormat.Text) {
    status = findAccessStatus(record.innerStart, record.innerEnd);
    // The user's keys have had the table of fields meanwhile.
    if (hasUserKeys()) readRecord(start, end, true);
  }
}

function passes(test: Integers): bool {
  const subject = test[Test.Subject];
  if (subject === Subject.Level) return levelPasses(test);
  if (subject === Subject.Message && readMessage()) return textPasses(test, messageStart, messageEnd);
  const first = findFields(record.root, test[Test.KeyStart], test[Test.KeyEnd], false);
  if (first === NO_FIELD && (subject !== Subject.Status || status === NO_MATCH)) return false;
  outcome |= Outcome.HasField;
  if (first === NO_FIELD) return textPasses(test, status, status + STATUS_LENGTH);
  for (let field = first; field !== NO_FIELD; field = field.nextFound) if (fieldPasses(test, field)) return true;
  return false;
}

/** That of a line of text is what follows its stamp and level. */
function readMessage(): bool {
  findRoles(record.root);
  if (roles.message !== NO_FIELD && roles.message !== record.wrapper) {
    openValue(roles.message);
    messageStart = opened.start;
    messageEnd = opened.end;
    return true;
  }
  messageEnd = record.innerEnd;
  messageStart = min(skipOpeningLevel(skipOpeningStamp(record.innerStart), level), messageEnd);
  return record.innerFormat === LineFormat.Text || roles.message !== NO_FIELD;
}

/** A level's name is compared by rank. Anything else is compared with the level as it is written, and with its name. */
function levelPasses(test: Integers): bool {
  const relation = test[Test.Relation];
  if (level !== Level.None && (isByRank(test) || relation === Relation.Exists)) return rankPasses(test, level);
  const field = findLevelField(row);
  const isByName = level !== Level.None && (field === NO_FIELD || relation >= Relation.Contains);
  if (isByName) {
    const end = writeString(LEVEL_NAME, WORDS_OF_LEVEL[level][0]);
    for (let at = LEVEL_NAME; at < end; at++) TEXT[at] |= Byte.LowerCaseBit;
    const isNegative = (relation & (Relation.Lacks | Relation.Differs)) !== 0;
    const doesName = textPasses(test, LEVEL_NAME, end);
    if (field === NO_FIELD || doesName !== isNegative) return doesName;
  }
  // A word that is no level has no rank, but it does differ.
  return field !== NO_FIELD && (!isByRank(test) || (relation & Relation.Unlike) !== 0) && fieldPasses(test, field);
}

function fieldPasses(test: Integers, field: Field): bool {
  test[Test.Seen] |= Sighting.Field;
  if (test[Test.Relation] === Relation.Exists) return true;
  if (isScalar(field)) {
    openValue(field);
    return textPasses(test, opened.start, opened.end);
  }
  if (i32(field.kind) !== FieldKind.Array) return false;
  for (let element = field.child; element !== NO_FIELD; element = element.next) {
    if (fieldPasses(test, element)) return true;
  }
  return false;
}

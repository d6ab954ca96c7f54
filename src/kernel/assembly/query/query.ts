// --where: runs a query's tests over the fields of each line.
import { Answer, Job, Outcome, Relation, Scratch, Sighting, Subject, Test } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level, WORDS_OF_LEVEL } from "../../abi/levels";
import { Column } from "../../abi/lines";
import { Byte } from "../bytes";
import { matchesRegex } from "../host";
import { Integers, TEXT } from "../memory";
import { NO_MATCH } from "../text";
import { writeString } from "../write";
import { compare, contains, relationOf, sighting } from "./compare";
import { openedEnd, openedStart, openValue } from "./decode";
import { Field, isScalar, Kind, NO_FIELD } from "./field";
import { findFields } from "./find";
import { glance, IN_DOUBT, staysUnseen } from "./glance";
import { findLevelField } from "./head";
import { findBodyEnd, jobAt, readRecord, record, rowAt, Shape } from "./record";
import { findRoles, roles } from "./roles";
import { findAccessStatus, skipOpeningLevel, skipOpeningStamp } from "./text-line";
import { hasUserKeys } from "./user-keys";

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
    const mayGlance = job[Job.OpensRecord] !== 0 && staysUnseen(firstUnseen, testCount, start, end);
    const answer = mayGlance ? glance(start, end, hasOwnLevel ? job[Job.Level] : Level.None) : IN_DOUBT;
    job[Job.Result] = answer === Answer.Yes ? Outcome.Matches : 0;
    if (answer !== IN_DOUBT) continue;
    readRow(start, end, wantsStatus);
    level = hasOwnLevel || record.innerShape === Shape.Text ? job[Job.Level] : Level.None;
    for (let n = firstUnseen; n < testCount; n++) if (testAt(n)[Test.Seen] === 0) passes(testAt(n));
    outcome = record.innerShape === Shape.Text ? 0 : Outcome.IsStructured;
    let next = 0;
    while (next >= 0) next = testAt(next)[passes(testAt(next)) ? Test.IfTrue : Test.IfFalse];
    job[Job.Result] = outcome | (next === Answer.Yes ? Outcome.Matches : 0);
  }
}

export function testAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Query + 4 * Test.Count * index);
}

function readRow(start: i32, end: i32, wantsStatus: bool): void {
  readRecord(start, end, true);
  status = NO_MATCH;
  if (wantsStatus && record.innerShape === Shape.Text) {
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
    messageStart = openedStart;
    messageEnd = openedEnd;
    return true;
  }
  messageEnd = record.innerEnd;
  messageStart = min(skipOpeningLevel(skipOpeningStamp(record.innerStart), level), messageEnd);
  return record.innerShape === Shape.Text || roles.message !== NO_FIELD;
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

export function isByRank(test: Integers): bool {
  const isOrdering = test[Test.Subject] === Subject.Level && test[Test.Relation] < Relation.Contains;
  return isOrdering && test[Test.Argument] !== Level.None;
}

export function rankPasses(test: Integers, rank: Level): bool {
  test[Test.Seen] |= Sighting.Field;
  return ((relationOf(rank - test[Test.Argument]) | Relation.Exists) & test[Test.Relation]) !== 0;
}

function fieldPasses(test: Integers, field: Field): bool {
  test[Test.Seen] |= Sighting.Field;
  if (test[Test.Relation] === Relation.Exists) return true;
  if (isScalar(field)) {
    openValue(field);
    return textPasses(test, openedStart, openedEnd);
  }
  if (i32(field.kind) !== Kind.Array) return false;
  for (let element = field.child; element !== NO_FIELD; element = element.next) {
    if (fieldPasses(test, element)) return true;
  }
  return false;
}

export function textPasses(test: Integers, start: i32, end: i32): bool {
  const relation = test[Test.Relation];
  test[Test.Seen] |= Sighting.Field;
  if (relation === Relation.Exists) return true;
  if (relation >= Relation.Matches)
    return matchesRegex(test[Test.Argument], start, end) === (relation === Relation.Matches);
  if (relation >= Relation.Contains)
    return contains(start, end, test[Test.ValueStart], test[Test.ValueEnd]) === (relation === Relation.Contains);
  const found = compare(start, end, test[Test.ValueStart], test[Test.ValueEnd]);
  test[Test.Seen] |= sighting;
  return (found & relation) !== 0;
}

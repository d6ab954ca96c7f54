// --where: runs a query's tests over the fields of each line.

import { Answer, Job, Outcome, Relation, Sighting, Subject, Test } from "../../abi/fields";
import { Level } from "../../abi/levels";
import { Column } from "../../abi/lines";
import { compareTime } from "../base/host";
import { Integers } from "../base/memory";
import { LineFormat } from "../fields/body";
import { opened, openValue } from "../fields/decode";
import { Field, FieldFlag, FieldKind, isScalar, NO_FIELD } from "../fields/field";
import { findRoles, roles } from "../fields/roles";
import { mayHaveOddPairs, readAllFields } from "../records/all-fields";
import { findMessage, message } from "../records/message";
import { record } from "../records/record-fields";
import { findLevelField } from "../records/role-fields";
import { jobAt, rowAt } from "../records/rows";
import { IN_DOUBT, prefilter, staysUnseen } from "./prefilter";
import { findOfKey, findRecordLevel, LEVEL_NAME, writeLevelName } from "./subjects";
import { isByRank, rankPasses, testAt, textPasses } from "./tests";

/** What is known of the line at hand. */
@unmanaged
class Judging {
  index: i32 = 0;
  level: Level = Level.None;
  outcome: i32 = 0;
}

const judging = changetype<Judging>(memory.data(offsetof<Judging>(), 8));

/** Gives each of `count` jobs its `Outcome`. */
export function judgeRows(count: i32, testCount: i32, takesShortcuts: bool): void {
  let implied = 0;
  for (let i = 0; i < testCount; i++) implied |= testAt(i)[Test.Implied];
  let firstUnseen = 0;
  for (let i = 0; i < count; i++) {
    const job = jobAt(i);
    const row = rowAt(i);
    const hasOwnLevel = (row[Column.Level] | row[Column.EnvelopeLevel]) !== Level.None;
    // A test that is never reached must not be reported as one whose field is missing.
    while (firstUnseen < testCount && testAt(firstUnseen)[Test.Seen] !== 0) firstUnseen++;
    const mayPrefilter =
      takesShortcuts && job[Job.OpensRecord] !== 0 && !mayHaveOddPairs(row) && staysUnseen(firstUnseen, testCount, row);
    const answer = mayPrefilter ? prefilter(row, hasOwnLevel ? job[Job.Level] : Level.None) : IN_DOUBT;
    job[Job.Result] = answer === Answer.Yes ? Outcome.Matches : 0;
    if (answer !== IN_DOUBT) continue;
    readAllFields(i, implied);
    const isText = record.innerFormat === LineFormat.Text;
    judging.index = i;
    judging.level = findRecordLevel(i);
    for (let n = firstUnseen; n < testCount; n++) if (testAt(n)[Test.Seen] === 0) passes(testAt(n));
    judging.outcome = isText ? 0 : Outcome.IsStructured;
    let next = 0;
    while (next >= 0) next = testAt(next)[passes(testAt(next)) ? Test.IfTrue : Test.IfFalse];
    job[Job.Result] = judging.outcome | (next === Answer.Yes ? Outcome.Matches : 0);
  }
}

function passes(test: Integers): bool {
  const subject = test[Test.Subject];
  if (subject === Subject.Level) return levelPasses(test);
  if (subject === Subject.Message) return messagePasses(test);
  const relation = subject === Subject.Time ? compareTime(test[Test.Argument], judging.index) : 0;
  if (relation === 0) return anyFieldPasses(test);
  test[Test.Seen] |= Sighting.Field;
  return (relation & test[Test.Relation]) !== 0;
}

function anyFieldPasses(test: Integers): bool {
  const first = findOfKey(test[Test.KeyStart], test[Test.KeyEnd], test[Test.Implied]);
  if (first !== NO_FIELD && !(first.flags & FieldFlag.OfEnvelope)) judging.outcome |= Outcome.HasField;
  for (let field = first; field !== NO_FIELD; field = field.nextFound) if (fieldPasses(test, field)) return true;
  return false;
}

/** A line of text may also have a pair such as `msg=…`, which then counts beside its message. */
function messagePasses(test: Integers): bool {
  const hasMessage = findMessage();
  const doesPass = hasMessage && textPasses(test, message.start, message.end);
  if (hasMessage && (record.innerFormat !== LineFormat.Text || doesPass !== isNegative(test))) return doesPass;
  findRoles(record.root);
  if (roles.message !== NO_FIELD && roles.message !== record.wrapper) return fieldPasses(test, roles.message);
  return hasMessage ? doesPass : anyFieldPasses(test);
}

/** Whether the test is `!=`, `!~=` or `!~~=`. Of several texts, it has to hold for each, where any other needs one. */
function isNegative(test: Integers): bool {
  return (test[Test.Relation] & (Relation.Unlike | Relation.Lacks | Relation.Differs)) !== 0;
}

/** A level's name is compared by rank. Anything else is compared with the level as it is written, and with its name. */
function levelPasses(test: Integers): bool {
  const relation = test[Test.Relation];
  const level = judging.level;
  if (level !== Level.None && (isByRank(test) || relation === Relation.Exists)) return rankPasses(test, level);
  const field = findLevelField(rowAt(judging.index));
  const isByName = level !== Level.None && (field === NO_FIELD || relation >= Relation.Contains);
  if (isByName) {
    const doesName = textPasses(test, LEVEL_NAME, writeLevelName(level));
    if (field === NO_FIELD || doesName !== isNegative(test)) return doesName;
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

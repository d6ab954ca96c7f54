// Answers a query from a line's text where that is beyond doubt. Most lines fail, and their fields then go unread.

import { Relation, Sighting, Subject, Test } from "../../abi/fields";
import { Level } from "../../abi/levels";
import { Integers } from "../base/memory";
import { opensJsonObject } from "../base/strings";
import { NO_MATCH } from "../base/text";
import { writeString } from "../base/write";
import { WRAPPER_KEYS } from "../records/record-fields";
import { Find, findLastPart, findValue, foundValue } from "./key-search";
import { isByRank, rankPasses, testAt, textPasses } from "./tests";

/** In place of an `Answer`. */
export const IN_DOUBT = 0;

const SPELLING = i32(memory.data(16));

/** `level` is the line's, if it has one of its own. */
export function prefilter(start: i32, end: i32, level: Level): i32 {
  let next = 0;
  while (next >= 0) {
    const test = testAt(next);
    if (level !== Level.None && isByRank(test)) next = test[rankPasses(test, level) ? Test.IfTrue : Test.IfFalse];
    else if (surelyFails(test, start, end)) next = test[Test.IfFalse];
    else return IN_DOUBT;
  }
  return next;
}

/** Whether the line lacks the fields of those tests, from `first` on, that have yet to see theirs. */
export function staysUnseen(first: i32, count: i32, start: i32, end: i32): bool {
  for (let n = first; n < count; n++)
    if (testAt(n)[Test.Seen] === 0 && !surelyFails(testAt(n), start, end)) return false;
  return true;
}

/** It changes nothing of what is said of fields that were missed. */
function surelyFails(test: Integers, start: i32, end: i32): bool {
  const subject = test[Test.Subject];
  if (subject !== Subject.Field && (subject !== Subject.Status || mayBeAccessLine(start, end))) return false;
  const key = findLastPart(test[Test.KeyStart], test[Test.KeyEnd]);
  if (key === NO_MATCH) return false;
  // A value that is not the field's must not count as seen, nor be given to a regex that may run away on it.
  const relation = test[Test.Relation];
  const wantedSighting = relation < Relation.Contains ? Sighting.Compared : Sighting.Field;
  const mayTry = relation < Relation.Matches && (test[Test.Seen] & wantedSighting) !== 0;
  const length = test[Test.KeyEnd] - key;
  let found = findValue(start, end, key, length);
  while (found === Find.Value && mayTry && !textPasses(test, foundValue.start, foundValue.end))
    found = findValue(foundValue.start, end, key, length);
  return found === Find.Nothing;
}

/** An envelope may hold one too. */
function mayBeAccessLine(start: i32, end: i32): bool {
  if (!opensJsonObject(start)) return true;
  for (let i = 0; i < WRAPPER_KEYS.length; i++) {
    const length = writeString(SPELLING, WRAPPER_KEYS[i]) - SPELLING;
    if (findValue(start, end, SPELLING, length) !== Find.Nothing) return true;
  }
  return false;
}

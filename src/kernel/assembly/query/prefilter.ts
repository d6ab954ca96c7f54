// Answers a query from a line's text where that is beyond doubt. Most lines fail, and their fields then go unread.

import { Relation, Sighting, Subject, Test } from "../../abi/fields";
import { Address } from "../../abi/layout";
import { Level } from "../../abi/levels";
import { Column } from "../../abi/lines";
import { Integers } from "../base/memory";
import { NO_MATCH } from "../base/text";
import { mayImply } from "../records/all-fields";
import { findBodyEnd } from "../records/rows";
import { Find, findLastPart, findValue, foundValue } from "./key-search";
import { isByRank, rankPasses, testAt, textPasses } from "./tests";

/** In place of an `Answer`. */
export const IN_DOUBT = 0;

/** `level` is the line's, if it has one of its own. */
export function prefilter(row: Integers, level: Level): i32 {
  let next = 0;
  while (next >= 0) {
    const test = testAt(next);
    if (level !== Level.None && isByRank(test)) next = test[rankPasses(test, level) ? Test.IfTrue : Test.IfFalse];
    else if (surelyFails(test, row)) next = test[Test.IfFalse];
    else return IN_DOUBT;
  }
  return next;
}

/** Whether the line lacks the fields of those tests, from `first` on, that have yet to see theirs. */
export function staysUnseen(first: i32, count: i32, row: Integers): bool {
  for (let n = first; n < count; n++) if (testAt(n)[Test.Seen] === 0 && !surelyFails(testAt(n), row)) return false;
  return true;
}

/** It changes nothing of what is said of fields that were missed. */
function surelyFails(test: Integers, row: Integers): bool {
  if (test[Test.Subject] !== Subject.Field) return false;
  if (test[Test.Implied] !== 0 && mayImply(row, test[Test.Implied])) return false;
  const key = findLastPart(test[Test.KeyStart], test[Test.KeyEnd]);
  if (key === NO_MATCH) return false;
  // A value that is not the field's must not count as seen, nor be given to a regex that may run away on it.
  const relation = test[Test.Relation];
  const wantedSighting = relation < Relation.Contains ? Sighting.Compared : Sighting.Field;
  const mayTry = relation < Relation.Matches && (test[Test.Seen] & wantedSighting) !== 0;
  const length = test[Test.KeyEnd] - key;
  const end = findBodyEnd(row);
  let found = findValue(Address.Text + row[Column.BodyStart], end, key, length);
  while (found === Find.Value && mayTry && !textPasses(test, foundValue.start, foundValue.end))
    found = findValue(foundValue.start, end, key, length);
  return found === Find.Nothing;
}

// One test of a query, run on a text or on a level. The host has compiled the tests, as ../../abi/fields.ts says.

import { Relation, Scratch, Sighting, Subject, Test } from "../../abi/fields";
import { Level } from "../../abi/levels";
import { matchesRegex } from "../base/host";
import { Integers } from "../base/memory";
import { compare, contains, relationOf } from "./compare";

export function testAt(index: i32): Integers {
  return changetype<Integers>(Scratch.Query + 4 * Test.Count * index);
}

export function isByRank(test: Integers): bool {
  const isOrdering = test[Test.Subject] === Subject.Level && test[Test.Relation] < Relation.Contains;
  return isOrdering && test[Test.Argument] !== Level.None;
}

export function rankPasses(test: Integers, rank: Level): bool {
  test[Test.Seen] |= Sighting.Field;
  return ((relationOf(rank - test[Test.Argument]) | Relation.Exists) & test[Test.Relation]) !== 0;
}

export function textPasses(test: Integers, start: i32, end: i32): bool {
  const relation = test[Test.Relation];
  test[Test.Seen] |= Sighting.Field;
  if (relation === Relation.Exists) return true;
  if (relation >= Relation.Matches)
    return matchesRegex(test[Test.Argument], start, end) === (relation === Relation.Matches);
  if (relation >= Relation.Contains)
    return contains(start, end, test[Test.ValueStart], test[Test.ValueEnd]) === (relation === Relation.Contains);
  return (compare(test, start, end) & relation) !== 0;
}

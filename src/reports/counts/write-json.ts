// Counts for a script, a piece at a time. docs/counts.md describes the fields.
import { writeInstant } from "../../records/time/write-instant.js";
import { toSafeJson } from "../../support/safe-json.js";
import type { FieldTally } from "./field-tally.js";
import type { GroupTally } from "./group-tally.js";
import type { Group, TopGroups } from "./groups.js";

export function* writeFieldsAsJson(tally: FieldTally, top: number): Generator<string> {
  yield `{"records":${tally.records},"fields":`;
  yield* writeList(tally.describe(top), (field) => field);
  yield "}\n";
}

export function* writeGroupsAsJson(tally: GroupTally, groups: TopGroups): Generator<string> {
  const { records, missing, by, measures, table } = tally;
  const describe = ({ time, values, count, errors, stats }: Group): object => ({
    ...(time !== undefined && { time: writeInstant(time) }),
    values: Object.fromEntries(by.map((key, i) => [key, values[i]])),
    count,
    errors,
    stats: Object.fromEntries(measures.map(({ key }, i) => [key, stats[i]])),
  });
  const units = measures.filter(({ isDuration }) => isDuration).map(({ key }) => [key, "ms"]);
  const skipped = measures.map(({ key, texts, others }) => [key, texts + others]).filter(([, count]) => count !== 0);
  const maxError = table.losses.get(0)?.maxError;
  const rest = {
    moreGroups: groups.more,
    ...(units.length > 0 && { units: Object.fromEntries(units) }),
    ...(skipped.length > 0 && { skipped: Object.fromEntries(skipped) }),
    ...(maxError !== undefined && { approximate: true, maxError }),
  };
  yield `{"records":${records},"missing":${missing},"groups":`;
  yield* writeList(groups, describe);
  yield `,${toSafeJson(rest).slice(1)}\n`;
}

function* writeList<T>(items: Iterable<T>, describe: (item: T) => object): Generator<string> {
  let separator = "";
  yield "[";
  for (const item of items) {
    yield separator + toSafeJson(describe(item));
    separator = ",";
  }
  yield "]";
}

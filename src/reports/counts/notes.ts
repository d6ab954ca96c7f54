// What a table of counts does not show. Notes tell what was left out, and warnings that an answer is not what was asked for.
import { parseKey } from "../../filter/where/parse-query.js";
import { writeShare } from "../text/numbers.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { type FieldCounts, type FieldTally, MAX_FIELDS } from "./field-tally.js";
import type { GroupTally } from "./group-tally.js";
import type { TopGroups } from "./groups.js";

export function listGroupNotes(tally: GroupTally, { more, moreRecords, skippedStretches }: TopGroups): string[] {
  const { by, measures, missing, records, table } = tally;
  const keys = [
    ...(by.length > 0 ? by : measures.map(({ key }) => key)),
    ...(tally.stretches?.hasUntimed ? ["a time"] : []),
  ];
  const notes: string[] = [];
  if (more > 0) {
    const rest = `${writeCount(more, by.length !== 1 || tally.stretches ? "more group" : "more value")} with ${writeCount(moreRecords, "record")}`;
    notes.push(table.losses.size > 0 ? `about ${rest}` : `${rest}; --top 0 shows all`);
  }
  if (skippedStretches > 0) notes.push(`${writeNumber(skippedStretches)} empty stretches in a row are left out`);
  if (missing > 0)
    notes.push(
      `${writeCount(missing, "record")} (${writeShare(missing, records)}) without ${asText(keys.join(" or "))}`,
    );
  return notes;
}

export function listGroupWarnings(tally: GroupTally): string[] {
  const { table, cutRecords } = tally;
  const warnings = [...listMissedKeys(tally), ...listSkippedValues(tally)];
  const loss = table.losses.get(0);
  if (loss) warnings.push(describeLoss("the counts are approximate", table.capacity, loss.maxError));
  if (cutRecords > 0) warnings.push(`${writeCount(cutRecords, "record")} had too many values for all to be counted`);
  return warnings;
}

export function listFieldWarnings(tally: FieldTally): string[] {
  const approximate = [...tally.describe(1)].filter((field) => field.approximate);
  const warnings: string[] = [];
  if (approximate.length > 0) {
    const maxError = Math.max(...approximate.map((field) => field.maxError ?? 0));
    warnings.push(describeLoss(`the counts of ${nameSome(approximate)} are approximate`, tally.capacity, maxError));
  }
  if (tally.cutRecords > 0) {
    const limits = `past the first ${writeNumber(MAX_FIELDS)} names, or too long`;
    warnings.push(`${writeCount(tally.cutRecords, "record")} had fields that are not listed: ${limits}`);
  }
  return warnings;
}

function describeLoss(what: string, capacity: number, maxError: number): string {
  const reason = `past ${writeNumber(capacity)} different values, the rarest were forgotten`;
  return `${what}: ${reason}. A count may be too low by up to ${writeNumber(maxError)}`;
}

function nameSome(fields: FieldCounts[]): string {
  return fields.length > 3 ? writeCount(fields.length, "field") : asText(fields.map(({ name }) => name).join(", "));
}

function listMissedKeys({ by, measures, found, objects, knownKeys, records }: GroupTally): string[] {
  const keys = [...by, ...measures.map(({ key }) => key)];
  return keys.flatMap((written, i) => {
    if (found[i] > 0 || records === 0) return [];
    const { key } = parseKey(written);
    const fault = objects[i] > 0 ? knownKeys.describeObject(key) : knownKeys.describeMissed(key);
    return `${i < by.length ? "--count-by" : "--stats"}: ${fault}`;
  });
}

function listSkippedValues({ measures }: GroupTally): string[] {
  return measures.flatMap(({ key, texts, others, isDuration }) => {
    const skipped = (count: number, reason: string): string[] =>
      count > 0 ? [`--stats: left out ${writeCount(count, "value")} of "${asText(key)}": ${reason}`] : [];
    return [
      ...skipped(texts, "no number or duration"),
      ...skipped(others, isDuration ? "a number with no unit, among durations" : "a duration, among plain numbers"),
    ];
  });
}

// Counts for a pipe: a heading and rows, with tabs between the columns. Nothing is coloured.
import { writeTime } from "../text/chart.js";
import { asText } from "../text/plain-text.js";
import type { FieldTally } from "./field-tally.js";
import type { GroupTally } from "./group-tally.js";
import type { TopGroups } from "./groups.js";
import { STATISTICS } from "./measure.js";
import { isLikeId } from "./write-fields.js";

/** A longer value is cut. JSON has all of it. */
const LONGEST_VALUE = 1000;

export function* writeGroupsAsRows(
  { by, measures, records, stretches }: GroupTally,
  groups: TopGroups,
): Generator<string> {
  const ofStats = measures.flatMap(({ key, isDuration }) =>
    STATISTICS.map((name) => `${key}.${name}${isDuration && name !== "count" ? "_ms" : ""}`),
  );
  yield writeRow(["count", "share", "errors", ...ofStats, ...(stretches ? ["time"] : []), ...by]);
  for (const { count, errors, stats, values, time } of groups) {
    const when = stretches && time !== undefined ? [writeTime(time, stretches.zone)] : [];
    const amounts = stats.flatMap((each) => STATISTICS.map((name) => each[name]));
    yield writeRow([
      count,
      writePercent(count, records),
      errors,
      ...amounts,
      ...when,
      ...values.map((value) => value && cut(value)),
    ]);
  }
}

export function* writeFieldsAsRows(tally: FieldTally, top: number): Generator<string> {
  yield writeRow(["field", "count", "share", "distinct", "commonest"]);
  for (const field of tally.describe(top)) {
    const values = isLikeId(field, top) ? field.top.slice(0, 1) : field.top;
    const head = [field.name, field.count, writePercent(field.count, tally.records), field.distinct];
    yield writeRow([...head, ...values.map(({ value, count }) => `${cut(value)} (${count})`)]);
  }
}

function writePercent(part: number, whole: number): string {
  return `${((100 * part) / (whole || 1)).toFixed(1)}%`;
}

function writeRow(cells: (string | number | null)[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? asText(cell) : (cell ?? "-"))).join("\t")}\n`;
}

function cut(value: string): string {
  return value.length > LONGEST_VALUE ? `${[...value.slice(0, LONGEST_VALUE + 1)].slice(0, -1).join("")}…` : value;
}

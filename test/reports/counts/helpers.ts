import { compileFilter } from "../../../src/filter/filter.js";
import { specFromOptions } from "../../../src/filter/options.js";
import { LineProcessor } from "../../../src/pipeline/line-processor.js";
import { FieldTally } from "../../../src/reports/counts/field-tally.js";
import { GroupTally } from "../../../src/reports/counts/group-tally.js";
import { TopGroups } from "../../../src/reports/counts/groups.js";
import { writeGroupsAsJson } from "../../../src/reports/counts/write-json.js";

/** `log` may be a list of the pieces in which it comes. */
export function fill(tally, log, filters = {}) {
  const filter = compileFilter(specFromOptions(filters));
  const settings = { painters: undefined, ansi: "keep", filter, sink: tally };
  const processor = new LineProcessor(settings, { write: () => {}, name: "a.log" });
  for (const piece of [log].flat()) processor.push(Buffer.from(piece));
  processor.end();
  return tally;
}

/** What `--json` prints. */
export function grouped(log, { by = [], stats = [], top = Infinity, capacity = 4096, ...filters }) {
  const tally = fill(new GroupTally({ by, stats, hasCharts: false, capacity }), log, filters);
  return JSON.parse([...writeGroupsAsJson(tally, new TopGroups(tally, top))].join(""));
}

/** By value, the counts for one key. */
export function countsOf(log, key, filters = {}) {
  const { groups } = grouped(log, { by: [key], ...filters });
  return Object.fromEntries(groups.map(({ values, count }) => [values[key], count]));
}

export function fieldsOf(log, { top = Infinity, capacity = 4096 } = {}) {
  return [...fill(new FieldTally(false, capacity), log).describe(top)];
}

export const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

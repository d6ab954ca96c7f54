// --count-by and --stats for a person: a table of counts, and then one for each key that is measured.
import { drawBars, writeRange } from "../text/chart.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { note, Sgr, type TextOptions } from "../text/text-style.js";
import type { GroupTally } from "./group-tally.js";
import type { Group, TopGroups } from "./groups.js";
import { type Measure, STATISTICS, type Stats } from "./measure.js";
import { listGroupNotes } from "./notes.js";
import { writeAmount, writeShare } from "./numbers.js";
import { type Column, showValue, writeHeading, writeTable } from "./table.js";

interface Measured {
  measure: Measure;
  stats: Stats;
}

export function* writeGroups(
  tally: GroupTally,
  groups: TopGroups,
  title: string,
  options: TextOptions,
): Generator<string> {
  const { by, measures, records, missing, trend } = tally;
  const range = trend && tally.isTimed ? [writeRange(trend.timeline.toChart(false).all, options.zone)] : [];
  yield writeHeading([title, writeCount(records, "record"), ...range], options);
  if (records > missing) {
    yield "\n";
    yield* by.length > 0 ? writeCounts(tally, groups, options) : writeStatsAlone(tally, groups, options);
  }
  for (const text of listGroupNotes(tally, groups)) yield `${note(`  ${text}`, options)}\n`;
  if (by.length === 0 || records === missing) return;
  for (const [i, measure] of measures.entries()) {
    if (tally.found[by.length + i] === 0) continue;
    const columns = listStatsColumns((group: Group) => ({ measure, stats: group.stats[i] }));
    yield "\n";
    yield writeHeading([measure.key], options);
    yield* writeTable([...columns, ...listValueColumns(by)], groups, options);
  }
}

function writeCounts(
  { by, records, trend, isTimed }: GroupTally,
  groups: TopGroups,
  options: TextOptions,
): Iterable<string> {
  const chart: Column<Group> = {
    heading: isTimed ? "when    " : "where   ",
    write: ({ bars = [] }) => drawBars(bars, options.isUnicode),
    styleOf: ({ count, errors }) => (errors === count ? Sgr.Red : Sgr.Faint),
    isOptional: true,
  };
  const columns: Column<Group>[] = [
    { heading: "count", write: ({ count }) => writeNumber(count) },
    { heading: "share", write: ({ count }) => writeShare(count, records) },
    {
      heading: "errors",
      write: ({ errors }) => writeNumber(errors),
      styleOf: ({ errors }) => (errors > 0 ? Sgr.Red : Sgr.Faint),
    },
  ];
  return writeTable([...columns, ...(trend ? [chart] : []), ...listValueColumns(by)], groups, options);
}

function writeStatsAlone({ measures }: GroupTally, [group]: TopGroups, options: TextOptions): Iterable<string> {
  const rows = measures.map((measure, i) => ({ measure, stats: group.stats[i] }));
  const name: Column<Measured> = { heading: "field", write: ({ measure }) => asText(measure.key), isText: true };
  return writeTable([...listStatsColumns((row: Measured) => row), name], rows, options);
}

function listStatsColumns<Row>(measuredOf: (row: Row) => Measured): Column<Row>[] {
  return STATISTICS.map((name) => ({
    heading: name,
    write: (row) => {
      const { measure, stats } = measuredOf(row);
      const amount = stats[name];
      return amount === null ? "-" : writeAmount(amount, measure.isDuration && name !== "count");
    },
  }));
}

function listValueColumns(keys: string[]): Column<Group>[] {
  return keys.map((key, i) => ({
    heading: asText(key),
    write: ({ values }) => showValue(values[i]),
    styleOf: ({ values }) => (values[i] === null ? Sgr.Faint : undefined),
    isText: true,
  }));
}

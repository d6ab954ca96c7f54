// --count-by and --stats for a person: a table of counts, and then one for each key that is measured.

import { DAY, MINUTE } from "../../records/time/zone.js";
import { drawBars, writeRange, writeTime } from "../text/chart.js";
import { writeAmount, writeShare } from "../text/numbers.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { note, Sgr, type TextOptions } from "../text/text-style.js";
import type { GroupTally } from "./group-tally.js";
import type { Group, TopGroups } from "./groups.js";
import { type Measure, STATISTICS, type Stats } from "./measure.js";
import { listGroupNotes } from "./notes.js";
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
  const isGrouped = by.length > 0 || tally.stretches !== undefined;
  const range =
    trend?.timeline.total && tally.isTimed ? [writeRange(trend.timeline.toChart(false).all, options.zone)] : [];
  yield writeHeading([title, writeCount(records, "record"), ...range], options);
  // The table of a measure has the counts too, and a second row for each stretch would only push it off the screen.
  const hasCounts = by.length > 0 || measures.length === 0;
  if (records > missing && (hasCounts || !isGrouped)) {
    yield "\n";
    yield* isGrouped ? writeCounts(tally, groups, options) : writeStatsAlone(tally, groups, options);
  }
  if (!hasCounts && isGrouped && records > missing) yield* writeMeasures(tally, groups, options);
  for (const text of listGroupNotes(tally, groups)) yield `${note(`  ${text}`, options)}\n`;
  if (by.length > 0 && records > missing) yield* writeMeasures(tally, groups, options);
}

function* writeMeasures(tally: GroupTally, groups: TopGroups, options: TextOptions): Generator<string> {
  const { by, measures } = tally;
  for (const [i, measure] of measures.entries()) {
    if (tally.found[by.length + i] === 0) continue;
    const columns = listStatsColumns((group: Group) => ({ measure, stats: group.stats[i] }));
    yield "\n";
    yield writeHeading([measure.key], options);
    yield* writeTable([...listTimeColumn(tally), ...columns, ...listValueColumns(by)], groups, options);
  }
}

function writeCounts(tally: GroupTally, groups: TopGroups, options: TextOptions): Iterable<string> {
  const { by, records, trend, isTimed } = tally;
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
  return writeTable(
    [...listTimeColumn(tally), ...columns, ...(trend ? [chart] : []), ...listValueColumns(by)],
    groups,
    options,
  );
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

/** It has no more of the time than tells the stretches apart. */
function listTimeColumn({ stretches }: GroupTally): Column<Group>[] {
  if (stretches === undefined) return [];
  const { zone, length, first, last } = stretches;
  const isOneDay = zone.dayOf(stretches.startOf(first)) === zone.dayOf(stretches.startOf(last));
  const from = isOneDay && length < DAY ? "2025-03-04 ".length : 0;
  const to = length % DAY === 0 ? -" 08:00:00".length : length % MINUTE === 0 ? -":00".length : undefined;
  return [{ heading: "time", write: ({ time = 0 }) => writeTime(time, zone).slice(from, to) }];
}

function listValueColumns(keys: string[]): Column<Group>[] {
  return keys.map((key, i) => ({
    heading: asText(key),
    write: ({ values, count }) => (count > 0 ? showValue(values[i]) : ""),
    styleOf: ({ values }) => (values[i] === null ? Sgr.Faint : undefined),
    isText: true,
  }));
}

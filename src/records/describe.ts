import { describeLines, findLevelName, type LevelName, type LineDescription } from "../kernel/index.js";
import { findCompositeLines } from "./composites.js";
import type { Lines } from "./lines.js";

/** How a record was read. */
export interface RecordDescription extends LineDescription {
  /** In milliseconds since 1970. */
  time: number | undefined;
  level: LevelName | undefined;
}

/** Describes the records by these lines of theirs, which are their first. The numbers are in rising order. */
export function describeRecords(lines: Lines, firstLines: number[]): RecordDescription[] {
  const described = describeLines(lines, firstLines);
  const allComposites = firstLines.length > 0 ? findCompositeLines(lines) : [];
  const indexes = new Map(allComposites.length > 0 ? firstLines.map((line, index) => [line, index]) : []);
  for (const composites of allComposites) {
    const wanted = [...composites.members.keys()].filter((i) => indexes.has(composites.members[i][0]));
    for (const [i, description] of describeLines(composites, wanted).entries()) {
      const index = indexes.get(composites.members[wanted[i]][0]) ?? 0;
      described[index] = description;
    }
  }
  return firstLines.map((line, index) => {
    const { source, message, fields } = described[index];
    const time = Number.isNaN(lines.times[line]) ? undefined : lines.times[line];
    return {
      source,
      message,
      fields,
      time,
      level: findLevelName(lines.levels[line]),
    };
  });
}

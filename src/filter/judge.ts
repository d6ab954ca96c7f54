import { Column } from "../kernel/index.js";
import type { Calendar } from "../records/calendar.js";
import type { Lines } from "../records/lines.js";
import type { FilterRules } from "./filter-rules.js";
import type { LineSearch } from "./line-search.js";

export enum Verdict {
  /** Its record has the level, the time and the fields that are asked for. */
  InRange = 1,
  Wanted = 2,
  Unwanted = 4,
  Passes = InRange | Wanted,
}

/** The `Verdict` flags of each line by itself. It passes if they are exactly `Passes`. */
export function judgeLines(lines: Lines, rules: FilterRules, calendar: Calendar): Uint8Array {
  const { count, levels, times } = lines;
  const { level, since, until, lastTime, wanted, unwanted } = rules;
  const from = since?.resolve(calendar, lastTime)[0];
  const to = until?.resolve(calendar, lastTime)[1] ?? Number.POSITIVE_INFINITY;
  const verdicts = new Uint8Array(count);
  const inRange = wanted ? Verdict.InRange : Verdict.Passes;
  const hasFields = rules.where?.judge(lines, calendar);
  let hasAny = false;
  for (let line = 0; line < count; line++) {
    if (hasFields?.[line] === 0) continue;
    // What comes before a log's first stamp is earlier than any time.
    if (levels[line] < level || times[line] >= to || (from !== undefined && !(times[line] >= from))) continue;
    verdicts[line] = inRange;
    hasAny = true;
  }
  if (hasAny && wanted) flagMatches(lines, wanted, verdicts, Verdict.Wanted);
  if (hasAny && unwanted) flagMatches(lines, unwanted, verdicts, Verdict.Unwanted);
  return verdicts;
}

function flagMatches(lines: Lines, search: LineSearch, verdicts: Uint8Array, flag: Verdict): void {
  const { rows } = lines.table;
  const found = search.find(lines.text, lines.terminator);
  for (let i = 0, line = 0; i < found.length; i += 2) {
    while (rows[line * Column.Count + Column.End] < found[i + 1]) line++;
    verdicts[line] |= flag;
  }
}

// The rows of a summary that say when errors burst, and what was new just before.

import { WILDCARD } from "../../patterns/pattern-text.js";
import type { Pattern } from "../../patterns/patterns.js";
import { writeTime } from "../text/chart.js";
import { asText, writeCount, writeNumber } from "../text/plain-text.js";
import { fit, note, paintWithin, Sgr, style, type TextOptions } from "../text/text-style.js";
import type { Burst } from "./bursts.js";
import { nameOfLevel } from "./pattern-rows.js";
import type { Tally } from "./tally.js";

/** Of many new messages, the earliest may be the change itself, and the latest show how it led to the errors. */
const EARLIEST_SHOWN = 5;
const LATEST_SHOWN = 10;
const FROM_END_OF_STRING = /(?:\\n|(?<!\\)").*/;

/** With `showsAll`, every new message is listed. */
export function writeBurst(burst: Burst, tally: Tally, showsAll: boolean, options: TextOptions): string[] {
  const { from, to, errors, newPatterns } = burst;
  const name = nameValues(tally, options);
  const end = name(to) === name(from) ? "" : `, and lasted until ${name(to)}`;
  const heading = `A burst of ${writeCount(errors, "error")} began at ${name(from)}${end}.`;
  const levelWidth = Math.max(...newPatterns.map(({ level }) => nameOfLevel(level).length));
  const writeRow = (pattern: Pattern): string => {
    const when = tally.isTimed ? name(pattern.firstTime) : `line ${writeNumber(pattern.first.line)}`;
    const count = pattern.count > 1 ? `(${writeCount(pattern.count, "time")})` : "";
    const columns = [when, nameOfLevel(pattern.level).padEnd(levelWidth), asText(firstMessageOf(pattern)), count];
    return paintWithin(`  ${columns.filter(Boolean).join("  ")}`, options.width, options);
  };
  const leftOut = showsAll ? 0 : Math.max(0, newPatterns.length - EARLIEST_SHOWN - LATEST_SHOWN);
  const rows = [
    style(fit(heading, options.width, options), Sgr.Bold, options),
    note(newPatterns.length > 0 ? "First seen shortly before it:" : "No new message came shortly before it.", options),
    ...newPatterns.slice(0, EARLIEST_SHOWN).map(writeRow),
  ];
  if (leftOut > 0) rows.push(note(`  ${writeCount(leftOut, "more message")}; --top 0 shows all`, options));
  rows.push(...newPatterns.slice(EARLIEST_SHOWN + leftOut).map(writeRow));
  if (tally.table.otherCount > 0)
    rows.push(note("  The log has too many kinds of message for this to be sure.", options));
  return rows;
}

/** A time has its date only in a log of several days. */
function nameValues({ isTimed, byTime }: Tally, { zone }: TextOptions): (value: number) => string {
  if (!isTimed) return (position) => `line ${writeNumber(position)}`;
  const isOneDay = zone.dayOf(byTime.min) === zone.dayOf(byTime.max);
  return (time) => writeTime(time, zone).slice(isOneDay ? "2025-03-04 ".length : 0);
}

/** Of a deploy, the version matters. So the message is taken from its line where it can be found there. */
function firstMessageOf({ text, example }: Pattern): string {
  const [opening] = text.split(WILDCARD);
  const start = opening === "" ? -1 : example.indexOf(opening);
  if (start < 0) return text;
  const isInString = example.endsWith("}") || example[start - 1] === '"';
  return isInString ? example.slice(start).replace(FROM_END_OF_STRING, "") : example.slice(start);
}

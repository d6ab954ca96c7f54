import { hasCondition } from "../filter/spec.js";
import { listOlderCopies } from "../input/log-order.js";
import { FormatOrigin } from "../records/read-settings.js";
import type { RecordReader } from "../records/record-reader.js";
import { describeUnknownLocalZone } from "../records/time/zone.js";
import { abbreviate } from "../regex/compile-pattern.js";
import { showControls } from "../support/show-controls.js";
import type { RecordSettings } from "./record-settings.js";

/** What the records of an input have shown, for the warnings that the user is owed. */
export interface Findings {
  hasLine: boolean;
  hasLevel: boolean;
  hasTime: boolean;
  /** Its first time lies after one that --since or --until names. */
  startsLate?: boolean;
  /** The sources of the user's regexes that have matched a line. */
  matchedFormats: Set<string>;
}

const MAX_NAMED = 3;
const LEVEL_HELP = "--json shows how lines are read, and --parse or [levels] in a theme corrects it";
const TIME_HELP = "--json shows how lines are read, and --parse or --date-order corrects it";

/** What a reader has had to guess, or could not read, of its input's times. */
export function describeDoubts({ habits, calendar }: RecordReader): string[] {
  const { dateOrder } = habits;
  const { unreadStamp, doubtfulZone } = calendar;
  const doubts = [
    dateOrder.isInDoubt &&
      `the order of day and month in its dates is unclear; they are read ${dateOrder.likeliest}. --date-order settles it`,
    unreadStamp !== undefined &&
      `a stamp such as "${showControls(unreadStamp)}" is not understood, so it gives its line no time`,
    doubtfulZone && `${doubtfulZone} names several zones, and is read as the local one. --assume-zone settles it`,
    describeUnknownLocalZone(),
  ];
  return doubts.filter((doubt) => typeof doubt === "string");
}

/** Where an option had nothing to go by. An input that was rotated has several findings under its name. */
export function describeFindings(settings: RecordSettings, byInput: ReadonlyMap<string, Findings[]>): string[] {
  const inputs = [...byInput].filter(([, all]) => all.some(({ hasLine }) => hasLine));
  const sayOfThoseWithout = (found: keyof Findings, message: string): string[] => {
    const names = inputs.filter(([, all]) => !all.some((findings) => findings[found])).map(([name]) => name);
    if (names.length === 0) return [];
    return [names.length === inputs.length ? message : `${listSome(names)}: ${message}`];
  };
  const { filter } = settings;
  const warnings: string[] = [];
  if (filter && hasCondition(filter.spec, "level"))
    warnings.push(
      ...sayOfThoseWithout("hasLevel", `no line had a level, so --level let nothing through. ${LEVEL_HELP}`),
    );
  const effect = describeEffectOfNoTime(settings);
  if (effect) warnings.push(...sayOfThoseWithout("hasTime", `no record had a time, so ${effect}. ${TIME_HELP}`));
  const unmatched = describeUnmatchedFormats(settings, [...byInput.values()].flat());
  const lateNames = inputs.filter(([, all]) => all[0].startsLate).map(([name]) => name);
  return [
    ...warnings,
    ...describeOlderCopies(lateNames, byInput),
    ...unmatched,
    ...(filter?.warnings ?? []),
    ...(settings.sortKey?.warnings ?? []),
  ];
}

/** The time that was asked for may be in a rotated copy that was not read. */
function describeOlderCopies(names: string[], read: ReadonlyMap<string, unknown>): string[] {
  return names.slice(0, MAX_NAMED).flatMap((name) => {
    const copies = listOlderCopies(name);
    if (copies.length === 0 || read.has(copies[0])) return [];
    return [
      `${showControls(name)} begins after the time that was asked for. Its older lines are in ${showControls(listSome(copies))}`,
    ];
  });
}

export function describeUnmatchedFormats(
  { reading }: Pick<RecordSettings, "reading">,
  all: Pick<Findings, "hasLine" | "matchedFormats">[],
): string[] {
  if (!all.some(({ hasLine }) => hasLine)) return [];
  const hasMatched = (source: string): boolean => all.some(({ matchedFormats }) => matchedFormats.has(source));
  return (reading?.formats ?? [])
    .filter(({ source, origin }) => origin !== FormatOrigin.StandingTheme && !hasMatched(source))
    .map(({ option, source }) => `${option}: no line matched ${showControls(abbreviate(source))}`);
}

function describeEffectOfNoTime({ filter, merges, sorts, sortKey, timeFormat }: RecordSettings): string | undefined {
  if (filter && hasCondition(filter.spec, "since")) return "--since let nothing through";
  if (filter && hasCondition(filter.spec, "until")) return "--until left nothing out";
  if (merges && !sortKey) return `${sorts ? "--sort" : "--merge"} could not put it in order`;
  return timeFormat && "--time changed nothing";
}

function listSome(names: string[]): string {
  return names.length > MAX_NAMED ? `${names.slice(0, 2).join(", ")} and ${names.length - 2} more` : names.join(", ");
}

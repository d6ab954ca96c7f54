// The files that rotation leaves beside a log.
import { basename, dirname, join, parse } from "node:path";
import { attempt } from "../../support/errors.js";
import { realPath } from "../../support/real-path.js";
import { readNames } from "../file-names.js";
import { type FileStats, statPath } from "../file-stats.js";
import { padNumbers } from "../log-order.js";

export interface Sibling {
  path: string;
  stats: FileStats;
}

const MAX_LISTINGS = 8;

/** `app.log.1`, `app.log-20240501`, `app-2024-05-01.log`: names that only a rotation gives. */
export function isRotatedName(name: string, logName: string): boolean {
  if (name.startsWith(logName)) return /^[._-]\d[\dT._-]*$/.test(name.slice(logName.length));
  const { name: stem, ext } = parse(logName);
  return (
    name.startsWith(stem) &&
    name.endsWith(ext) &&
    /^[._-]\d{4}-?\d\d-?\d\d[\dT._-]*$/.test(name.slice(stem.length, name.length - ext.length))
  );
}

/** Also `app.log.old` and `app.1.log`, which count only when the bytes agree too. */
export function isCopyName(name: string, logName: string): boolean {
  const { name: stem } = parse(logName);
  return name !== logName && (name.startsWith(logName) || name.startsWith(`${stem}.`) || isRotatedName(name, logName));
}

/** Non-empty files beside the log, or beside its target if it is a link; the oldest first. */
export function listSiblings(path: string, isWanted: (name: string, logName: string) => boolean): Sibling[] {
  const real = realPath(path);
  return listFiles(dirname(real), (name) => isWanted(name, basename(real)))
    .filter(({ stats }) => stats.size > 0)
    .sort(oldestFirst);
}

/** For each folder, its names by what comes before a number in them. Kept for one turn of the event loop. */
const NUMBERED_NAMES = new Map<string, Map<string, string[]>>();

/** A log's rotated files. Thousands of logs that start together share one reading of their folder. */
export function listRotatedAtStart(path: string): Sibling[] {
  const real = realPath(path);
  const { base, name: stem } = parse(real);
  const numbered = NUMBERED_NAMES.get(dirname(real)) ?? indexNumberedNames(dirname(real));
  const names = [base, stem].flatMap((start) => numbered.get(start) ?? []).filter((name) => isRotatedName(name, base));
  return statFiles(dirname(real), names).filter(({ stats }) => stats.size > 0);
}

function indexNumberedNames(folder: string): Map<string, string[]> {
  const numbered = new Map<string, string[]>();
  for (const name of attempt(() => readNames(folder)) ?? []) {
    for (const { index } of name.matchAll(/[._-]\d/g)) {
      const names = numbered.get(name.slice(0, index)) ?? [];
      names.push(name);
      numbered.set(name.slice(0, index), names);
    }
  }
  NUMBERED_NAMES.set(folder, numbered);
  queueMicrotask(() => NUMBERED_NAMES.delete(folder));
  return numbered;
}

export function listFiles(folder: string, isWanted: (name: string) => boolean): Sibling[] {
  return statFiles(folder, (attempt(() => readNames(folder)) ?? []).filter(isWanted));
}

/** A listing is no snapshot: one taken during a rotation lacks files. So it is taken until two in a row agree. */
export function listSteadily(list: () => Sibling[], first = list()): Sibling[] {
  let files = first;
  for (let count = 1; count < MAX_LISTINGS; count++) {
    const before = new Map(files.map(({ path, stats }) => [path, stats.id]));
    files = list();
    if (files.length === before.size && files.every(({ path, stats }) => before.get(path) === stats.id)) break;
  }
  return files;
}

/** Regular files only. What cannot be looked at is left out. */
function statFiles(folder: string, names: string[]): Sibling[] {
  return names.flatMap((name) => {
    const path = join(folder, name);
    const stats = attempt(() => statPath(path));
    return stats?.isFile ? [{ path, stats }] : [];
  });
}

/**
 * Within one tick of the clock, names decide: `.2` is older than `.1`, an earlier date or a lower serial is
 * older, the log itself is newest.
 */
export function oldestFirst(a: Sibling, b: Sibling): number {
  if (a.stats.mtimeMs !== b.stats.mtimeMs) return a.stats.mtimeMs - b.stats.mtimeMs;
  const [shorter, longer] = a.path.length < b.path.length ? [a.path, b.path] : [b.path, a.path];
  if (longer.startsWith(shorter) && !/\d/.test(longer.charAt(shorter.length))) return b.path.length - a.path.length;
  const [first, second] = [a, b].map(({ path }) => Number(/\.(\d{1,3})$/.exec(path)?.[1]));
  return second - first || (padNumbers(a.path) < padNumbers(b.path) ? -1 : 1);
}

// The files that rotation leaves beside a log.
import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { attempt } from "../../support/errors.js";
import { realPath } from "../../support/real-path.js";

export interface Sibling {
  path: string;
  stats: Stats;
}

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

/** Regular files only. What cannot be looked at is left out. */
export function listFiles(folder: string, isWanted: (name: string) => boolean): Sibling[] {
  return (attempt(() => readdirSync(folder)) ?? []).filter(isWanted).flatMap((name) => {
    const path = join(folder, name);
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    return stats?.isFile() ? [{ path, stats }] : [];
  });
}

/** Within one tick of the clock, names decide: `.2` is older than `.1`, an earlier date is older, the log itself is newest. */
export function oldestFirst(a: Sibling, b: Sibling): number {
  if (a.stats.mtimeMs !== b.stats.mtimeMs) return a.stats.mtimeMs - b.stats.mtimeMs;
  if (a.path.startsWith(b.path) || b.path.startsWith(a.path)) return b.path.length - a.path.length;
  const [first, second] = [a, b].map(({ path }) => Number(/\.(\d{1,3})$/.exec(path)?.[1]));
  return second - first || (a.path < b.path ? -1 : 1);
}

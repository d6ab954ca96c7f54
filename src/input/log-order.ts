// The order in which a folder's files are read: by name, and each log's rotated copies oldest first. It goes by names
// alone, since a folder that was copied has lost its files' times.

import { existsSync, readdirSync } from "node:fs";
import { attempt } from "../support/errors.js";

const COMPRESSED = /\.(?:gz|bz2|xz|zst|lz4|zip|Z)$/;
const DATE = String.raw`\d{4}-?\d\d-?\d\d[\dT:._-]*?|\d{10,13}`;
/** `app.log.1`, `app.log-20250304`, `app.log.old`: the mark of a rotation after the name. */
const MARK_AT_END = new RegExp(`^(?<stem>.+?)(?:[._-](?<date>${DATE})|\\.(?<serial>\\d{1,4}|old))$`);
/** `app-2025-03-04.log`, `app.1.log`: the same before the extension. */
const MARK_INSIDE = new RegExp(
  `^(?<stem>.+?)(?:[._-](?<date>${DATE})|\\.(?<serial>\\d{1,4}))(?<extension>\\.[a-z]+)$`,
  "i",
);

/** Oldest first. */
enum Age {
  Dated,
  Numbered,
  Compressed,
  Current,
}

interface Place {
  name: string;
  /** The name of the log that it is a copy of, or else its own. */
  log: string;
  age: Age;
  /** Among copies of one `age`, the lower is the older. */
  rank: string;
}

/** `names` are those of one folder. */
export function inLogOrder(names: string[]): string[] {
  const known = new Set(names.map((name) => name.replace(COMPRESSED, "")));
  const places = names.map((name) => findPlace(name, (log) => known.has(log)));
  for (const place of places) place.log = padNumbers(place.log);
  places.sort((a, b) => compare(a.log, b.log) || a.age - b.age || compareCopies(a, b) || compare(a.name, b.name));
  return places.map(({ name }) => name);
}

/** The path of the log of which this file is a rotated copy, or else its own. */
export function nameOfLog(path: string): string {
  const [folder, name] = splitPath(path);
  return folder + findPlace(name, (log) => existsSync(folder + log)).log;
}

/** The rotated copies beside a file that are older than it, newest first. */
export function listOlderCopies(path: string): string[] {
  const [folder] = splitPath(path);
  const paths = inLogOrder(attempt(() => readdirSync(folder || ".")) ?? []).map((name) => folder + name);
  const log = nameOfLog(path);
  return paths
    .slice(0, Math.max(0, paths.indexOf(path)))
    .filter((other) => nameOfLog(other) === log)
    .reverse();
}

/** The folder keeps its last slash. */
function splitPath(path: string): [string, string] {
  const end = path.search(/[^/\\]*$/);
  return [path.slice(0, end), path.slice(end)];
}

function findPlace(name: string, exists: (name: string) => boolean): Place {
  const plain = name.replace(COMPRESSED, "");
  const { stem, extension = "", date, serial } = (MARK_AT_END.exec(plain) ?? MARK_INSIDE.exec(plain))?.groups ?? {};
  const log = stem + extension;
  // `worker.1.log` and `worker.2.log` are two logs, unless there is a `worker.log`.
  const isCopy = stem !== undefined && (date !== undefined || extension === "" || exists(log));
  if (!isCopy) return { name, log: plain, age: plain === name ? Age.Current : Age.Compressed, rank: "" };
  return { name, log, age: date ? Age.Dated : Age.Numbered, rank: padNumbers(date ?? serial) };
}

/** A later date is newer, and a higher serial is older. */
function compareCopies(a: Place, b: Place): number {
  return a.age === Age.Numbered ? compare(b.rank, a.rank) : compare(a.rank, b.rank);
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** Makes `9` sort before `10`. */
export function padNumbers(text: string): string {
  return text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
}

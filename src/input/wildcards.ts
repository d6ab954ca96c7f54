// cmd and PowerShell hand `*.log` to a program as it is, so on Windows tspin expands it.
import { existsSync, readdirSync } from "node:fs";
import { attempt } from "../support/errors.js";

const WILDCARD = /[*?]/;
/** A long path's `\\?\` is no wildcard. */
const PARTS = /^\\\\\?\\|[^/\\]+|[/\\]+/g;

/** The paths that `*` and `?` stand for, in order and whatever their case. Without any, the pattern stays, as in sh. */
export function expandWildcards(pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern];
  let paths = [""];
  for (const part of pattern.match(PARTS) ?? []) {
    const isLiteral = !WILDCARD.test(part) || part.startsWith("\\");
    paths = paths.flatMap((path) => (isLiteral ? [part] : listMatches(path || ".", part)).map((name) => path + name));
  }
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}

function listMatches(folder: string, part: string): string[] {
  const escaped = part.replace(/[.+^${}()|[\]]/g, "\\$&");
  const regex = new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "iu");
  return (attempt(() => readdirSync(folder)) ?? []).filter((name) => regex.test(name)).sort();
}

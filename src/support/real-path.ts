import { realpathSync } from "node:fs";
import { attempt } from "./errors.js";

/** The path with its links resolved, or as given where it leads nowhere. */
export function realPath(path: string): string {
  return attempt(() => realpathSync(path)) ?? path;
}

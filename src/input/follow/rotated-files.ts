// Opens the files that had a log's name while nobody looked. Rotation may go on meanwhile.
import { attempt } from "../../support/errors.js";
import { type FileStats, statPath } from "../file-stats.js";
import { type LogFile, openUnlessGone } from "./log-file.js";
import type { OpenLog } from "./open-log.js";
import { isRotatedName, listSiblings, listSteadily, oldestFirst, type Sibling } from "./siblings.js";

/** File times come from a coarser clock than ours. */
const CLOCK_SLACK_MS = 50;

export function wasChangedSince({ mtimeMs }: FileStats, time: number): boolean {
  return mtimeMs >= time - CLOCK_SLACK_MS;
}

/** The oldest first. */
export function openRotatedFiles(
  logPath: string,
  isWanted: (stats: FileStats) => boolean,
  onFailure: (path: string, error: unknown) => void,
): LogFile[] {
  const opened = new Map<string, LogFile>();
  const open = ({ path, stats }: Sibling): void => {
    const file = opened.get(stats.id) ?? openUnlessGone(path);
    // If the name has passed to another file, the next listing differs, and has this one under its new name.
    if (file?.stats.id === stats.id) {
      file.path = path;
      opened.set(stats.id, file);
    } else file?.close();
  };
  listSteadily(() => {
    const siblings = listSiblings(logPath, isRotatedName);
    for (const sibling of siblings.filter(({ stats }) => isWanted(stats))) {
      try {
        open(sibling);
      } catch (error) {
        onFailure(sibling.path, error);
      }
    }
    return siblings;
  });
  return [...opened.values()].sort(oldestFirst);
}

/** Those of a log's rotated files that came before it: all, unless it has been rotated too. */
export function keepOlder(files: LogFile[], { name, id, file: own }: OpenLog): LogFile[] {
  if (files.length === 0 || own === undefined || attempt(() => statPath(name))?.id === id) return files;
  const rotated = listSiblings(name, isRotatedName).find(({ stats }) => stats.id === id) ?? own;
  return keepOpen(files, (file) => oldestFirst(file, rotated) < 0);
}

/** Closes the others. */
export function keepOpen(files: LogFile[], isKept: (file: LogFile) => boolean): LogFile[] {
  return files.filter((file) => {
    if (isKept(file)) return true;
    file.close();
    return false;
  });
}

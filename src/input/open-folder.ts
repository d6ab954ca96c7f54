import { attempt } from "../support/errors.js";
import { readNames } from "./file-names.js";
import { FolderFollower, isArchive } from "./follow/folder-follower.js";
import { type InputOptions, openInput, planFollowing, withFile } from "./open-input.js";
import { emptySource, type Source } from "./source.js";
import { type FolderEntry, walkFolder } from "./walk-folder.js";

export interface FolderPlan {
  /** Whether subfolders count. */
  recurses: boolean;
  /** Whether what it holds now is read, archives too. */
  readsBack: boolean;
  follows: boolean;
}

/**
 * The sources that a folder comes to, in the order for reading. It throws if the folder itself cannot be read. Where it
 * is followed, its archives come first, since they hold the older copies, and one follower has all the other files.
 */
export function* openFolder(path: string, plan: FolderPlan, options: InputOptions): Iterable<Source> {
  if (plan.readsBack) readNames(path);
  for (const entry of plan.readsBack ? walkFolder(path, plan.recurses) : []) {
    if (entry.kind === "file" && options.ownOutput?.includes(entry.stats)) continue;
    if (plan.follows ? isArchiveEntry(entry) : entry.kind !== "folder") yield openEntry(entry, options);
  }
  if (plan.follows) yield followFolder(path, plan, options);
}

export function followFolder(path: string, { readsBack, recurses }: FolderPlan, options: InputOptions): Source {
  readNames(path);
  const startsAtEnd = !readsBack && options.lastLines === undefined && options.skippedLines === undefined;
  return new FolderFollower(path, planFollowing(startsAtEnd ? { ...options, lastLines: 0 } : options), recurses);
}

function isArchiveEntry({ kind, path }: FolderEntry): boolean {
  return kind === "file" && attempt(() => withFile(path, (fd) => isArchive(path, fd))) === true;
}

function openEntry(entry: FolderEntry, options: InputOptions): Source {
  if (entry.kind === "trouble") return emptySource({ kind: "trouble", name: entry.path, error: entry.error });
  try {
    return openInput(entry.path, { ...options, follows: false, isMember: true });
  } catch (error) {
    return emptySource({ kind: "trouble", name: entry.path, error });
  }
}

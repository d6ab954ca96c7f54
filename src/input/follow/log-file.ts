import { closeSync, constants, openSync } from "node:fs";
import { dirname } from "node:path";
import { errorCode } from "../../support/errors.js";
import { systemPath } from "../file-names.js";
import { type FileStats, statDescriptor, statPath } from "../file-stats.js";
import { mayHoldOpen } from "./descriptor-limit.js";
import { isCopyName, listFiles, listSiblings } from "./siblings.js";

/** More than any one step compares, so a descriptor lasts for the step that asked for it. */
const MAX_BORROWED = 6;
/** The files that are open only for now, the longest unused first. */
const BORROWERS = new Set<LogFile>();

/**
 * One file, whatever becomes of its name. It is held open, so a rename or deletion takes nothing away. Past the limit
 * on open files it is polled by name instead, opened when there is something to read, and looked for if it is renamed.
 */
export class LogFile {
  /** As of the last `refresh`. */
  stats: FileStats;
  private descriptor: number | undefined;

  /** An `inherited` descriptor cannot be opened again, so it is always held. */
  constructor(
    public path: string,
    inherited?: number,
  ) {
    this.descriptor = inherited ?? openWithoutBlocking(path);
    this.stats = statDescriptor(this.descriptor);
    if (inherited === undefined && !mayHoldOpen(this.descriptor)) this.borrow();
  }

  get fd(): number {
    if (this.descriptor !== undefined && !BORROWERS.has(this)) return this.descriptor;
    this.descriptor ??= this.reopen();
    this.borrow();
    return this.descriptor;
  }

  /** Returns false if the file was not held open, and is gone. */
  refresh(): boolean {
    const stats = this.descriptor === undefined ? this.locate() : statDescriptor(this.descriptor);
    this.stats = stats ?? this.stats;
    return stats !== undefined;
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    BORROWERS.delete(this);
    if (descriptor !== undefined) closeSync(descriptor);
  }

  private borrow(): void {
    BORROWERS.delete(this);
    BORROWERS.add(this);
    const [oldest] = BORROWERS;
    if (BORROWERS.size > MAX_BORROWED) oldest.close();
  }

  private reopen(): number {
    const fd = this.locate() && openWithoutBlocking(this.path);
    if (fd !== undefined && statDescriptor(fd).id === this.stats.id) return fd;
    if (fd !== undefined) closeSync(fd);
    throw new Error("it was moved away or deleted, and too many files are followed to hold it open");
  }

  /** An inode's number is given out again once its file is deleted, so the name or the time of birth must fit too. */
  private locate(): FileStats | undefined {
    const { id, birthtimeMs } = this.stats;
    const named = statPath(this.path);
    if (named?.id === id) return named;
    const found =
      listSiblings(this.path, isCopyName).find(({ stats }) => stats.id === id) ??
      listFiles(dirname(this.path), () => true).find(
        ({ stats }) => stats.id === id && stats.birthtimeMs === birthtimeMs,
      );
    this.path = found?.path ?? this.path;
    return found?.stats;
  }
}

export function openUnlessGone(path: string): LogFile | undefined {
  try {
    return new LogFile(path);
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** A FIFO may have taken the file's place. */
function openWithoutBlocking(path: string): number {
  return openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
}

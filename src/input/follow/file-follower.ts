import { lstatSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt, errorCode } from "../../support/errors.js";
import { type FileStats, statPath } from "../file-stats.js";
import { Follower, type FollowOptions } from "./follower.js";
import { LogFile } from "./log-file.js";
import { OpenLog } from "./open-log.js";
import { listRotatedAtStart } from "./siblings.js";
import { watchPath } from "./watch.js";

/** Follows whichever file has a given name. */
export class FileFollower extends Follower {
  /** The file that had the name at the last look. */
  current: OpenLog;
  private isMissing = false;
  /** Rotated files that are not to be read: those from before the start, and those read already. */
  private readonly pastFiles = new Set<string>();
  private readonly stopWatchingFolder: (() => void) | undefined;
  private stopWatchingFile: (() => void) | undefined;

  constructor(path: string, options: FollowOptions) {
    const file = new LogFile(path);
    let log: OpenLog;
    try {
      log = new OpenLog(path, file, options.findStart(file.fd, file.stats.size));
    } catch (error) {
      file.close();
      throw error;
    }
    super(path, options);
    this.current = log;
    this.add(log);
    for (const { stats } of listRotatedAtStart(path)) this.pastFiles.add(identifyForGood(stats));
    const name = basename(path);
    this.stopWatchingFolder = watchPath(dirname(path), (changed) => {
      if (changed?.startsWith(name) ?? true) this.lookSoon();
    });
    this.watchFileIfElsewhere();
  }

  protected discover(): void {
    const stats = statPath(this.name);
    const wasMissing = this.isMissing;
    this.isMissing = !stats?.isFile;
    if (stats === undefined || this.isMissing || stats.id === this.current.id) return;
    this.options.ownOutput?.refuse(stats);
    const file = attemptUnlessGone(() => new LogFile(this.name));
    if (file === undefined) return;
    const returning = this.findLog(file.stats.id);
    if (returning) file.close();
    this.current = returning ?? this.succeed(this.current, file, wasMissing);
    this.watchFileIfElsewhere();
  }

  protected override restart(log: OpenLog): OpenLog {
    const next = super.restart(log);
    if (log === this.current) this.current = next;
    return next;
  }

  /** A file that was moved away is kept for as long as nothing replaces it, in case it is moved back. */
  protected isListed(log: OpenLog): boolean {
    return log === this.current && !log.isUnlinked;
  }

  protected hasItsName(log: OpenLog): boolean {
    return log === this.current;
  }

  protected override isKnown(stats: FileStats): boolean {
    return super.isKnown(stats) || this.pastFiles.has(identifyForGood(stats));
  }

  protected unwatch(): void {
    this.stopWatchingFolder?.();
    this.stopWatchingFile?.();
  }

  protected override addMissedFiles(newest: OpenLog): void {
    super.addMissedFiles(newest);
    for (const { file } of this.logs) if (file) this.pastFiles.add(identifyForGood(file.stats));
  }

  /** The folder's events do not cover a link's target, or a file that is mounted into it. */
  private watchFileIfElsewhere(): void {
    this.stopWatchingFile?.();
    const isInFolder = attempt(() => {
      const stats = lstatSync(this.name);
      return stats.isFile() && stats.dev === statSync(dirname(this.name)).dev;
    });
    this.stopWatchingFile =
      isInFolder && this.stopWatchingFolder ? undefined : watchPath(this.name, () => this.lookSoon());
  }
}

/** An inode's number is given out again once its file is deleted. */
function identifyForGood({ id, birthtimeMs }: FileStats): string {
  return `${id}:${birthtimeMs}`;
}

function attemptUnlessGone<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

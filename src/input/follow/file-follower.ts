import { lstatSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt } from "../../support/errors.js";
import { type FileStats, statPath } from "../file-stats.js";
import { Follower, type FollowOptions } from "./follower.js";
import { LogFile, openUnlessGone } from "./log-file.js";
import { OpenLog } from "./open-log.js";
import { wasChangedSince } from "./rotated-files.js";
import { listRotatedAtStart } from "./siblings.js";
import { watchPath } from "./watch.js";

/** Follows whichever file has a given name. */
export class FileFollower extends Follower {
  /** The last file that is known to have had the name. */
  current: OpenLog;
  private isMissing = false;
  /** The file that the name led to at the last look, if it could be opened. */
  private namedId: string | undefined;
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
    this.namedId = log.id;
    this.add(log);
    for (const { stats } of listRotatedAtStart(path)) this.pastFiles.add(identifyForGood(stats));
    const name = basename(path);
    this.stopWatchingFolder = watchPath(dirname(path), (changed) => {
      if (changed?.startsWith(name) ?? true) this.lookSoon();
    });
    this.watchFileIfElsewhere();
  }

  protected discover(): void {
    this.namedId = undefined;
    const stats = statPath(this.name);
    const wasMissing = this.isMissing;
    this.isMissing = !stats?.isFile;
    if (stats?.isFile && stats.id !== this.current.id) this.takeUp(stats, wasMissing);
    if (this.isMissing) this.takeUpMissedFiles();
    this.namedId = this.isMissing ? undefined : this.current.id;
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
    return log === this.current && log.id === this.namedId;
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
    this.rememberFiles();
  }

  /** Another file has the name, unless it is gone again by the time it is opened. */
  private takeUp(stats: FileStats, wasMissing: boolean): void {
    this.options.ownOutput?.refuse(stats);
    const file = openUnlessGone(this.name);
    this.isMissing = file === undefined;
    if (file === undefined) return;
    const returning = this.findLog(file.stats.id);
    if (returning) file.close();
    this.current = returning ?? this.succeed(this.current, file, wasMissing);
    this.watchFileIfElsewhere();
  }

  /** The name may never come back, so the files that had it in the meantime do not wait for that. */
  private takeUpMissedFiles(): void {
    const folder = statPath(dirname(this.name));
    if (folder === undefined || !wasChangedSince(folder, this.lookedAt)) return;
    this.lookAt([this.current], true);
    for (const file of this.openMissedFiles(this.current)) this.current = this.addSuccessor(this.current, file);
    this.rememberFiles();
  }

  private rememberFiles(): void {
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

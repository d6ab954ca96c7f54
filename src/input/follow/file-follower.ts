import { closeSync, lstatSync, type Stats, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt, errorCode } from "../../support/errors.js";
import { Follower } from "./follower.js";
import { identify, OpenLog, openFile, type StartFinder } from "./open-log.js";
import { isRotatedName, listSiblings } from "./siblings.js";
import { watchPath } from "./watch.js";

/** File times come from a coarser clock than ours. */
const CLOCK_SLACK_MS = 50;

/** Follows whichever file has a given name. */
export class FileFollower extends Follower {
  /** The file that had the name at the last look. */
  current: OpenLog;
  private isMissing = false;
  /** Rotated files that are not to be read: those from before the start, and those read already. */
  private readonly pastFiles = new Set<string>();
  private readonly stopWatchingFolder: (() => void) | undefined;
  private stopWatchingFile: (() => void) | undefined;

  constructor(path: string, findStart: StartFinder, pollMs?: number) {
    const file = openFile(path);
    let log: OpenLog;
    try {
      log = new OpenLog(path, file, findStart(file.fd, file.stats.size));
    } catch (error) {
      closeSync(file.fd);
      throw error;
    }
    super(path, pollMs);
    this.current = log;
    this.add(log);
    this.rememberSiblings();
    const name = basename(path);
    this.stopWatchingFolder = watchPath(dirname(path), (changed) => {
      if (changed?.startsWith(name) ?? true) this.lookSoon();
    });
    this.watchFileIfElsewhere();
  }

  protected discover(): void {
    const stats = statIfThere(this.name);
    const wasMissing = this.isMissing;
    this.isMissing = !stats?.isFile();
    if (stats === undefined || this.isMissing) return;
    if (identify(stats) === this.current.id) {
      // An empty file shows no sign of having been filled, copied and truncated, except its time.
      const mayHaveTurned = this.current.size === 0 && stats.mtimeMs !== this.current.file?.stats.mtimeMs;
      if (mayHaveTurned && this.current.look(true)) this.addMissedFiles();
      return;
    }
    const file = attemptUnlessGone(() => openFile(this.name));
    if (file === undefined) return;
    const returning = this.findLog(identify(file.stats));
    if (returning) closeSync(file.fd);
    const previous = this.current;
    this.current = returning ?? this.succeed(previous, file, wasMissing);
    if (!returning && this.current !== previous) this.addMissedFiles();
    this.watchFileIfElsewhere();
  }

  protected override restart(log: OpenLog): OpenLog {
    const next = super.restart(log);
    if (log !== this.current) return next;
    this.current = next;
    this.addMissedFiles();
    return next;
  }

  /** A file that was moved away is kept for as long as nothing replaces it, in case it is moved back. */
  protected isListed(log: OpenLog): boolean {
    return log === this.current && !log.isUnlinked;
  }

  protected override isKnown(stats: Stats): boolean {
    return super.isKnown(stats) || this.pastFiles.has(identifyForGood(stats));
  }

  protected unwatch(): void {
    this.stopWatchingFolder?.();
    this.stopWatchingFile?.();
  }

  /** Two rotations between two looks leave a file that never was ours, under a rotated name. */
  private addMissedFiles(): void {
    for (const { path, stats } of listSiblings(this.name, isRotatedName)) {
      if (stats.mtimeMs < this.lookedAt - CLOCK_SLACK_MS || this.isKnown(stats)) continue;
      const file = attempt(() => openFile(path));
      if (file === undefined) continue;
      if (this.isKnown(file.stats) || this.logs.some((log) => log.isCopiedBy(file))) {
        closeSync(file.fd);
        continue;
      }
      const missed = new OpenLog(this.name, file);
      missed.replacedAt = 0;
      missed.arrival = this.current.arrival;
      this.current.arrival = { kind: missed.arrival?.kind ?? "truncated", lostBytes: 0 };
      this.add(missed, this.logs.indexOf(this.current));
    }
    for (const { file } of this.logs) if (file) this.pastFiles.add(identifyForGood(file.stats));
  }

  private rememberSiblings(): void {
    for (const { stats } of listSiblings(this.name, isRotatedName)) this.pastFiles.add(identifyForGood(stats));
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
function identifyForGood(stats: Stats): string {
  return `${identify(stats)}:${stats.birthtimeMs}`;
}

function statIfThere(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

function attemptUnlessGone<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

import { basename, dirname, join } from "node:path";
import { isTextFile } from "../is-text.js";
import { isPacked, PACKING_BYTES } from "../packing.js";
import { readAt } from "../read-at.js";
import { walkFolder } from "../walk-folder.js";
import { Follower, type FollowOptions } from "./follower.js";
import { type LogFile, openUnlessGone } from "./log-file.js";
import { OpenLog } from "./open-log.js";
import { isCopyName, isRotatedName, listSteadily, oldestFirst, type Sibling } from "./siblings.js";
import { watchPath } from "./watch.js";

const ABSENCE_MS = 5000;
const ARCHIVE_NAME = /\.(?:gz|bz2|xz|zst|zip|lz4|Z)$/;

/** Follows the text files of a folder. It knows them by inode, so a file that is only renamed is not read again. */
export class FolderFollower extends Follower {
  readonly members: string[];
  /** The name that each file had at the last look. */
  private names = new Map<string, string>();
  private readonly listedAt = new Map<string, number>();
  /** Binary files and copies, with the size at which they were passed over. */
  private readonly passedOver = new Map<string, number>();
  /** Names that lead to our own output. A write to one needs no look. */
  private readonly outputs = new Set<string>();
  /** Whether the files that were there at the start have been opened. */
  private readonly hasBegun: boolean = false;
  private readonly changed = new Set<string | null>();
  /** The way to stop watching each folder. */
  private readonly watched = new Map<string, (() => void) | undefined>();

  constructor(
    path: string,
    options: FollowOptions,
    private readonly recurses: boolean,
  ) {
    super(path, options);
    const entries = this.list((name, file) =>
      this.add(new OpenLog(name, file, options.findStart(file.fd, file.stats.size))),
    );
    this.hasBegun = true;
    const opened = new Set(this.logs.map((log) => log.name));
    this.members = entries.filter(({ path, stats }) => opened.has(path) || stats.size === 0).map(({ path }) => path);
  }

  protected discover(): void {
    const before = this.names;
    this.list((name, file) => {
      const isCopy = this.logs.some((log) => isBeside(name, log.name, isCopyName) && log.opensWith(file));
      const previous = this.logs.findLast((log) => log.name === name && log.file);
      // A copy is taken up by its original, should that be truncated. If it grows apart, it is a log after all.
      if (isCopy) this.passOver(file);
      else if (previous) this.succeed(previous, file, before.get(previous.id ?? "") !== name);
      else this.add(new OpenLog(name, file), this.placeFor(name));
    });
  }

  protected isListed(log: OpenLog): boolean {
    return this.listedAt.has(log.id ?? "");
  }

  protected unwatch(): void {
    for (const stop of this.watched.values()) stop?.();
  }

  /** A rotated file that was never seen is older than what its log holds now, so it is read first. */
  private placeFor(name: string): number {
    const index = this.logs.findIndex((log) => this.hasItsName(log) && isBeside(name, log.name, isRotatedName));
    return index < 0 ? this.logs.length : index;
  }

  protected hasItsName(log: OpenLog): boolean {
    return this.names.get(log.id ?? "") === log.name;
  }

  /** A write to a known file costs one look at that file, not one at the whole folder. */
  private lookAtChanged(): void {
    const changed = [...this.changed];
    this.changed.clear();
    if (changed.every((name) => this.logs.some((log) => log.name === name && this.hasItsName(log)))) {
      this.lookAt(
        this.logs.filter((log) => changed.includes(log.name)),
        true,
      );
    } else this.look(true);
  }

  private list(onNewFile: (name: string, file: LogFile) => void): Sibling[] {
    const files = this.listCandidates();
    this.outputs.clear();
    for (const { path, stats } of files) if (this.options.ownOutput?.includes(stats)) this.outputs.add(path);
    const entries = files.filter(({ path }) => !this.outputs.has(path));
    this.names = new Map(entries.map(({ path, stats }) => [stats.id, path]));
    this.forgetUnlisted();
    const unseen = this.findUnseen(entries);
    // Truncations first, so that each log claims its copy.
    if (unseen.length > 0) this.lookAt(this.logs, true);
    for (const entry of this.hasBegun ? unseen.sort(oldestFirst) : unseen) {
      let isSettled = true;
      this.guarded(entry.path, () => {
        isSettled = this.open(entry, onNewFile);
      });
      // The newer files wait for the next look, which finds this one under its new name.
      if (!isSettled) break;
    }
    return entries;
  }

  /** A new file may be one of several that a rotation is still moving. */
  private listCandidates(): Sibling[] {
    const list = (): Sibling[] => this.walk().filter(({ path }) => !ARCHIVE_NAME.test(path));
    const files = list();
    const hasNew = this.hasBegun && this.findUnseen(files).some(({ stats }) => !this.isKnown(stats));
    return hasNew ? listSteadily(list, files) : files;
  }

  /** Lists the files, and watches just the folders that are there now. */
  private walk(): Sibling[] {
    const files: Sibling[] = [];
    const gone = new Set(this.watched.keys());
    // Later files are read in the order of their times, so a poll need not sort the names.
    for (const entry of walkFolder(this.name, this.recurses, this.hasBegun ? (names) => names : undefined)) {
      if (entry.kind === "file") files.push(entry);
      else if (entry.kind === "trouble") this.report(entry.path, entry.error);
      else if (!gone.delete(entry.path)) this.watch(entry.path);
    }
    for (const folder of gone) {
      this.watched.get(folder)?.();
      this.watched.delete(folder);
    }
    return files;
  }

  private watch(folder: string): void {
    const stop = watchPath(folder, (name, isRename) => {
      const path = name && join(folder, name);
      if (!isRename && this.outputs.has(path ?? "")) return;
      this.changed.add(isRename ? null : path);
      this.lookSoon(() => this.lookAtChanged());
    });
    this.watched.set(folder, stop);
  }

  /** An empty file cannot be judged yet, and loses nothing by waiting. */
  private findUnseen(files: Sibling[]): Sibling[] {
    const open = new Set(this.logs.map((log) => log.id));
    return files.filter(({ stats }) => !open.has(stats.id) && stats.size !== (this.passedOver.get(stats.id) ?? 0));
  }

  /** A listing can miss a file that is being renamed, and forgetting it then would replay it. */
  private forgetUnlisted(): void {
    const now = Date.now();
    for (const id of this.names.keys()) this.listedAt.set(id, now);
    for (const [id, time] of this.listedAt) {
      if (this.lookedAt - time < ABSENCE_MS) continue;
      this.listedAt.delete(id);
      this.passedOver.delete(id);
    }
  }

  /** Returns false, and leaves the file, if it is a rotated one that has moved on since it was listed. */
  private open({ path: name, stats }: Sibling, onNewFile: (name: string, file: LogFile) => void): boolean {
    const file = openUnlessGone(name);
    const hasMoved = this.hasBegun && file?.stats.id !== stats.id;
    if (hasMoved && this.logs.some((log) => isBeside(name, log.name, isRotatedName))) {
      file?.close();
      return false;
    }
    if (file === undefined) return true;
    this.names.set(file.stats.id, name);
    this.listedAt.set(file.stats.id, Date.now());
    if (this.isKnown(file.stats)) file.close();
    else if (!isArchive(name, file.fd) && isTextFile(file.fd, file.stats.size)) onNewFile(name, file);
    else this.passOver(file);
    return true;
  }

  private passOver(file: LogFile): void {
    this.passedOver.set(file.stats.id, file.stats.size);
    file.close();
  }
}

/** Whether the file is in the log's folder, and has a name of that kind. */
function isBeside(path: string, logPath: string, isNamed: (name: string, logName: string) => boolean): boolean {
  return isNamed(basename(path), basename(logPath)) && dirname(path) === dirname(logPath);
}

/** An archive cannot be followed. Its name counts too, since one that is still being written may have no bytes yet. */
export function isArchive(path: string, fd: number): boolean {
  return ARCHIVE_NAME.test(path) || isPacked(readAt(fd, 0, PACKING_BYTES));
}

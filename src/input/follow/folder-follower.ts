import { closeSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt } from "../../support/errors.js";
import { findCompression } from "../decompress.js";
import { sniffEncoding } from "../encoding.js";
import { readAt } from "../read-at.js";
import { Follower } from "./follower.js";
import { identify, type OpenFile, OpenLog, openFile, type StartFinder } from "./open-log.js";
import { isCopyName, isRotatedName, listFiles, oldestFirst } from "./siblings.js";
import { watchPath } from "./watch.js";

const ABSENCE_MS = 5000;
const SNIFFED_BYTES = 1024;
const ARCHIVE_NAME = /\.(?:gz|bz2|xz|zst|zip|lz4|Z)$/;

/** Follows the text files of one folder. It knows them by inode, so a file that is only renamed is not read again. */
export class FolderFollower extends Follower {
  readonly members: string[];
  /** The name that each file had at the last look. */
  private names = new Map<string, string>();
  private readonly listedAt = new Map<string, number>();
  /** Binary files and copies, with the size at which they were passed over. */
  private readonly passedOver = new Map<string, number>();
  private readonly changed = new Set<string | null>();
  private readonly stopWatching: (() => void) | undefined;

  constructor(path: string, findStart: StartFinder) {
    readdirSync(path);
    super(path);
    this.stopWatching = watchPath(path, (name, isRename) => {
      this.changed.add(isRename ? null : name);
      this.lookSoon(() => this.lookAtChanged());
    });
    this.list((name, file) => this.add(new OpenLog(name, file, findStart(file.fd, file.stats.size))));
    this.members = [...this.names.values()].filter(
      (name) => this.logs.some((log) => log.name === name) || isEmpty(name),
    );
  }

  protected discover(): void {
    const before = this.names;
    this.list((name, file) => {
      const isCopy = this.logs.some((log) => isCopyName(basename(name), basename(log.name)) && log.opensWith(file));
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
    this.stopWatching?.();
  }

  /** A rotated file that was never seen is older than what its log holds now, so it is read first. */
  private placeFor(name: string): number {
    const index = this.logs.findIndex(
      (log) => this.hasItsName(log) && isRotatedName(basename(name), basename(log.name)),
    );
    return index < 0 ? this.logs.length : index;
  }

  private hasItsName(log: OpenLog): boolean {
    return this.names.get(log.id ?? "") === log.name;
  }

  /** A write to a known file costs one look at that file, not one at the whole folder. */
  private lookAtChanged(): void {
    const changed = [...this.changed].map((name) => name && join(this.name, name));
    this.changed.clear();
    if (changed.every((name) => this.logs.some((log) => log.name === name && this.hasItsName(log)))) {
      this.lookAt(
        this.logs.filter((log) => changed.includes(log.name)),
        true,
      );
    } else this.look(true);
  }

  private list(onNewFile: (name: string, file: OpenFile) => void): void {
    const entries = listFiles(this.name, (name) => !name.startsWith(".") && !ARCHIVE_NAME.test(name));
    this.names = new Map(entries.map(({ path, stats }) => [identify(stats), path]));
    this.forgetUnlisted();
    const open = new Set(this.logs.map((log) => log.id));
    // An empty file cannot be judged yet, and loses nothing by waiting.
    const unseen = entries.filter(
      ({ stats }) => !open.has(identify(stats)) && stats.size !== (this.passedOver.get(identify(stats)) ?? 0),
    );
    // Truncations first, so that each log claims its copy.
    if (unseen.length > 0) this.lookAt(this.logs, true);
    for (const { path } of unseen.sort(oldestFirst)) this.guarded(path, () => this.open(path, onNewFile));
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

  private open(name: string, onNewFile: (name: string, file: OpenFile) => void): void {
    if (!statSync(name, { throwIfNoEntry: false })) return;
    const file = openFile(name);
    this.names.set(identify(file.stats), name);
    this.listedAt.set(identify(file.stats), Date.now());
    if (this.isKnown(file.stats)) closeSync(file.fd);
    else if (isText(file)) onNewFile(name, file);
    else this.passOver(file);
  }

  private passOver({ fd, stats }: OpenFile): void {
    this.passedOver.set(identify(stats), stats.size);
    closeSync(fd);
  }
}

function isEmpty(path: string): boolean {
  return attempt(() => statSync(path).size) === 0;
}

/** Judged by its start, or by its end if it starts with the hole that copytruncate can leave. */
function isText({ fd, stats }: OpenFile): boolean {
  const head = readAt(fd, 0, SNIFFED_BYTES);
  if (findCompression(head)) return false;
  if (sniffEncoding(head) !== "utf-8") return true;
  const hasHole = head.length > 4 && head.readUInt32LE(0) === 0;
  const sample = (hasHole ? readAt(fd, Math.max(0, stats.size - SNIFFED_BYTES), SNIFFED_BYTES) : head).toString(
    "latin1",
  );
  const text = hasHole ? sample.replace(/^\0+/, "") : sample;
  const controls = text.match(/[\x01-\x06\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return !text.includes("\0") && controls <= text.length / 20 && (!hasHole || text.includes("\n"));
}

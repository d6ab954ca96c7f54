import { attempt } from "../../support/errors.js";
import { returnBuffer, takeBuffer } from "../chunks.js";
import type { FileStats } from "../file-stats.js";
import type { Start } from "../last-lines.js";
import type { OwnOutput } from "../own-output.js";
import type { InputEvent, Source } from "../source.js";
import { LogFile } from "./log-file.js";
import { OpenLog } from "./open-log.js";
import { keepOlder, keepOpen, openRotatedFiles, wasChangedSince } from "./rotated-files.js";
import { isCopyName, listSiblings } from "./siblings.js";
import { POLL_MS, pollEvery } from "./watch.js";

export interface FollowOptions {
  /** Where to begin in a file that is there at the start. */
  findStart(fd: number, size: number): Start;
  pollMs?: number;
  ownOutput?: OwnOutput;
}

/** How long a file that has lost its name is kept open after it last grew, for a writer that still has it. */
const LINGER_MS = 5 * 60_000;
const MAX_LINGERING = 16;
/** How long a new file waits for the old one's last line to be finished. */
const LAST_LINE_WAIT_MS = 1000;

/**
 * Reads logs as they grow. Looking and reading are apart: looks go on while the consumer is blocked, and each file
 * found is kept in `logs` until it has been read. File calls are synchronous, so that a look is one step.
 * A subclass says which files to follow.
 */
export abstract class Follower implements Source {
  readonly pace = "followed";
  /** Of two with the same name, the older comes first. */
  protected logs: OpenLog[] = [];
  protected lookedAt = Date.now();
  private readonly troubles: InputEvent[] = [];
  private readonly reported = new Set<string>();
  private readonly stopPolling: () => void;
  private pendingLook: NodeJS.Immediate | undefined;
  private wake: (() => void) | undefined;
  private hasNews = true;
  private isStopping = false;

  constructor(
    readonly name: string,
    protected readonly options: FollowOptions,
  ) {
    this.stopPolling = pollEvery(options.pollMs ?? POLL_MS, () => this.look(false));
  }

  get size(): number {
    return this.logs.reduce((sum, log) => sum + Math.max(0, log.size - log.position), 0);
  }

  /** Finds new files. */
  protected abstract discover(): void;
  /** Whether the file is still where it is looked for. */
  protected abstract isListed(log: OpenLog): boolean;
  /** Whether it is the file that its name leads to, not one that was rotated away. */
  protected abstract hasItsName(log: OpenLog): boolean;
  protected abstract unwatch(): void;

  async *events(): AsyncIterable<InputEvent> {
    try {
      for (let isFirst = true; this.hasNews || !this.isStopping; isFirst = false) {
        if (!this.hasNews) await new Promise<void>((resolve) => this.wakeWith(resolve));
        this.hasNews = false;
        yield* this.troubles.splice(0);
        yield* this.readLogs();
        if (isFirst) yield { kind: "caught-up" };
      }
    } finally {
      this.stop();
      for (const log of this.logs) attempt(() => log.close());
    }
  }

  /** Takes one last look. The events end once what it found has been read. */
  stop(): void {
    if (this.isStopping) return;
    this.look(true);
    this.isStopping = true;
    this.stopPolling();
    clearImmediate(this.pendingLook);
    this.unwatch();
    this.notify();
  }

  /** Many events in a row make one look. */
  protected lookSoon(look = (): void => this.look(true)): void {
    this.pendingLook ??= setImmediate(() => {
      this.pendingLook = undefined;
      look();
    });
  }

  /** `isThorough` compares the bytes even if size and time are unchanged. */
  protected look(isThorough: boolean): void {
    if (this.isStopping) return;
    const startedAt = Date.now();
    this.guarded(this.name, () => this.discover());
    this.lookAt(this.logs, isThorough);
    this.lookedAt = startedAt;
    for (const log of this.logs) if (this.hasItsName(log)) log.namedAt = startedAt;
    if (this.logs.some((log) => log.replacedAt !== undefined || this.hasExpired(log))) this.notify();
  }

  /** The newest first: whatever a writer put in the old file before it moved on is then seen in the same look. */
  protected lookAt(logs: OpenLog[], isThorough: boolean): void {
    for (const log of logs.toReversed()) {
      log.failure = this.guarded(log.name, () => {
        const emptySince = log.size === 0 ? log.file?.stats.mtimeMs : undefined;
        if (!log.look(isThorough)) this.restart(log);
        // An empty file shows no sign of having been filled, copied and truncated, except its time.
        else if (emptySince !== undefined && emptySince !== log.file?.stats.mtimeMs && this.hasItsName(log))
          this.addMissedFiles(log);
      });
      if (log.position < log.size) this.notify();
    }
  }

  /** The file was truncated or rewritten. What we had not read of it may still be in the copy that logrotate made. */
  protected restart(log: OpenLog): OpenLog {
    const hadItsName = this.hasItsName(log);
    const next = log.restart();
    const copy = this.findCopy(log, next.file?.path ?? log.name);
    if (copy) {
      log.moveTo(copy);
      next.arrival = { kind: "truncated", lostBytes: 0 };
    }
    log.replacedAt = 0;
    this.add(next);
    if (hadItsName) this.addMissedFiles(next);
    return next;
  }

  /** `file` has appeared under the name that `previous` had. */
  protected succeed(previous: OpenLog, file: LogFile, wasSeenMissing: boolean): OpenLog {
    this.lookAt([previous], true);
    // Editors and rsync save by renaming a longer copy over the file.
    const mayBeSaved = !wasSeenMissing && previous.isUnlinked && this.logs.includes(previous);
    if (mayBeSaved && previous.size > 0 && previous.isContinuedBy(file.fd)) {
      previous.moveTo(file);
      return previous;
    }
    const next = this.addSuccessor(previous, file);
    this.addMissedFiles(next);
    return next;
  }

  protected addSuccessor(previous: OpenLog, file: LogFile): OpenLog {
    previous.grewAt = Date.now();
    previous.replacedAt = previous.isUnlinked ? 0 : Date.now();
    const next = new OpenLog(previous.name, file);
    next.arrival = { kind: "rotated", lostBytes: 0 };
    next.namedAt = previous.namedAt;
    this.add(next);
    return next;
  }

  /** Two rotations between two looks leave a file that never was ours, under a rotated name. The oldest comes first. */
  protected openMissedFiles({ name, namedAt }: OpenLog): LogFile[] {
    const files = openRotatedFiles(
      name,
      (stats) => wasChangedSince(stats, namedAt) && !this.isKnown(stats),
      (path, error) => this.report(path, error),
    );
    return keepOpen(files, (file) => !this.logs.some((log) => log.name === name && log.isCopiedBy(file)));
  }

  /** Puts before `newest` the missed files that are older. If it has been rotated too, the next look finds the rest. */
  protected addMissedFiles(newest: OpenLog): void {
    for (const file of keepOlder(this.openMissedFiles(newest), newest)) {
      const missed = new OpenLog(newest.name, file);
      missed.replacedAt = 0;
      missed.namedAt = newest.namedAt;
      missed.arrival = newest.arrival;
      newest.arrival = { kind: missed.arrival?.kind ?? "truncated", lostBytes: 0 };
      this.add(missed, this.logs.indexOf(newest));
    }
  }

  protected add(log: OpenLog, index = this.logs.length): void {
    this.logs.splice(index, 0, log);
    this.notify();
  }

  /** Whether the file has been read, was there before following began, or is our own output. */
  protected isKnown(stats: FileStats): boolean {
    return this.findLog(stats.id) !== undefined || this.options.ownOutput?.includes(stats) === true;
  }

  protected findLog(id: string): OpenLog | undefined {
    return this.logs.find((log) => log.id === id);
  }

  /** A failure is returned, reported once, and tried again at the next look. */
  protected guarded(name: string, work: () => void): unknown {
    try {
      work();
      return undefined;
    } catch (error) {
      this.report(name, error);
      return error;
    }
  }

  protected report(name: string, error: unknown): void {
    const key = `${name}\n${error}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.troubles.push({ kind: "trouble", name, error });
    this.notify();
  }

  private findCopy(log: OpenLog, logPath: string): LogFile | undefined {
    for (const { path, stats } of listSiblings(logPath, isCopyName).reverse()) {
      const isRecent = stats.ctimeMs > this.lookedAt - LINGER_MS;
      const file = isRecent && !this.isKnown(stats) ? attempt(() => new LogFile(path)) : undefined;
      if (file && log.isCopiedBy(file)) return file;
      file?.close();
    }
    return undefined;
  }

  /** Reads each log up to its size at one moment, so that lines keep their order and a busy log starves no other. */
  private async *readLogs(): AsyncIterable<InputEvent> {
    const waiting = new Set<string>();
    for (const [log, size] of this.logs.map((each) => [each, each.size] as const)) {
      if (waiting.has(log.name)) continue;
      if (log.arrival) yield { ...log.arrival, origin: log };
      log.arrival = undefined;
      if (log.position < size) yield* this.readLog(log, size);
      if (log.replacedAt === undefined && !this.hasExpired(log)) continue;
      const mayFinishLine =
        log.isInMidLine && !this.isStopping && Date.now() - (log.replacedAt ?? 0) < LAST_LINE_WAIT_MS;
      if (log.position < log.size || mayFinishLine) waiting.add(log.name);
      else yield this.settle(log);
    }
  }

  private async *readLog(log: OpenLog, size: number): AsyncIterable<InputEvent> {
    const buffer = takeBuffer();
    while (log.position < Math.min(size, log.size)) {
      let bytes: Buffer | undefined;
      log.failure = this.guarded(log.name, () => {
        bytes = log.read(buffer, Math.min(size, log.size));
        if (bytes === undefined && !log.look(true)) this.restart(log);
      });
      if (bytes === undefined) break;
      yield { kind: "data", origin: log, bytes };
      // Lets looks, timers and the output run between the reads of a big file.
      if (log.position < size) await new Promise(setImmediate);
    }
    returnBuffer(buffer);
  }

  private settle(log: OpenLog): InputEvent {
    log.replacedAt = undefined;
    if (!this.hasExpired(log)) return { kind: "settled", origin: log };
    this.logs = this.logs.filter((other) => other !== log);
    attempt(() => log.close());
    return { kind: "end", origin: log };
  }

  private hasExpired(log: OpenLog): boolean {
    if (log.file === undefined) return true;
    if (this.isListed(log)) return false;
    const newer = this.logs.slice(this.logs.indexOf(log) + 1).filter(({ name }) => name === log.name);
    return Date.now() - log.grewAt > LINGER_MS || newer.length > MAX_LINGERING;
  }

  private wakeWith(wake: () => void): void {
    this.wake = wake;
  }

  private notify(): void {
    this.hasNews = true;
    this.wake?.();
    this.wake = undefined;
  }
}

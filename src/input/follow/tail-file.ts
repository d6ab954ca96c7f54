import { statSync } from "node:fs";
import { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { Byte, NO_BYTES } from "../../support/bytes.js";
import { describeError, errorCode } from "../../support/errors.js";
import type { InputEvent, Origin } from "../source.js";
import { FileFollower } from "./file-follower.js";
import { checkTailFileOptions, type TailFileOptions } from "./tail-file-options.js";

/** What `quit()` reads for a consumer that has stopped reading; the rest waits in the file for it. */
const MAX_UNREAD_AT_QUIT = 16 * 1024 * 1024;

/** A stream of what is appended to a file, across rotation. It can stand in for @logdna/tail-file. */
export class TailFile extends Readable {
  readonly #filename: string;
  readonly #options: TailFileOptions;
  readonly #decoder: StringDecoder | undefined;
  #follower: FileFollower | undefined;
  #pollTimer: NodeJS.Timeout | undefined;
  readonly #destinations = new Set<NodeJS.WritableStream>();
  #failures = 0;
  /** Whether the consumer has asked for more since the last push. */
  #isWanted = false;
  #resumeReading: (() => void) | undefined;
  #quitting: Promise<void> | undefined;
  #settleQuit: (() => void) | undefined;
  /** Emitted after the data, since a consumer such as `pipeline` reads nothing after an error. */
  #error: Error | undefined;
  /** The newest file that has been read from, and how far. */
  #origin: Origin | undefined;
  #position = 0;
  #isInMidLine = false;
  /** What a writer added to a file after its rotation, kept until it can go between two lines. */
  #lateBytes = NO_BYTES;

  constructor(filename: string, options: TailFileOptions = {}) {
    checkTailFileOptions(filename, options ?? {});
    super(options);
    this.#filename = filename;
    this.#options = options ?? {};
    const encoding = this.#options.readStreamOpts?.encoding;
    this.#decoder = encoding ? new StringDecoder(encoding) : undefined;
  }

  /** Begins following. Rejects if the file cannot be opened. */
  async start(): Promise<void> {
    if (this.#follower || this.#quitting) return;
    const { startPos } = this.#options;
    let isPastEnd = false;
    const findStart = (_fd: number, size: number): { position: number } => {
      isPastEnd = (startPos ?? 0) > size;
      this.#position = isPastEnd ? 0 : (startPos ?? size);
      return { position: this.#position };
    };
    this.#follower = new FileFollower(this.#filename, { findStart, pollMs: this.#pollMs });
    if (isPastEnd) this.#announce("truncated", "The file is shorter than startPos; reading from its start");
    this.#pollAfter(this.#pollMs);
    // Waits a turn, so that a listener added after `await start()` misses nothing.
    setImmediate(() => this.#pump(this.#follower as FileFollower).catch((error) => this.destroy(error)));
  }

  /** Reads what is left and ends the stream: the data, then `error` if one is given, `end` and `close`. Always settles. */
  quit(error?: Error): Promise<void> {
    if (error && this.#error === undefined) {
      this.#error = error;
      this.prependOnceListener("end", () => this.#emitError());
    }
    this.#quitting ??= new Promise((resolve) => {
      this.#settleQuit = resolve;
      clearTimeout(this.#pollTimer);
      this.#follower?.stop();
      this.#resumeReading?.();
      if (this.destroyed) resolve();
      else if (this.#follower === undefined) this.#finish();
    });
    return this.#quitting;
  }

  override pipe<T extends NodeJS.WritableStream>(destination: T, options?: { end?: boolean }): T {
    this.#destinations.add(destination);
    return super.pipe(destination, options);
  }

  override unpipe(destination?: NodeJS.WritableStream): this {
    if (destination) this.#destinations.delete(destination);
    else this.#destinations.clear();
    return super.unpipe(destination);
  }

  override _read(): void {
    this.#isWanted = true;
    this.#resumeReading?.();
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    clearTimeout(this.#pollTimer);
    this.#follower?.stop();
    this.#resumeReading?.();
    this.#settleQuit?.();
    callback(error);
  }

  get #pollMs(): number {
    return this.#options.pollFileIntervalMs || 1000;
  }

  get #hasConsumer(): boolean {
    return this.readableFlowing === true || this.listenerCount("data") + this.listenerCount("readable") > 0;
  }

  /** A pipe or an iterator comes back for the rest by itself; a `data` listener that was paused may never. */
  get #isPausedByHand(): boolean {
    return this.isPaused() && this.#destinations.size === 0 && this.listenerCount("readable") === 0;
  }

  async #pump(follower: FileFollower): Promise<void> {
    for await (const event of follower.events()) {
      if (this.destroyed) return;
      this.#handle(event);
      while (this.#isBlocked()) {
        if (!this.#hasConsumer) this.#emitError();
        this.#settleQuit?.();
        await new Promise<void>((resolve) => {
          this.#resumeReading = resolve;
        });
      }
    }
    if (!this.destroyed) this.#finish();
  }

  #isBlocked(): boolean {
    const limit = this.#quitting ? MAX_UNREAD_AT_QUIT : Math.max(1, this.readableHighWaterMark);
    return !this.destroyed && this.readableLength >= limit && !this.#isWanted;
  }

  #handle(event: InputEvent): void {
    if (event.kind === "data") this.#take(event.origin, event.bytes);
    else if (event.kind === "rotated" || event.kind === "truncated") {
      [this.#origin, this.#position, this.#isInMidLine] = [event.origin, 0, false];
      if (event.kind === "rotated")
        this.#announce("renamed", "The file was replaced; reading the new one from its start");
      else this.#announce("truncated", "The file was truncated; reading from its start");
    } else if (event.kind === "trouble") {
      const message = `Could not read ${event.name}: ${describeError(event.error)}`;
      this.emit("tail_error", Object.assign(new Error(message), { code: "ETAIL", meta: { actual: event.error } }));
    } else if (event.kind === "caught-up") this.#emitFlush();
  }

  #take(origin: Origin, bytes: Buffer): void {
    this.#origin ??= origin;
    if (origin === this.#origin || origin === this.#follower?.current) {
      this.#origin = origin;
      this.#position = (origin as FileFollower["current"]).position;
      this.#isInMidLine = bytes.at(-1) !== Byte.LineFeed;
      this.#send(bytes);
    } else this.#lateBytes = Buffer.concat([this.#lateBytes, bytes]);
    if (!this.#isInMidLine) this.#sendLateBytes(this.#lateBytes.lastIndexOf(Byte.LineFeed) + 1);
    this.#emitFlush();
  }

  #sendLateBytes(count: number): void {
    this.#send(this.#lateBytes.subarray(0, count));
    this.#lateBytes = this.#lateBytes.subarray(count);
  }

  #send(bytes: Buffer): void {
    const size = this.#options.readStreamOpts?.highWaterMark || 64 * 1024;
    for (let at = 0; at < bytes.length; at += size) {
      const chunk = Buffer.from(bytes.subarray(at, at + size));
      this.#isWanted = false;
      this.push(this.#decoder ? this.#decoder.write(chunk) : chunk);
    }
  }

  #finish(): void {
    this.#sendLateBytes(this.#lateBytes.length);
    this.#emitFlush();
    this.push(null);
    // A stream that is not being read never emits `end`; callers of @logdna/tail-file count on it all the same.
    setImmediate(() => {
      if (this.#hasConsumer) while (this.#isPausedByHand && this.read() !== null);
      else if (this.readableLength === 0) this.read();
      else this.emit("end");
      setImmediate(() => this.#settleQuit?.());
    });
  }

  #emitError(): void {
    const error = this.#error;
    this.#error = undefined;
    if (error) this.emit("error", error);
  }

  /** The follower would wait for a missing file for ever; this gives up as @logdna/tail-file does. */
  #pollAfter(milliseconds: number): void {
    this.#pollTimer = setTimeout(() => {
      const unreadable = this.#follower?.current.failure;
      try {
        statSync(this.#filename);
        if (unreadable) throw unreadable;
      } catch (error) {
        const isOver =
          (error !== unreadable && errorCode(error) !== "ENOENT") ||
          ++this.#failures >= (this.#options.maxPollFailures || 10);
        if (isOver) return void this.quit(error as Error);
        this.#pollAfter(this.#options.pollFailureRetryMs || 200);
        return this.#announce("retry", "The file is missing or unreadable; looking again", {
          attempts: this.#failures,
        });
      }
      this.#failures = 0;
      this.#pollAfter(this.#pollMs);
      if (this.#follower?.size === 0) this.#emitFlush();
    }, milliseconds);
  }

  #emitFlush(): void {
    this.emit("flush", { lastReadPosition: this.#position });
  }

  #announce(event: string, message: string, details = {}): void {
    this.emit(event, { message, filename: this.#filename, ...details, when: new Date() });
  }
}

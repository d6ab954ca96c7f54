import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { exitStatus } from "../process/exit-status.js";
import type { Invocation } from "../process/job-control.js";
import { CANNOT_UNPACK } from "../support/embedded.js";
import { attempt, errorCode } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { sleep } from "../support/sleep.js";
import { IS_MACOS, IS_WINDOWS } from "../support/system.js";

export interface Size {
  columns: number;
  rows: number;
}

export interface Pty {
  /** Settles when the program has taken it all. */
  write(keys: Buffer): Promise<void>;
  resize(size: Size): void;
  pause(): void;
  resume(): void;
  /** The program's exit status, after the last of its output. */
  exited: Promise<number>;
}

export interface Launch extends Invocation {
  size: Size;
  onOutput(bytes: Buffer): void;
}

/** The binding under node-pty 1.1.0, which package.json pins. */
interface Binding {
  fork(
    file: string,
    args: string[],
    env: string[],
    cwd: string,
    columns: number,
    rows: number,
    uid: number,
    gid: number,
    isUtf8: boolean,
    helper: string,
    onExit: (code: number, signal: number) => void,
  ): { fd: number; pty: string };
  resize(fd: number, columns: number, rows: number): void;
}

const RETRY_MS = 2;
/** A pseudo-terminal hands over at most 4 KiB a read, and a read this full means that more may be waiting. */
const FULL_READ = 2048;
const MAX_IN_BATCH = 64 * 1024;
const MAX_AFTER_EXIT = 1024 * 1024;

export function startPty(launch: Launch): Pty {
  if (IS_WINDOWS) return startConsole(load(lazy.pty), launch);
  return startUnixPty(load(lazy.ptyBinding) as Binding, launch);
}

function load<T>(optional: () => T): T {
  try {
    return optional();
  } catch (error) {
    if (errorCode(error) === CANNOT_UNPACK) throw error;
    throw new Error(
      "--wrap needs the optional package @lydell/node-pty, which is missing or does not run here. Install tspin again with optional dependencies",
    );
  }
}

/**
 * On the binding, because node-pty's own class drops what is unread 200 ms after the exit, blocks on a long paste,
 * and sets the terminal to UTF-8 only if it may also decode the output.
 */
function startUnixPty(binding: Binding, { words, env, size, onOutput }: Launch): Pty {
  let onExit = (_status: number): void => {};
  const ended = new Promise<number>((resolve) => {
    onExit = resolve;
  });
  const pairs = Object.entries(env).map((pair) => pair.join("="));
  const helper = IS_MACOS ? lazy.ptyFile("spawn-helper") : "";
  const { fd, pty } = binding.fork(
    words[0],
    words.slice(1),
    pairs,
    process.cwd(),
    size.columns,
    size.rows,
    -1,
    -1,
    true,
    helper,
    (code, signal) => onExit(exitStatus(code, signal)),
  );
  // Held open, since libuv takes a hang-up for the end even while there is output to read.
  const programSide = openSync(pty, constants.O_RDWR | constants.O_NOCTTY);
  const output = new (lazy.tty().ReadStream)(fd).on("error", () => {});
  // Each batch has a fixed cost, so a flood's reads are joined. What the stream has buffered must not be overtaken.
  output.on("data", (bytes: Buffer) => {
    const isFlood = bytes.length >= FULL_READ && output.readableLength === 0;
    onOutput(isFlood ? Buffer.concat([bytes, readAvailable(fd, MAX_IN_BATCH)]) : bytes);
  });
  const exited = ended.then((status) => {
    // `read` hands what the stream has buffered to the data listener.
    while (output.pause().read() !== null);
    onOutput(readAvailable(fd, MAX_AFTER_EXIT));
    closeSync(programSide);
    output.destroy();
    return status;
  });
  return {
    write: (keys) => writeAll(fd, keys, () => output.destroyed),
    resize: ({ columns, rows }) => output.destroyed || binding.resize(fd, columns, rows),
    pause: () => output.pause(),
    resume: () => output.resume(),
    exited,
  };
}

/** What can be read at once. Bounded, since a program, or a child that it left behind, may write for ever. */
function readAvailable(fd: number, limit: number): Buffer {
  const buffer = Buffer.allocUnsafe(limit);
  let length = 0;
  for (let count = 1; count > 0 && length < limit; length += count) {
    count = attempt(() => readSync(fd, buffer, length, limit - length, null)) ?? 0;
  }
  return buffer.subarray(0, length);
}

async function writeAll(fd: number, keys: Buffer, isClosed: () => boolean): Promise<void> {
  while (keys.length > 0 && !isClosed()) {
    try {
      keys = keys.subarray(writeSync(fd, keys));
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") return;
      await sleep(RETRY_MS);
    }
  }
}

function startConsole(library: ReturnType<typeof lazy.pty>, { words, env, size, onOutput }: Launch): Pty {
  const terminal = library.spawn(words[0], words.slice(1), { cols: size.columns, rows: size.rows, env });
  const decoder = new TextDecoder();
  terminal.onData((text) => onOutput(Buffer.from(text)));
  return {
    write: async (keys) => terminal.write(decoder.decode(keys, { stream: true })),
    resize: ({ columns, rows }) => terminal.resize(columns, rows),
    pause: () => terminal.pause(),
    resume: () => terminal.resume(),
    exited: new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve(exitCode))),
  };
}

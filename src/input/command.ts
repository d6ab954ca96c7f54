import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { exitStatus } from "../process/exit-status.js";
import {
  findDescriptor,
  findFamily,
  hasVariable,
  listProcesses,
  type ProcessEntry,
  signalAll,
} from "../process/process-tree.js";
import { attempt } from "../support/errors.js";
import { lazy } from "../support/lazy.js";
import { sleep } from "../support/sleep.js";
import { readPipeChunks } from "./chunks.js";
import type { InputEvent, Source } from "./source.js";
import { unpack } from "./unpack.js";

/** Marks the command's processes, so that one whose parent has ended is still found. */
const MARK_VARIABLE = "TSPIN_EXEC_PARENT";
const LOGIN_TOOLS = ["ssh", "sudo", "su", "doas"];
const GRACE_MS = 1000;

/** The `--exec` command. It stays in tspin's process group and on its terminal, so that it can ask for a password. */
export class Command {
  readonly source: Source;
  readonly status: Promise<number>;
  /** Settles when it has ended, and all that it wrote has been read. */
  readonly finished: Promise<unknown>;
  private readonly child: ChildProcess;

  constructor(command: string, readsStdin: boolean) {
    const pipe = openPipe();
    const output = pipe?.writer ?? "pipe";
    const env = { ...process.env, [MARK_VARIABLE]: String(process.pid) };
    this.child = spawn(command, { shell: true, env, stdio: [readsStdin ? "inherit" : "ignore", output, output] });
    if (pipe) closeSync(pipe.writer);
    this.status = once(this.child, "exit").then(([code, signal]) => exitStatus(code, signal));
    const chunks = pipe ? readPipeChunks(pipe.reader) : mergeOutput(this.child);
    let events = unpack({ origin: { name: command }, chunks });
    this.finished = new Promise((resolve) => {
      events = noteEnd(events, () => resolve(this.status.catch(() => {})));
    });
    this.source = { name: command, pace: "pipe", events: () => events };
  }

  /** Whether it is waiting for an answer from the terminal, and whether it runs a program that is apt to. */
  inspect(): { isAsking: boolean; isLogin: boolean } {
    const processes = this.findProcesses();
    const isLogin = processes.some(({ name }) => LOGIN_TOOLS.includes(name));
    // A program opens the terminal to ask. sudo keeps it open throughout, and hides its files from us anyway.
    const hasTerminal = processes.some(
      ({ pid, name }) => name !== "sudo" && findDescriptor(pid, "/dev/tty") !== undefined,
    );
    return { isAsking: hasTerminal || (isLogin && isReadingSecret()), isLogin };
  }

  /** Ends the command and all that it started: politely, then by force. */
  async stop(): Promise<void> {
    if (process.platform === "win32") {
      if (this.isRunning) spawnSync("taskkill", ["/pid", String(this.child.pid), "/t", "/f"]);
      return;
    }
    let pids = this.findProcesses().map(({ pid }) => pid);
    signalAll(pids, "SIGTERM");
    for (const deadline = Date.now() + GRACE_MS; pids.length > 0 && Date.now() < deadline; ) {
      await sleep(10);
      pids = this.findProcesses(pids).map(({ pid }) => pid);
    }
    signalAll(pids, "SIGKILL");
  }

  private get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** A daemon that has left both the family and the group, such as ssh's connection sharing, is not ours to end. */
  private findProcesses(known: number[] = []): ProcessEntry[] {
    const all = listProcesses();
    const ownGroup = all.find(({ pid }) => pid === process.pid)?.group;
    const isOurs = ({ pid, group }: ProcessEntry): boolean =>
      known.includes(pid) ||
      (pid === this.child.pid && this.isRunning) ||
      (group === ownGroup && hasVariable(pid, `${MARK_VARIABLE}=${process.pid}`));
    return [...new Set(all.filter(isOurs).flatMap(({ pid }) => findFamily(pid, all)))];
  }
}

async function* noteEnd(events: AsyncIterable<InputEvent>, onEnd: () => void): AsyncIterable<InputEvent> {
  try {
    yield* events;
  } finally {
    onEnd();
  }
}

/** One real pipe for stdout and stderr keeps their order. Node's own are sockets, on which `> /dev/stderr` fails. */
function openPipe(): { reader: number; writer: number } | undefined {
  const folder =
    process.platform === "linux" ? attempt(() => mkdtempSync(join(lazy.os().tmpdir(), "tspin-"))) : undefined;
  if (folder === undefined) return undefined;
  const path = join(folder, "pipe");
  spawnSync("mkfifo", [path]);
  const pipe = attempt(() => ({
    reader: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
    writer: openSync(path, "w"),
  }));
  rmSync(folder, { recursive: true });
  return pipe;
}

/** A password is read as a whole line, with echo off. */
function isReadingSecret(): boolean {
  const { stdout } = spawnSync("stty", ["-a"], { encoding: "utf8", stdio: [1, "pipe", "ignore"] });
  const modes = stdout?.split(/\s+/) ?? [];
  return modes.includes("-echo") && modes.includes("icanon");
}

function mergeOutput(child: ChildProcess): AsyncIterable<Buffer> {
  const merged = new (lazy.stream().PassThrough)();
  child.stdout?.pipe(merged, { end: false });
  child.stderr?.pipe(merged, { end: false });
  child.on("close", () => merged.end());
  return merged;
}

import { type ChildProcess, spawnSync } from "node:child_process";
import { once } from "node:events";
import { exitStatus } from "../process/exit-status.js";
import { isTerminal } from "../process/is-terminal.js";
import {
  findFamily,
  findOffset,
  listProcesses,
  type ProcessEntry,
  readEnvironments,
  signalAll,
} from "../process/process-tree.js";
import { sleep } from "../support/sleep.js";
import { IS_WINDOWS, KEYBOARD_PATH } from "../support/system.js";
import { spawnWithOnePipe } from "./command-output.js";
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
    const env = { ...process.env, [MARK_VARIABLE]: String(process.pid) };
    const { child, chunks } = spawnWithOnePipe(command, readsStdin ? "inherit" : "ignore", env);
    this.child = child;
    this.status = once(child, "exit").then(([code, signal]) => exitStatus(code, signal));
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
    const pids = processes.filter(({ name }) => name !== "sudo").map(({ pid }) => pid);
    const hasTerminal = findOffset(pids, KEYBOARD_PATH) !== undefined;
    return { isAsking: hasTerminal || (isLogin && isReadingSecret()), isLogin };
  }

  /** Ends the command and all that it started: politely, then by force. */
  async stop(): Promise<void> {
    if (IS_WINDOWS) {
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
    const roots = [...known, ...this.findInGroup(all), ...(this.isRunning && this.child.pid ? [this.child.pid] : [])];
    return [...new Set(roots.flatMap((pid) => findFamily(pid, all)))];
  }

  /** Where tspin is a whole job by itself, a younger orphan whose environment is hidden can only be the command's. */
  private findInGroup(all: ProcessEntry[]): number[] {
    const ownGroup = all.find(({ pid }) => pid === process.pid)?.group;
    const members = all.filter(({ group }) => group === ownGroup);
    const environments = readEnvironments(members.map(({ pid }) => pid));
    const isWholeJob = ownGroup === process.pid && isTerminal(1);
    const isOurs = ({ pid, parent }: ProcessEntry): boolean => {
      const environment = environments.get(pid) ?? [];
      if (environment.includes(`${MARK_VARIABLE}=${process.pid}`)) return true;
      const isHidden = !environment.some((word) => word.startsWith("PATH="));
      const isOrphan = pid !== process.pid && !members.some((member) => member.pid === parent);
      return isWholeJob && isHidden && isOrphan && pid > (this.child.pid ?? pid);
    };
    return members.filter(isOurs).map(({ pid }) => pid);
  }
}

async function* noteEnd(events: AsyncIterable<InputEvent>, onEnd: () => void): AsyncIterable<InputEvent> {
  try {
    yield* events;
  } finally {
    onEnd();
  }
}

/** A password is read as a whole line, with echo off. */
function isReadingSecret(): boolean {
  const { stdout } = spawnSync("stty", ["-a"], { encoding: "utf8", stdio: [1, "pipe", "ignore"] });
  const modes = stdout?.split(/\s+/) ?? [];
  return modes.includes("-echo") && modes.includes("icanon");
}

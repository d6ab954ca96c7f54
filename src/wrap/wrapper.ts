import { spawnSync } from "node:child_process";
import type { Sink } from "../output/sink.js";
import { findProgram } from "../process/find-program.js";
import { asForegroundJob, type Invocation } from "../process/job-control.js";
import { attempt } from "../support/errors.js";
import { IS_WINDOWS } from "../support/system.js";
import { type Pty, type Size, startPty } from "./pty.js";
import type { Session } from "./session.js";
import { TerminalModes } from "./terminal-modes.js";
import type { Trace } from "./trace.js";

const END_OF_INPUT = Buffer.from("\x04");
/** Above this, a status stands for a signal. */
const HIGHEST_OWN_STATUS = 128;
/** With these set, iTerm's shell integration would send its marks from inside the wrapper as well. */
const ITERM_VARIABLE = /^ITERM_/;

/** Joins the user's terminal to a program on a pseudo-terminal, with a session in between. */
export class Wrapper {
  private readonly isInteractive = process.stdin.isTTY === true;
  private readonly modes = new TerminalModes();
  private hasEnded = false;

  constructor(
    private readonly session: Session,
    private readonly stdout: Sink,
    private readonly trace: Trace | undefined,
  ) {}

  /** Returns the program's exit status, once all of its output has been written. */
  async run(words: string[]): Promise<number> {
    const pty: Pty = startPty({
      ...this.invocationOf(words),
      size: terminalSize(),
      onOutput: (bytes) => {
        if (this.hasEnded) return;
        this.trace?.("OUT", bytes);
        this.modes.follow(bytes);
        this.session.output(bytes);
        const room = this.stdout.ready();
        if (room) this.holdBack(pty, room);
      },
    });
    this.takeTerminal();
    this.forwardSignals(pty);
    this.forwardKeys(pty).catch(() => {});
    const status = await pty.exited;
    await this.endOutput(status > HIGHEST_OWN_STATUS);
    return status;
  }

  /** For when we end before the program does. */
  abandon(): Promise<void> {
    return this.endOutput(true);
  }

  restoreTerminal(): void {
    if (this.isInteractive) attempt(() => process.stdin.setRawMode(false));
  }

  /** A program that ends by itself leaves the terminal as it means to. One that is cut short has had no chance. */
  private async endOutput(isCutShort: boolean): Promise<void> {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.session.end();
    if (isCutShort && process.stdout.isTTY) this.stdout.write(Buffer.from(this.modes.undo()));
    await this.stdout.drain();
  }

  private holdBack(pty: Pty, room: Promise<void>): void {
    pty.pause();
    this.session.stopClock();
    room.then(() => {
      pty.resume();
      this.session.startClock();
    });
  }

  /** Alone on a terminal, a program cannot be stopped; as a shell's job, Ctrl+Z works on it as it does without us. */
  private invocationOf(words: string[]): Invocation {
    const env = childEnvironment();
    if (IS_WINDOWS) return { words: [findProgram(words[0]) ?? words[0], ...words.slice(1)], env };
    return this.isInteractive ? asForegroundJob({ words, env }, "parent") : { words, env };
  }

  private takeTerminal(): void {
    if (!this.isInteractive) return;
    process.stdin.setRawMode(true);
    // Node's raw mode still turns LF into CR LF, which misplaces the cursor of a full-screen program.
    if (!IS_WINDOWS) spawnSync("stty", ["-opost"], { stdio: ["inherit", "ignore", "ignore"] });
  }

  private async forwardKeys(pty: Pty): Promise<void> {
    let endsLine = true;
    for await (const keys of process.stdin as AsyncIterable<Buffer>) {
      const taken = pty.write(keys);
      this.trace?.("IN", keys);
      this.session.input(keys);
      endsLine = /[\r\n]/.test(keys.toString("latin1", keys.length - 1));
      await taken;
    }
    // In mid-line, the first only hands over what has been typed.
    await pty.write(endsLine ? END_OF_INPUT : Buffer.concat([END_OF_INPUT, END_OF_INPUT]));
  }

  private forwardSignals(pty: Pty): void {
    process.stdout.on("resize", () => pty.resize(terminalSize()));
    if (IS_WINDOWS || !this.isInteractive) return;
    process.on("SIGUSR2", async () => {
      await this.stdout.drain();
      this.restoreTerminal();
      // Returns when the user's shell continues us.
      process.kill(0, "SIGTSTP");
      this.takeTerminal();
      process.emit("SIGWINCH");
      await pty.write(Buffer.from("\n"));
    });
  }
}

function terminalSize(): Size {
  const terminal = [process.stdout, process.stderr].find(({ isTTY }) => isTTY);
  return { columns: terminal?.columns || 80, rows: terminal?.rows || 24 };
}

function childEnvironment(): NodeJS.ProcessEnv {
  const rename = (name: string): string => (ITERM_VARIABLE.test(name) ? `TSPIN_PARENT_${name}` : name);
  return Object.fromEntries(Object.entries(process.env).map(([name, value]) => [rename(name), value]));
}

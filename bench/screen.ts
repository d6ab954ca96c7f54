import { type IPty, spawn } from "@lydell/node-pty";
import xterm from "@xterm/headless";
import type { Command } from "./measure.js";

const SIZE = { cols: 160, rows: 50 };
export const PATIENCE_MS = 45_000;

/** A program on a pseudo-terminal, with an emulator that answers it and tells when its screen shows something. */
export class Screen {
  readonly startedAt: number;
  readonly pid: number;
  readonly exited: Promise<number>;
  private readonly pty: IPty;
  private readonly emulator = new xterm.Terminal({ ...SIZE, allowProposedApi: true });
  private onOutput = (_arrivedAt: number): void => {};

  constructor([program, ...args]: Command) {
    this.startedAt = performance.now();
    this.pty = spawn(program, args, SIZE);
    this.pid = this.pty.pid;
    this.pty.onData((data) => {
      const arrivedAt = performance.now();
      this.emulator.write(data, () => this.onOutput(arrivedAt));
    });
    this.emulator.onData((reply) => this.pty.write(reply));
    this.exited = new Promise((resolve) => this.pty.onExit(() => resolve(performance.now())));
  }

  get text(): string {
    const { active } = this.emulator.buffer;
    return Array.from({ length: SIZE.rows }, (_, row) => active.getLine(active.baseY + row)?.translateToString()).join(
      "\n",
    );
  }

  /** When the output arrived that made `isAwaited` true of the screen; NaN if none did in time. */
  until(isAwaited: (text: string) => boolean): Promise<number> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => finish(Number.NaN), PATIENCE_MS);
      const finish = (time: number): void => {
        clearTimeout(timer);
        this.onOutput = () => {};
        resolve(time);
      };
      // A frame comes in several reads. If part of one counted, its rest would pass for the answer to the next key.
      this.onOutput = (arrivedAt) =>
        !this.emulator.modes.synchronizedOutputMode && isAwaited(this.text) && finish(arrivedAt);
      this.onOutput(performance.now());
    });
  }

  type(keys: string): void {
    this.pty.write(keys);
  }

  /** The milliseconds from typing `keys` until the screen matches. */
  async time(keys: string, awaited: RegExp | ((text: string) => boolean)): Promise<number> {
    const typedAt = performance.now();
    this.type(keys);
    return (await this.until(awaited instanceof RegExp ? (text) => awaited.test(text) : awaited)) - typedAt;
  }

  async close(): Promise<void> {
    this.pty.kill("SIGKILL");
    await this.exited;
  }
}

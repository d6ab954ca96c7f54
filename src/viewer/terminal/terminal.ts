import type { ReadStream } from "node:tty";
import { copyOnThisMachine } from "../../process/clipboard.js";
import { handleStops } from "../../process/stop-job.js";
import { type Key, KeyDecoder } from "./key-decoder.js";
import { describeChanges, type Frame, type Size } from "./screen.js";

/** What the viewer needs of a terminal. */
export interface Display {
  readonly size: Size;
  draw(frame: Frame): void;
  /** The next frame is drawn whole. */
  forget(): void;
  copy(text: Buffer): void;
  suspend(): void;
}

export interface TerminalListener {
  onKeys(keys: Key[]): void;
  /** The window has another size, or has been someone else's. */
  onDisturbed(): void;
  onGone(): void;
}

/**
 * The other screen; no wrapping, so that a character which the terminal takes for wider cannot spoil the next row;
 * pastes in brackets; the wheel as arrow keys. The last is saved and restored, since many terminals have it on.
 */
const ENTER = "\x1b[?1049h\x1b[0m\x1b[?7l\x1b[?2004h\x1b[?1007s\x1b[?1007h";
const LEAVE = "\x1b[0m\x1b[?1007r\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";

/** The user's terminal, from when the viewer takes it until it is given back. */
export class Terminal implements Display {
  suspend = (): void => {};
  private shown: Frame | undefined;
  private isTaken = false;
  private isClosed = false;

  constructor(private readonly keyboard: ReadStream) {}

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  open({ onKeys, onDisturbed, onGone }: TerminalListener): void {
    const decoder = new KeyDecoder(onKeys);
    const redraw = (): void => {
      this.forget();
      onDisturbed();
    };
    this.keyboard.on("data", (bytes: Buffer) => decoder.push(bytes));
    this.keyboard.on("error", onGone).on("end", onGone);
    process.stdout.on("error", onGone).on("resize", redraw);
    process.on("exit", () => this.close());
    this.suspend = handleStops({
      onStop: () => this.giveBack(),
      onContinue: () => {
        this.take();
        redraw();
      },
    });
    this.take();
  }

  close(): void {
    this.giveBack();
    this.isClosed = true;
    this.keyboard.pause();
  }

  draw(frame: Frame): void {
    this.write(describeChanges(this.shown, frame));
    this.shown = frame;
  }

  forget(): void {
    this.shown = undefined;
  }

  copy(text: Buffer): void {
    this.write(`\x1b]52;c;${text.toString("base64")}\x07`);
    copyOnThisMachine(text);
  }

  private take(): void {
    if (this.isClosed) return;
    // After a stop that could not be caught, Node believes that the mode is still raw, and would not set it.
    if (this.isTaken) this.giveBack();
    this.keyboard.setRawMode(true);
    this.isTaken = true;
    this.write(ENTER);
  }

  private giveBack(): void {
    if (!this.isTaken) return;
    this.write(LEAVE);
    this.isTaken = false;
    this.keyboard.setRawMode(false);
  }

  private write(text: string): void {
    if (this.isTaken && text !== "") process.stdout.write(text);
  }
}

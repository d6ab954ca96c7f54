import { type CurrentLine, visibleText } from "../profiles/screen-line.js";

/** What a terminal sends by itself: cursor and device reports, focus changes, colour answers, mouse moves. */
const TERMINAL_REPORTS = /\x1b(?:\[[?>]?[\d;]*(?:[Rcnt]|\$y)|\[[IO]|\[<[\d;]*[Mm]|[\]P][^\x07\x1b]*(?:\x07|\x1b\\))/g;
const KEY_SEQUENCES = /\x1b(?:\[[ -?]*[@-~]|O.|.)?/gs;
const MAX_PENDING_LINES = 1000;

export function withoutReports(input: string): string {
  return input.replace(TERMINAL_REPORTS, "");
}

export function withoutKeySequences(keys: string): string {
  return keys.replace(KEY_SEQUENCES, "");
}

/** Tells the echo of what the user types from the program's output. */
export class EchoTracker {
  /** Submitted lines whose echo has not been seen, as after a paste. */
  private pending: string[] = [];
  private typed = "";
  /** A key has been pressed since the last line feed came. */
  private isTyping = false;

  /** False while no output could be an echo. */
  get isExpecting(): boolean {
    return this.isTyping || this.pending.length > 0;
  }

  input(keys: string): void {
    // Single keys come from a user who has seen the screen, so what was not echoed by now never will be.
    if (!this.isTyping && keys.length === 1) this.pending = [];
    this.isTyping = true;
    for (const key of withoutKeySequences(keys).replaceAll("\r\n", "\r")) {
      if (key === "\r" || key === "\n") this.submit();
      else if (key === "\x7f" || key === "\b") this.typed = this.typed.slice(0, -1);
      else if (key === "\x03" || key === "\x15") this.typed = "";
      else if (key >= " ") this.typed = this.typed.slice(-1000) + key;
    }
  }

  /** Takes output up to and including at most one line feed. */
  isEcho(piece: string): boolean {
    const text = visibleText(piece.replace(/\r*\n$/, "")).trim();
    const expected = this.pending[0] ?? this.typed.trim();
    if (!piece.endsWith("\n")) return this.isTyping || overlaps(text, expected);
    const wasTyping = this.isTyping;
    this.isTyping = false;
    // Enter's own echo ends the line that was typed, however it was edited. A pager's answer to a space is no echo.
    const isEcho =
      (wasTyping && this.pending.length > 0) ||
      (expected !== "" && text !== "" && (text.endsWith(expected) || expected.endsWith(text)));
    if (isEcho || expected === "") this.pending.shift();
    return isEcho;
  }

  /** After a list of completions, the shell draws the prompt and the typed text again. */
  isRedraw(line: CurrentLine): boolean {
    return this.typed.trim() !== "" && line.visible.includes(this.typed.trim());
  }

  private submit(): void {
    if (this.pending.length < MAX_PENDING_LINES) this.pending.push(this.typed.trim());
    this.typed = "";
  }
}

/** Whether `text` ends with some beginning of `expected`. */
function overlaps(text: string, expected: string): boolean {
  for (let length = Math.min(text.length, expected.length); length > 0; length--) {
    if (text.endsWith(expected.slice(0, length))) return true;
  }
  return false;
}

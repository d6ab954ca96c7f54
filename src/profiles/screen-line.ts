import { withoutSequences } from "../kernel/index.js";

const LONGEST_RAW_LINE = 4096;

/** The line that a session's cursor is on, or its end if it is very long. */
export class CurrentLine {
  raw = "";

  get visible(): string {
    return visibleText(this.raw.endsWith("\n") ? this.raw.slice(0, -1) : this.raw);
  }

  /** Takes output up to and including at most one line feed. */
  append(piece: string): void {
    this.raw = (this.raw + piece).slice(-LONGEST_RAW_LINE);
  }

  clear(): void {
    this.raw = "";
  }
}

/** Roughly what a terminal would show for one line of output: enough to recognise a banner or a prompt by. */
export function visibleText(raw: string): string {
  const text = raw.includes("\x1b") ? withoutSequences(Buffer.from(raw), true).toString() : raw;
  if (!/[\0\x07\b\r]/.test(text)) return text;
  const last =
    text
      .replace(/[\0\x07]/g, "")
      .split("\r")
      .findLast((part) => part !== "") ?? "";
  if (!last.includes("\b")) return last;
  const shown: string[] = [];
  for (const character of last) {
    if (character === "\b") shown.pop();
    else shown.push(character);
  }
  return shown.join("");
}

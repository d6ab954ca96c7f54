// Node's readline holds Esc for half a second, to see whether a sequence follows.
import { StringDecoder } from "node:string_decoder";

export interface Key {
  /** The character, or a name such as `Enter`, `PgDn`, `Ctrl+C` or `Paste`. */
  name: string;
  /** What it types into a prompt. */
  text: string;
}

/** A terminal sends a key's sequence in one piece, so an Esc that stays alone for this long is the key. */
const ESCAPE_WAIT_MS = 20;
const SEQUENCE_WAIT_MS = 500;
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const SEQUENCE = /^\x1b(?:\[\[[A-E]|\[[0-?]*[ -/]*[@-~]|O[@-~])/;
const UNFINISHED = /^\x1b(?:\[[0-?]*[ -/]*|O)?$/;
const CONTROLS: Record<string, string> = {
  "\r": "Enter",
  "\n": "Enter",
  "\t": "Tab",
  "\b": "Backspace",
  "\x7f": "Backspace",
  "\x1b": "Esc",
};
/** By a sequence's last letter, or the number before its tilde. */
const SEQUENCES: Record<string, string> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  H: "Home",
  F: "End",
  M: "Enter",
  1: "Home",
  3: "Delete",
  4: "End",
  5: "PgUp",
  6: "PgDn",
  7: "Home",
  8: "End",
};

/** Turns a terminal's bytes into keys, wherever they are cut. */
export class KeyDecoder {
  private readonly decoder = new StringDecoder();
  private held = "";
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onKeys: (keys: Key[]) => void) {}

  push(bytes: Buffer): void {
    this.held += this.decoder.write(bytes);
    this.decode(false);
  }

  private decode(isOverdue: boolean): void {
    clearTimeout(this.timer);
    const keys: Key[] = [];
    while (this.held !== "" && (isOverdue || !this.isUnfinished)) keys.push(this.take());
    if (this.held !== "")
      this.timer = setTimeout(() => this.decode(true), this.held === "\x1b" ? ESCAPE_WAIT_MS : SEQUENCE_WAIT_MS);
    if (keys.length > 0) this.onKeys(keys);
  }

  private get isUnfinished(): boolean {
    return this.held.startsWith(PASTE_START) ? !this.held.includes(PASTE_END) : UNFINISHED.test(this.held);
  }

  private take(): Key {
    const { held } = this;
    if (held.startsWith(PASTE_START)) {
      const text = held.slice(PASTE_START.length).split(PASTE_END, 1)[0];
      this.held = held.slice(PASTE_START.length + text.length + PASTE_END.length);
      return { name: "Paste", text };
    }
    const [sequence] = SEQUENCE.exec(held) ?? [];
    const [typed] = sequence ? [sequence] : held;
    this.held = held.slice(typed.length);
    if (sequence) return { name: SEQUENCES[/(\d+)[;\d]*~$/.exec(typed)?.[1] ?? typed.slice(-1)] ?? "", text: "" };
    if (typed >= " " && typed !== "\x7f") return { name: typed === " " ? "Space" : typed, text: typed };
    return { name: CONTROLS[typed] ?? `Ctrl+${String.fromCharCode(typed.charCodeAt(0) + 0x40)}`, text: "" };
  }
}

// Node's readline holds Esc for half a second, to see whether a sequence follows.
import { StringDecoder } from "node:string_decoder";

export interface Key {
  /** The character, or a name such as `Enter`, `PgDn`, `Ctrl+C` or `Paste`. */
  name: string;
  /** What it types into a prompt. */
  text: string;
  /** Alt with a character is sent as Esc and then that character. This is its key. */
  afterEsc?: Key;
}

/** A terminal sends a key's sequence in one piece, so an Esc that stays alone for this long is the key. */
const ESCAPE_WAIT_MS = 20;
const SEQUENCE_WAIT_MS = 500;
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
/** The Linux console's function keys, rxvt's keys with Shift, and the two usual kinds of sequence. */
const SEQUENCE = /^\x1b(?:\[\[[A-E]|\[\d+\$|\[[0-?]*[ -/]*[@-~]|O[\d;]*[@-~])/;
const UNFINISHED = /^\x1b(?:\[\[|\[(?!\d+\$)[0-?]*[ -/]*|O[\d;]*)?$/;
/** Strings, with which a terminal answers a program's questions. */
const ANSWER = /^\x1b[\]P_^][^\x07\x1b]*(?:\x07|\x1b\\)/;
/** With Alt or Ctrl, as xterm and then rxvt send them. Some terminals put Esc before the plain arrow. */
const WORD_ARROW = /^\x1b(?:\[1;[3579]([CD])|O([cd])|\x1b[[O]([CD]))/;
const WITH_ALT = /^\x1b([^\0-\x07\t-\x1f])/u;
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
  Z: "Shift+Tab",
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
    const { key, length } = readKey(this.held);
    this.held = this.held.slice(length);
    return key;
  }
}

/** The first key of `typed`, and how much of it that takes. */
function readKey(typed: string): { key: Key; length: number } {
  if (typed.startsWith(PASTE_START)) {
    const [text] = typed.slice(PASTE_START.length).split(PASTE_END, 1);
    return { key: { name: "Paste", text }, length: PASTE_START.length + text.length + PASTE_END.length };
  }
  const [arrow] = WORD_ARROW.exec(typed) ?? [];
  if (arrow) return { key: { name: /c$/i.test(arrow) ? "Alt+Right" : "Alt+Left", text: "" }, length: arrow.length };
  const [sequence] = SEQUENCE.exec(typed) ?? [];
  if (sequence) return { key: { name: nameSequence(sequence), text: "" }, length: sequence.length };
  const [answer] = ANSWER.exec(typed) ?? [];
  if (answer) return { key: { name: "", text: "" }, length: answer.length };
  const [withAlt, second] = WITH_ALT.exec(typed) ?? [];
  if (withAlt) {
    const afterEsc = keyOfCharacter(second);
    return { key: { name: `Alt+${afterEsc.name}`, text: "", afterEsc }, length: withAlt.length };
  }
  const [character] = typed;
  return { key: keyOfCharacter(character), length: character.length };
}

function nameSequence(sequence: string): string {
  if (sequence.startsWith("\x1b[[") || sequence.startsWith("\x1b[<")) return "";
  return SEQUENCES[/(\d+)[;\d]*~$/.exec(sequence)?.[1] ?? sequence.slice(-1)] ?? "";
}

function keyOfCharacter(character: string): Key {
  if (character >= " " && character !== "\x7f")
    return { name: character === " " ? "Space" : character, text: character };
  return { name: CONTROLS[character] ?? `Ctrl+${String.fromCharCode(character.charCodeAt(0) + 0x40)}`, text: "" };
}

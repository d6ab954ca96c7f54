/** Private modes, the keypad, a full reset, a scrolling region, and the two ways to ask for extended keys. */
const CHANGE = /\x1b(?:\[\?([\d;]+)([hl])|[=>c]|\[[\d;]*r|\[>4(?:;\d*)?m|\[[<>]\d*u)/g;
const UNFINISHED = /\x1b(?:\[[?<>]?[\d;]*)?$/;
const LONGEST_CHANGE = 64;
/** Line wrapping and the cursor. */
const ON_AT_FIRST = [7, 25];
/** Cursor keys, reverse video, origin, the alternate screens, mouse and focus reports, marked pastes, held drawing. */
const OFF_AT_FIRST = [1, 5, 6, 9, 47, 1047, 1049, 1000, 1002, 1003, 1004, 1005, 1006, 1015, 1016, 2004, 2026];
const PLAIN_STYLE = "\x1b[0m";

/** Follows the modes that a program's output sets in the terminal, wherever the output is cut. */
export class TerminalModes {
  /** The sequences that would undo what is in force, oldest change first. */
  private readonly undoings = new Set<string>();
  private tail = "";

  follow(chunk: Buffer): void {
    if (this.tail === "" && !chunk.includes("\x1b")) return;
    const text = this.tail + chunk.toString("latin1");
    for (const [change, modes, setting] of text.matchAll(CHANGE)) {
      if (modes) for (const mode of modes.split(";")) this.notePrivateMode(Number(mode), setting === "h");
      else if (change === "\x1bc") this.undoings.clear();
      else if (change.length === 2) this.note("\x1b>", change === "\x1b=");
      // Setting the region moves the cursor, so that is saved round it.
      else if (change.endsWith("r")) this.note("\x1b7\x1b[r\x1b8", /\d/.test(change));
      else if (change.endsWith("m")) this.note("\x1b[>4m", /;[1-9]/.test(change));
      else this.note("\x1b[<u", change.includes(">"));
    }
    this.tail = UNFINISHED.exec(text.slice(-LONGEST_CHANGE))?.[0] ?? "";
  }

  /** Only what is in force: leaving an alternate screen that is not shown would move the cursor. */
  undo(): string {
    return [...this.undoings].reverse().join("") + PLAIN_STYLE;
  }

  private notePrivateMode(mode: number, isOn: boolean): void {
    if (ON_AT_FIRST.includes(mode)) this.note(`\x1b[?${mode}h`, !isOn);
    else if (OFF_AT_FIRST.includes(mode)) this.note(`\x1b[?${mode}l`, isOn);
  }

  private note(undoing: string, isNeeded: boolean): void {
    if (isNeeded) this.undoings.add(undoing);
    else this.undoings.delete(undoing);
  }
}

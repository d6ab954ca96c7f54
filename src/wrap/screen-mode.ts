const SWITCH = /\x1b(?:\[\?(?:\d*;)*(?:47|1047|1049)(?:;\d*)*([hl])|c)/g;
const LONGEST_SWITCH = 32;

/** Follows whether a full-screen program has the alternate screen, wherever the output is cut. */
export class ScreenMode {
  private isAlternate = false;
  /** The end of the last chunk, if a switch may have begun in it. */
  private tail = "";

  /** Cuts `chunk` after each switch. */
  split(chunk: Buffer): { bytes: Buffer; isAlternate: boolean }[] {
    if (this.tail === "" && !chunk.includes("\x1b")) return [{ bytes: chunk, isAlternate: this.isAlternate }];
    const text = this.tail + chunk.toString("latin1");
    const parts = [];
    let start = 0;
    for (const match of text.matchAll(SWITCH)) {
      const end = match.index + match[0].length - this.tail.length;
      parts.push({ bytes: chunk.subarray(start, end), isAlternate: this.isAlternate });
      this.isAlternate = match[1] === "h";
      start = end;
    }
    this.tail = /\x1b(?:\[(?:\?[\d;]*)?)?$/.exec(text.slice(-LONGEST_SWITCH))?.[0] ?? "";
    return [...parts, { bytes: chunk.subarray(start), isAlternate: this.isAlternate }];
  }
}

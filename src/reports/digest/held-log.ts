import { unwrapLine } from "../../records/line.js";
import { visibleText } from "../../records/visible-text.js";
import { Note } from "./columns.js";
import type { Page } from "./pages.js";
import type { Sign } from "./signs.js";

/** The pages of one input as one list of lines. Where pages were given up, the lines' numbers jump. */
export class HeldLog {
  readonly count: number;
  readonly signs: Uint8Array;
  /** For each line, the index of its page, and its row there. */
  private readonly pageIndexes: Int32Array;
  private readonly rowIndexes: Uint16Array;
  private readonly texts = new Map<number, string>();

  constructor(private readonly pages: Page[]) {
    this.count = pages.reduce((sum, { count }) => sum + count, 0);
    this.signs = new Uint8Array(this.count);
    this.pageIndexes = new Int32Array(this.count);
    this.rowIndexes = new Uint16Array(this.count);
    let line = 0;
    for (const [pageIndex, { count, rows }] of pages.entries()) {
      for (let row = 0; row < count; row++, line++) {
        this.signs[line] = rows[row * Note.Count + Note.Sign];
        this.pageIndexes[line] = pageIndex;
        this.rowIndexes[line] = row;
      }
    }
  }

  get(line: number, column: Note): number {
    return this.pageOf(line).rows[this.rowIndexes[line] * Note.Count + column];
  }

  /** Its number in the input. */
  numberOf(line: number): number {
    return this.pageOf(line).firstLine + this.get(line, Note.LineOffset);
  }

  /** What a terminal would show of it, without its envelope. */
  textOf(line: number): string {
    let text = this.texts.get(line);
    if (text === undefined) {
      const stored = this.pageOf(line).text.toString("utf8", this.bodyStartOf(line), this.get(line, Note.End));
      text = visibleText(
        this.get(line, Note.IsWrapped) ? unwrapLine(Buffer.from(stored)) : stored,
        this.get(line, Note.State),
      );
      this.texts.set(line, text);
    }
    return text;
  }

  /** With its envelope. */
  wholeTextOf(line: number): string {
    const page = this.pageOf(line);
    const stored = page.text.toString("utf8", page.startOf(this.rowIndexes[line]), this.get(line, Note.End));
    return visibleText(stored, this.get(line, Note.State));
  }

  /** Frees the strings that `textOf` has made. */
  forgetTexts(): void {
    this.texts.clear();
  }

  envelopeOf(line: number): string {
    const page = this.pageOf(line);
    return visibleText(page.text.toString("utf8", page.startOf(this.rowIndexes[line]), this.bodyStartOf(line)), 0);
  }

  /** The lines that have a sign, in order. */
  findAll(sign: Sign): number[] {
    const lines: number[] = [];
    for (let line = this.signs.indexOf(sign); line >= 0; line = this.signs.indexOf(sign, line + 1)) lines.push(line);
    return lines;
  }

  private pageOf(line: number): Page {
    return this.pages[this.pageIndexes[line]];
  }

  private bodyStartOf(line: number): number {
    return this.pageOf(line).startOf(this.rowIndexes[line]) + this.get(line, Note.EnvelopeLength);
  }
}

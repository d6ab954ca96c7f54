import { NO_BYTES } from "../../support/bytes.js";
import { Note } from "./columns.js";
import type { Page, PagePool } from "./pages.js";

/** A line of a batch, and where its row of notes starts. One object is reused from line to line. */
export interface NotedLine {
  number: number;
  text: Buffer;
  start: number;
  end: number;
  notes: Int32Array;
  note: number;
}

/** Puts the lines of one input into pages. */
export class PageWriter {
  readonly pages: Page[] = [];
  /** The end of the last page's text is still in the batch, since one copy of many lines is much quicker. */
  private uncopied = NO_BYTES;
  private uncopiedStart = 0;
  private uncopiedEnd = 0;
  /** The highest priority of a line of the last page's own. */
  private lastPriority = 0;

  constructor(private readonly pool: PagePool) {}

  /** A line that repeats the one above it is only counted there. `flush` has to follow while its text is valid. */
  add(line: NotedLine): void {
    const { number, text, start, end, notes, note } = line;
    let page = this.pages[this.pages.length - 1];
    if (page && this.extendsRun(page, line)) return;
    if (!page?.hasRoomFor(end - start)) page = this.openPage();
    if (text !== this.uncopied || start !== this.uncopiedEnd) {
      this.flush();
      this.uncopied = text;
      this.uncopiedStart = start;
    }
    this.uncopiedEnd = end;
    const row = page.addRow(end - start, number);
    for (let column = 0; column < Note.End; column++) page.rows[row + column] = notes[note + column];
  }

  flush(): void {
    if (this.uncopied === NO_BYTES) return;
    const page = this.pages[this.pages.length - 1];
    const length = this.uncopiedEnd - this.uncopiedStart;
    this.uncopied.copy(page.text, page.length - length, this.uncopiedStart, this.uncopiedEnd);
    this.uncopied = NO_BYTES;
  }

  /** The sign of the last line that was added, if that line has this number and is still held. */
  signOfLast(number: number): number | undefined {
    const page = this.pages.at(-1);
    if (!page) return undefined;
    const row = (page.count - 1) * Note.Count;
    return page.firstLine + page.rows[row + Note.LineOffset] === number ? page.rows[row + Note.Sign] : undefined;
  }

  removeLast(): void {
    this.flush();
    const page = this.pages[this.pages.length - 1];
    page.count--;
    page.length = page.startOf(page.count);
  }

  /** For the last line's page, for the next page, and for `pagesBefore` it. */
  raisePriority(priority: number, pagesBefore: number): void {
    if (priority <= this.lastPriority) return;
    this.lastPriority = priority;
    for (const page of this.pages.slice(-1 - pagesBefore)) page.priority = Math.max(page.priority, priority);
  }

  private extendsRun(page: Page, { number, text, start, end, notes, note }: NotedLine): boolean {
    if (page.count === 0) return false;
    const { rows } = page;
    const row = (page.count - 1) * Note.Count;
    const length = end - start - notes[note + Note.EnvelopeLength];
    if (page.length - page.startOf(page.count - 1) - rows[row + Note.EnvelopeLength] !== length) return false;
    if (rows[row + Note.Source] !== notes[note + Note.Source]) return false;
    if (page.firstLine + rows[row + Note.LineOffset] + rows[row + Note.Run] !== number) return false;
    const isCopied = this.uncopied === NO_BYTES;
    const held = isCopied ? page.text : this.uncopied;
    const heldEnd = isCopied ? page.length : this.uncopiedEnd;
    for (let back = 1; back <= length; back++) if (held[heldEnd - back] !== text[end - back]) return false;
    rows[row + Note.Run]++;
    return true;
  }

  private openPage(): Page {
    this.flush();
    const page = this.pool.open(this.pages);
    page.priority = this.lastPriority;
    this.lastPriority = 0;
    return page;
  }
}

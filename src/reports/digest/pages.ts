// A log is read once, and which lines matter is only known at its end. Meanwhile they are held in pages. Most builds
// fit whole. Of a longer log, the pages that promise least are used again for later lines.
import { Note } from "./columns.js";

const PAGE_BYTES = 64 * 1024;
const PAGE_LINES = 1024;
const FIRST_LINES = 16;
const MAX_BYTES = 12 * 1024 * 1024;
/** These always stay, since the log may end at any moment. */
const NEWEST_PAGES = 40;

export class Page {
  text = Buffer.allocUnsafeSlow(1024);
  rows = new Int32Array(FIRST_LINES * Note.Count);
  count = 0;
  length = 0;
  firstLine = 0;
  /** How much its lines promise. */
  priority = 0;
  /** The list of an input's pages that it is in. */
  owner: Page[] = [];

  get size(): number {
    return this.text.length + this.rows.byteLength;
  }

  hasRoomFor(bytes: number): boolean {
    return this.count === 0 || (this.count < PAGE_LINES && this.length + bytes <= PAGE_BYTES);
  }

  startOf(line: number): number {
    return line === 0 ? 0 : this.rows[(line - 1) * Note.Count + Note.End];
  }

  /** Adds a row for a line of that many bytes, and returns where the row starts. The text is the caller's to copy. */
  addRow(bytes: number, lineNumber: number): number {
    if (this.count === 0) this.firstLine = lineNumber;
    const row = this.count++ * Note.Count;
    this.length += bytes;
    if (row === this.rows.length) this.growRows();
    if (this.length > this.text.length) this.growText();
    this.rows[row + Note.End] = this.length;
    this.rows[row + Note.LineOffset] = lineNumber - this.firstLine;
    this.rows[row + Note.Run] = 1;
    return row;
  }

  private growRows(): void {
    const grown = new Int32Array(4 * this.rows.length);
    grown.set(this.rows);
    this.rows = grown;
  }

  private growText(): void {
    const grown = Buffer.allocUnsafeSlow(Math.max(this.length, Math.min(4 * this.text.length, PAGE_BYTES)));
    this.text.copy(grown);
    this.text = grown;
  }
}

/** The pages of all inputs. */
export class PagePool {
  private readonly pages: Page[] = [];

  /** Appends an empty page to `owner`. */
  open(owner: Page[]): Page {
    const page = this.evict() ?? new Page();
    this.pages.push(page);
    owner.push(page);
    return Object.assign(page, { count: 0, length: 0, priority: 0, owner });
  }

  /** Of pages that promise the same, the oldest goes. */
  private evict(): Page | undefined {
    const { pages } = this;
    let size = 0;
    let worst = 0;
    for (let i = 0; i < pages.length; i++) {
      size += pages[i].size;
      if (i < pages.length - NEWEST_PAGES && pages[i].priority < pages[worst].priority) worst = i;
    }
    if (size < MAX_BYTES) return undefined;
    const [page] = pages.splice(worst, 1);
    page.owner.splice(page.owner.indexOf(page), 1);
    return page;
  }
}

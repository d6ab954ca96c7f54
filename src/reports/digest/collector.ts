import { Kept, type KeptBatch } from "../../records/kept-records.js";
import { visibleText } from "../../records/visible-text.js";
import { Byte } from "../../support/bytes.js";
import { cutLine } from "../../support/cut-line.js";
import { Note } from "./columns.js";
import type { Counts } from "./counts.js";
import { type NotedLine, PageWriter } from "./page-writer.js";
import type { PagePool } from "./pages.js";
import type { SignReader } from "./sign-reader.js";
import { Sign } from "./signs.js";

/** What the collectors of all inputs share. */
export interface Store {
  pool: PagePool;
  reader: SignReader;
  /** By an input's id and a hash of the text, and by that id and a hash of the pattern. Only signs are counted. */
  texts: Counts;
  patterns: Counts;
  /** How much text may yet be taken before the inputs are known not to fit whole. */
  wholeBytesLeft: number;
}

export interface NumberedLine {
  number: number;
  text: string;
}

const MAX_HELD_BYTES = 8192;
/** How many pages before a failed step's end are held with it. Any other sign takes one page on each side. */
const PAGES_OF_STEP = 4;
const PRIORITIES: Partial<Record<Sign, number>> = {
  [Sign.JobName]: 0.1,
  [Sign.StepStart]: 0.1,
  [Sign.StepPassed]: 0.1,
  [Sign.Cleanup]: 0.1,
  [Sign.Trouble]: 0.05,
  [Sign.Error]: 0.6,
  [Sign.Failure]: 1,
  [Sign.Crash]: 1,
  [Sign.ListItem]: 0.6,
  [Sign.Summary]: 1,
  [Sign.Exit]: 2,
  [Sign.Annotation]: 2,
  [Sign.StepFailed]: 10,
};
const OPENING_LINES = 50;

/** Holds what may be wanted of the lines that the filters keep of one input. */
export class Collector {
  readonly writer: PageWriter;
  /** Every line as it stands, for as long as they may all fit. */
  readonly wholeLines: NumberedLine[] = [];
  /** The number of the last line that was read, and how many were kept. */
  lastLine = 0;
  keptLines = 0;
  longestLine = 0;
  private envelopedLines = 0;
  private opensEnveloped = false;

  constructor(
    readonly name: string,
    readonly id: number,
    private readonly store: Store,
    readonly firstLine: number,
  ) {
    this.writer = new PageWriter(store.pool);
  }

  get linesRead(): number {
    return this.lastLine + 1 - this.firstLine;
  }

  /** A prefix that only one step's lines have is part of what that step printed. */
  get sharesEnvelope(): boolean {
    return this.opensEnveloped && 2 * this.envelopedLines >= this.keptLines;
  }

  take({ lines, kept }: KeptBatch): void {
    const { count, text, table, numbers } = lines;
    const noted: NotedLine = { number: 0, text, start: 0, end: 0, notes: this.store.reader.read(lines), note: 0 };
    for (let line = 0; line < count; line++) {
      this.lastLine = this.firstLine + numbers[line] - 1;
      if (kept[line] === Kept.No) continue;
      noted.number = this.lastLine;
      noted.start = table.startOf(line);
      noted.end = table.startOf(line + 1);
      noted.note = line * Note.Count;
      if (line === 0 && lines.opensInLine) this.addRest(noted);
      else this.add(noted);
    }
    this.writer.flush();
  }

  private add(line: NotedLine): void {
    const { store, writer } = this;
    const { text, start, end, notes, note } = line;
    const sign: Sign = notes[note + Note.Sign];
    this.keptLines++;
    this.longestLine = Math.max(this.longestLine, end - start);
    if (notes[note + Note.EnvelopeLength] > 0 || notes[note + Note.IsWrapped]) {
      this.envelopedLines++;
      this.opensEnveloped ||= this.keptLines <= OPENING_LINES;
    }
    if (store.wholeBytesLeft >= 0) {
      const shown = visibleText(text.toString("utf8", start, end), notes[note + Note.State]);
      store.wholeBytesLeft -= shown.length + 1;
      this.wholeLines.push({ number: line.number, text: shown });
    }
    writer.add(end - start > MAX_HELD_BYTES ? shortenLine(line) : line);
    if (sign === Sign.None) return;
    store.texts.add(this.id, notes[note + Note.TextHash]);
    const occurrence = store.patterns.add(this.id, notes[note + Note.Pattern]) || 1;
    // A priority falls as its pattern repeats, and slowly as the log goes on, so that the first of equals is held.
    const priority = (PRIORITIES[sign] ?? 0) / occurrence / Math.log2(1 + this.keptLines);
    writer.raisePriority(priority, sign >= Sign.Exit ? PAGES_OF_STEP : 1);
  }

  /** A line of over 1 MiB comes in pieces. A later one is held instead if it says more, or is a newer state. */
  private addRest(piece: NotedLine): void {
    const { text, start, end, notes, note } = piece;
    this.store.wholeBytesLeft = -1;
    const heldSign = this.writer.signOfLast(this.lastLine);
    if (heldSign === undefined) return;
    const isNewState = text.subarray(start, end - "\r\n".length).includes(Byte.CarriageReturn);
    if (notes[note + Note.Sign] <= heldSign && !(isNewState && heldSign < Sign.Error)) return;
    this.writer.removeLast();
    this.writer.add(shortenLine(piece));
  }
}

/** Leaves only the state that is shown, and cuts that down. */
function shortenLine({ number, text, start, end, notes, note }: NotedLine): NotedLine {
  const own = notes.slice(note, note + Note.Count);
  const bodyStart = start + own[Note.EnvelopeLength];
  const body = cutLine(visibleText(text.toString("utf8", bodyStart, end), own[Note.State]), MAX_HELD_BYTES);
  const shortened = Buffer.concat([text.subarray(start, bodyStart), Buffer.from(body)]);
  own[Note.State] = 0;
  return { number, text: shortened, start: 0, end: shortened.length, notes: own, note: 0 };
}

import { countStoredLines, PendingNotes } from "../../filter/pending-notes.js";
import { Column, LineFlag, LineTable, withoutSequences } from "../../kernel/index.js";
import type { LineKeeper } from "../../records/line-keeper.js";
import type { Lines, ShownLines } from "../../records/lines.js";
import { visibleText } from "../../records/visible-text.js";
import { Byte } from "../../support/bytes.js";
import { Note } from "./columns.js";
import type { Counts } from "./counts.js";
import { type NotedLine, PageWriter } from "./page-writer.js";
import type { PagePool } from "./pages.js";
import { shorten } from "./shorten.js";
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

/** Lines without escape sequences. */
interface PlainLines {
  text: Buffer;
  table: LineTable;
}

const MAX_HELD_BYTES = 8192;
/** How many pages before a failed step's end are held with it. Any other sign takes one page on each side. */
const PAGES_OF_STEP = 4;
const PRIORITIES: Partial<Record<Sign, number>> = {
  [Sign.JobName]: 0.1,
  [Sign.StepStart]: 0.1,
  [Sign.StepPassed]: 0.1,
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
const HELD_BACK = new LineTable();

/** Holds what may be wanted of the lines that the filters keep of one input. */
export class Collector implements LineKeeper {
  readonly writer: PageWriter;
  /** Every line as it stands, for as long as they may all fit. */
  readonly wholeLines: NumberedLine[] = [];
  /** The numbers of the first line that was read and of the last, and how many were kept. */
  firstLine = 1;
  lastLine = 0;
  keptLines = 0;
  hasFailure = false;
  private envelopedLines = 0;
  private opensEnveloped = false;
  private readonly pending = new PendingNotes<Int32Array>();
  private current: Lines | undefined;
  private hasBegun = false;
  private terminator: number = Byte.LineFeed;
  private loaded: { lines: ShownLines; plain: PlainLines } | undefined;

  constructor(
    readonly name: string,
    readonly id: number,
    private readonly store: Store,
    private readonly linesBefore: () => number,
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

  observe(lines: Lines): void {
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.lastLine = this.linesBefore();
      this.firstLine = this.lastLine + 1;
    }
    this.pending.push(this.store.reader.read(lines), lines.count);
    this.current = lines;
    this.terminator = lines.terminator;
  }

  keep(lines: ShownLines, from: number, to: number): void {
    if (from >= to) return;
    const { text, table } = this.load(lines);
    const { notes, next } = this.pending;
    const endOf = (line: number): number => (line < 0 ? 0 : table.rows[line * Column.Count + Column.End]);
    const noted: NotedLine = { number: 0, text, start: 0, end: endOf(from - 1), notes, note: next * Note.Count };
    for (let line = from; line < to; line++, noted.note += Note.Count) {
      noted.start = noted.end;
      // A last line of escape sequences alone has no row.
      if (line < table.count) noted.end = endOf(line);
      if (line === 0 && lines.opensInLine) this.addRest(noted);
      else this.add(noted);
    }
    this.writer.flush();
    this.pending.advance(lines, from, to);
  }

  drop(lines: ShownLines, from: number, to: number): void {
    this.lastLine += countStoredLines(lines, from, to);
    this.pending.advance(lines, from, to);
  }

  gap(): void {}

  flush(): void {
    if (this.current) this.pending.copyLast((notes) => notes.slice());
    this.current = this.loaded = undefined;
  }

  /** Lines that a filter has held back are a copy, which has to be cut anew. */
  private load(lines: ShownLines): PlainLines {
    if (lines === this.current) return this.current;
    if (lines === this.loaded?.lines) return this.loaded.plain;
    const text = withoutSequences(lines.bytes);
    HELD_BACK.read(text, this.terminator, false);
    this.loaded = { lines, plain: { text, table: HELD_BACK } };
    return this.loaded.plain;
  }

  private add(line: NotedLine): void {
    const { store, writer } = this;
    const { text, start, end, notes, note } = line;
    const sign: Sign = notes[note + Note.Sign];
    line.number = ++this.lastLine;
    this.keptLines++;
    if (notes[note + Note.EnvelopeLength] > 0 || notes[note + Note.Flags] & LineFlag.Wrapped) {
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
    this.hasFailure ||= sign >= Sign.Error;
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
    this.writer.add(shortenLine({ ...piece, number: this.lastLine }));
  }
}

/** Leaves only the state that is shown, and cuts that down. */
function shortenLine({ number, text, start, end, notes, note }: NotedLine): NotedLine {
  const own = notes.slice(note, note + Note.Count);
  const bodyStart = start + own[Note.EnvelopeLength];
  const body = shorten(visibleText(text.toString("utf8", bodyStart, end), own[Note.State]), MAX_HELD_BYTES);
  const shortened = Buffer.concat([text.subarray(start, bodyStart), Buffer.from(body)]);
  own[Note.State] = 0;
  return { number, text: shortened, start: 0, end: shortened.length, notes: own, note: 0 };
}

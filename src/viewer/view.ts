import { Document } from "./document.js";
import { type Filters, hidesAny, NO_FILTERS } from "./filters.js";
import { type Layout, type Row, Rows } from "./layout.js";
import { LineNumbers } from "./line-numbers.js";
import { PENDING } from "./pending.js";
import { Recent } from "./recent.js";
import type { Query } from "./scan/query.js";
import { Selection } from "./scan/selection.js";
import { END, isPinnedToEnd, type State } from "./state.js";
import type { Log } from "./store/log.js";
import type { Size } from "./terminal/screen.js";
import type { LinePainter } from "./text/line-painter.js";
import { showNote } from "./text/note-line.js";
import type { ShownLine } from "./text/shown-line.js";

const MARK_COLUMNS = 2;
const TIMELINE = { rows: 3, fewestColumns: 16 };
/** With less room than this for the text, numbers and marks give theirs up. */
const MIN_TEXT_COLUMNS = 8;
/** For the width of the line numbers, until the lines have been counted. */
const GUESSED_LINE_BYTES = 100;
/** A chopped line is painted for at least so many columns, and so many bytes for each, which allows for its colours. */
const MIN_PAINTED = 512;
const BYTES_PER_COLUMN = 8;
/** Enough to go back and forth between a few filters without scanning again. */
const REMEMBERED_SELECTIONS = 8;

/** All that follows from the state, the window's size and one edition of the log. It changes none of them. */
export class View {
  readonly numbers: LineNumbers;
  readonly edition: number;
  private readonly selections = new Recent<string, Selection>(REMEMBERED_SELECTIONS);

  constructor(
    readonly log: Log,
    readonly state: State,
    public size: Size,
    private readonly painter: LinePainter,
  ) {
    this.numbers = new LineNumbers(log.store);
    this.edition = log.store.extent.edition;
  }

  /** Those in force. */
  get filters(): Filters {
    const { filters, areFiltersOff } = this.state;
    return areFiltersOff || !hidesAny(filters) ? NO_FILTERS : filters;
  }

  get kept(): Selection | undefined {
    return this.filters === NO_FILTERS ? undefined : this.select(undefined);
  }

  get hits(): Selection | undefined {
    const { search } = this.state;
    return search?.isShown ? this.select({ kind: "text", pattern: search.pattern }) : undefined;
  }

  /** Every selection that a look-up may have left a wish in. */
  get allSelections(): Selection[] {
    return this.selections.all();
  }

  get document(): Document {
    return new Document(this.log, this.kept);
  }

  /** The rows that the log has. */
  get height(): number {
    return Math.max(0, this.size.rows - 1 - this.timelineHeight);
  }

  get timelineHeight(): number {
    const { rows, columns } = this.size;
    return this.state.showsTimeline && rows > TIMELINE.rows + 1 && columns >= TIMELINE.fewestColumns
      ? TIMELINE.rows
      : 0;
  }

  get isWrapped(): boolean {
    return this.state.wraps && this.state.shift === 0;
  }

  /** The columns before the text. */
  get gutter(): { marks: number; numbers: number } {
    const { marks, showsNumbers } = this.state;
    const lastNumber = showsNumbers && (this.numbers.lastNumber ?? Math.ceil(this.log.store.size / GUESSED_LINE_BYTES));
    const gutter = { marks: marks.length > 0 ? MARK_COLUMNS : 0, numbers: showsNumbers ? `${lastNumber} `.length : 0 };
    return this.size.columns - gutter.marks - gutter.numbers < MIN_TEXT_COLUMNS ? { marks: 0, numbers: 0 } : gutter;
  }

  get textColumns(): number {
    const { marks, numbers } = this.gutter;
    return this.size.columns - marks - numbers;
  }

  get wrapAt(): number {
    return this.isWrapped ? this.textColumns : Number.POSITIVE_INFINITY;
  }

  get rows(): Rows {
    const { document, textColumns } = this;
    // Of a chopped line, only a hit can lead far past the right edge.
    const reach = 2 ** Math.ceil(Math.log2(BYTES_PER_COLUMN * Math.max(this.state.shift + textColumns, MIN_PAINTED)));
    const mostBytes = (place: number): number =>
      this.isWrapped || place === this.state.cursor?.place ? Number.POSITIVE_INFINITY : reach;
    const lineAt = (place: number): ShownLine =>
      Number.isInteger(place)
        ? this.painter.show(place, document.endOf(place), this.state.format, mostBytes(place))
        : showNote(this.log.notes.at(place), textColumns);
    return new Rows(document, lineAt, this.wrapAt);
  }

  layOut(): Layout {
    return this.rows.layOut(isPinnedToEnd(this.state) ? END : this.state.anchor, this.height);
  }

  /** The first row on screen of the current line: the last hit or jump while that shows, and otherwise the top line. */
  findCurrent({ rows }: Layout): Row | undefined {
    const { cursor } = this.state;
    return rows.find(({ place }) => place === cursor?.place) ?? rows.find(({ place }) => Number.isInteger(place));
  }

  /** It is pending until the screen has a line, or is known to have none. */
  requireCurrent(layout = this.layOut()): Row | undefined {
    const current = this.findCurrent(layout);
    if (current === undefined && !layout.isComplete) throw PENDING;
    return current;
  }

  /** Of the lines that the filters in force keep. */
  select(target: Query["target"], filters = this.filters): Selection {
    const { start, size } = this.log.store;
    const key = JSON.stringify([filters, target]);
    return this.selections.get(key) ?? this.selections.set(key, new Selection({ filters, target }, start, size));
  }
}

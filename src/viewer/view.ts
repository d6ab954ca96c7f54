import { type FilterSpec, NO_FILTER } from "../filter/spec.js";
import type { FormatSettings } from "../format/formatter.js";
import { Document } from "./document.js";
import { toSpec } from "./filters.js";
import { type Layout, type Row, Rows } from "./layout.js";
import { LineNumbers } from "./line-numbers.js";
import { LruCache } from "./lru-cache.js";
import { type MayWait, PENDING } from "./pending.js";
import { LineLookup } from "./scan/line-lookup.js";
import { MatchIndex } from "./scan/match-index.js";
import { createQuery, keyOf, type Query, type Target } from "./scan/query.js";
import type { ViewerSetup } from "./setup.js";
import { END, isPinnedToEnd, type State } from "./state.js";
import type { Log } from "./store/log.js";
import type { Size } from "./terminal/screen.js";
import { LinePainter } from "./text/line-painter.js";
import { showNote } from "./text/note-line.js";
import type { ShownLine } from "./text/shown-line.js";
import { toCondition } from "./typed-pattern.js";

/** The widths of the columns before the text, from left to right. */
export interface Gutter {
  /** It has the pointer to the current line, and the sign of an error. */
  margin: number;
  marks: number;
  numbers: number;
  elapsed: number;
}

const GUTTER = { margin: 2, marks: 2, elapsed: 8 };
const NO_GUTTER: Gutter = { margin: 0, marks: 0, numbers: 0, elapsed: 0 };
const TIMELINE = { rows: 3, minColumns: 16 };
/** With less room than this for the text, the gutter gives its own up. */
const MIN_TEXT_COLUMNS = 10;
/** For the width of the line numbers, until the lines have been counted. */
const GUESSED_LINE_BYTES = 100;
/** A chopped line is painted for at least so many columns, and so many bytes for each, which allows for its colours. */
const MIN_PAINTED = 512;
const BYTES_PER_COLUMN = 8;
/** Enough to go back and forth between a few filters without scanning again. */
const REMEMBERED_INDEXES = 8;

/** All that follows from the state, the window's size and one generation of the log. It changes none of them. */
export class View {
  readonly numbers: LineNumbers;
  readonly lookup: LineLookup;
  readonly generation: number;
  readonly isColored: boolean;
  private readonly painter: LinePainter;
  private readonly indexes = new LruCache<string, MatchIndex>(REMEMBERED_INDEXES);

  /** `onWait` is called when a look-up waits for nothing but another turn. */
  constructor(
    readonly log: Log,
    readonly state: State,
    public size: Size,
    private readonly setup: Pick<ViewerSetup, "format" | "paint" | "isColored">,
    onWait: () => void,
  ) {
    this.numbers = new LineNumbers(log.store);
    this.lookup = new LineLookup(log.store, setup.isColored, onWait);
    this.painter = new LinePainter(log, this.lookup, setup.paint);
    this.generation = log.store.extent.generation;
    this.isColored = setup.isColored;
  }

  /** The filter that is in force. */
  get spec(): FilterSpec {
    return this.state.areFiltersOff ? NO_FILTER : toSpec(this.state.filters);
  }

  get format(): FormatSettings {
    const { timeFormat, pretty = { hidden: [] } } = this.setup.format;
    return { timeFormat, pretty: this.state.isPretty ? pretty : undefined };
  }

  /** Nothing if no line is hidden. */
  get kept(): MatchIndex | undefined {
    return this.spec.conditions.length > 0 ? this.find(undefined) : undefined;
  }

  get hits(): MatchIndex | undefined {
    const { search } = this.state;
    return search?.isShown ? this.find(toCondition(search.matcher.pattern, "/")) : undefined;
  }

  /** Every index that a look-up may have left a request in. */
  get allIndexes(): MatchIndex[] {
    return this.indexes.all();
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
    const fits = rows > TIMELINE.rows + 1 && columns >= TIMELINE.minColumns;
    return this.state.showsTimeline && fits ? TIMELINE.rows : 0;
  }

  get isWrapped(): boolean {
    return this.state.wraps && this.state.shift === 0;
  }

  get gutter(): Gutter {
    const { marks, showsNumbers, elapsedSince } = this.state;
    const gutter = {
      margin: GUTTER.margin,
      marks: marks.length > 0 ? GUTTER.marks : 0,
      numbers: showsNumbers ? this.numberColumns : 0,
      elapsed: elapsedSince ? GUTTER.elapsed : 0,
    };
    return this.size.columns - widthOfGutter(gutter) < MIN_TEXT_COLUMNS ? NO_GUTTER : gutter;
  }

  /** For a line's label and its text. */
  get lineColumns(): number {
    return this.size.columns - widthOfGutter(this.gutter);
  }

  get rows(): Rows {
    const { document, lineColumns, isWrapped, format, state } = this;
    // Of a chopped line, only a hit or a word that is being picked can lead far past the right edge.
    const reach = 2 ** Math.ceil(Math.log2(BYTES_PER_COLUMN * Math.max(state.shift + lineColumns, MIN_PAINTED)));
    const lineAt = (location: number): MayWait<ShownLine> => {
      if (!Number.isInteger(location)) return showNote(this.log.notes.at(location), lineColumns);
      const isWhole = isWrapped || location === state.cursor.location;
      return this.painter.show(location, document.endOf(location), format, isWhole ? Number.POSITIVE_INFINITY : reach);
    };
    const wrapAt = (line: ShownLine): number => (isWrapped ? line.textColumns(lineColumns) : Number.POSITIVE_INFINITY);
    return new Rows(document, lineAt, wrapAt);
  }

  layOut(): Layout {
    return this.rows.layOut(isPinnedToEnd(this.state) ? END : this.state.anchor, this.height);
  }

  /** The current line's first row on screen. It is the cursor's line, or else the next, or the last that shows. */
  findCurrent({ rows }: Layout): Row | undefined {
    const wanted = isPinnedToEnd(this.state) ? END.location : this.state.cursor.location;
    const lineRows = rows.filter(({ location }) => Number.isInteger(location));
    const last = lineRows.at(-1)?.location;
    return lineRows.find(({ location }) => location >= wanted || location === last);
  }

  /** It waits until the rows that are still to be found cannot change the answer. */
  requireCurrent(layout = this.layOut()): MayWait<Row | undefined> {
    const current = this.findCurrent(layout);
    const isSure = current !== undefined && (current.location >= this.state.cursor.location || layout.showsEnd);
    if (!isSure && !layout.isComplete) throw PENDING;
    return current;
  }

  /** The first and last piece of the range that `v` has begun. */
  findRange(current: Row | undefined): { first: number; last: number } | undefined {
    const start = this.state.rangeStart;
    if (start === undefined || current === undefined) return undefined;
    return { first: Math.min(start, current.location), last: Math.max(start, current.location) };
  }

  /** The targets among the lines that the filter keeps. */
  find(target: Target | undefined): MatchIndex {
    return this.indexFor(createQuery(this.spec, target, this.format));
  }

  indexFor(query: Query): MatchIndex {
    const { start, size } = this.log.store;
    const key = keyOf(query);
    return this.indexes.get(key) ?? this.indexes.set(key, new MatchIndex(query, start, size));
  }

  private get numberColumns(): number {
    return `${this.numbers.lastNumber ?? Math.ceil(this.log.store.size / GUESSED_LINE_BYTES)} `.length;
  }
}

function widthOfGutter({ margin, marks, numbers, elapsed }: Gutter): number {
  return margin + marks + numbers + elapsed;
}

import { Column, Level, type LineTable, MessageWords } from "../kernel/index.js";
import { type Entries, USUAL_TIMES } from "./entries.js";
import { LINE_SCALE, TIME_SCALE } from "./histogram.js";
import { type Place, Shape } from "./shape.js";
import { ShapeTable } from "./shape-table.js";
import { Timeline } from "./timeline.js";

const LONGEST_EXAMPLE = 4096;

/** Lines without escape sequences, and what each says of itself. */
export interface Text {
  text: Buffer;
  table: LineTable;
}

/** All that is counted of the records, in bounded memory. */
export class Tally {
  readonly levels = new Array<number>(Level.Fatal + 1).fill(0);
  readonly byTime = new Timeline(TIME_SCALE);
  readonly byPosition = new Timeline(LINE_SCALE);
  readonly table = new ShapeTable();
  /** Whatever the filters kept: the lines that were read, those that could count, and those of them with a stamp. */
  lines = 0;
  private heads = 0;
  private stamped = 0;
  private readonly words = new MessageWords();

  get records(): number {
    return this.byPosition.total;
  }

  /** A stamp here and there does not make a timeline. */
  get isTimed(): boolean {
    return this.byTime.total > 0 && this.stamped >= USUAL_TIMES * this.heads;
  }

  get timeline(): Timeline {
    return this.isTimed ? this.byTime : this.byPosition;
  }

  noteStamps({ heads, stamped }: Entries): void {
    this.heads += heads;
    this.stamped += stamped;
  }

  /** Nothing else may use the kernel between this and the calls of `add` for its lines. */
  load({ text, table }: Text): void {
    this.words.load(text, table);
  }

  add({ text, table }: Text, line: number, level: Level, place: Place): void {
    const { words } = this;
    const { rows } = table;
    const row = line * Column.Count;
    this.levels[level]++;
    this.byPosition.add(place.position, level >= Level.Error, place.position);
    if (!Number.isNaN(place.time)) this.byTime.add(place.time, level >= Level.Error, place.position);
    words.read(line);
    const known = this.table.find(words, level);
    if (known) known.add(place);
    else if (this.table.admits(level)) {
      const start = line === 0 ? 0 : rows[row - Column.Count + Column.End];
      const end = Math.min(Math.max(table.findObjectEnd(line), rows[row + Column.End]), start + LONGEST_EXAMPLE);
      const hashes = [...words.hashes.subarray(0, words.count)];
      const shape = new Shape(level, words.frame, hashes, words.toParts(), text.toString("latin1", start, end), place);
      shape.add(place);
      this.table.add(shape);
    }
  }
}

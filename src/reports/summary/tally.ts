import { Column, Level, MessageWords } from "../../kernel/index.js";
import { LINE_SCALE, TIME_SCALE } from "../../patterns/histogram.js";
import { type Location, MaskedMessage } from "../../patterns/masked-message.js";
import { MessageTable } from "../../patterns/message-table.js";
import { type Entries, USUAL_TIMES } from "../../records/entries.js";
import type { Text } from "../../records/lines.js";
import { Timeline } from "../timeline.js";

const MAX_EXAMPLE_BYTES = 4096;

/** All that is counted of the records, in bounded memory. */
export class Tally {
  readonly levels = new Array<number>(Level.Fatal + 1).fill(0);
  readonly byTime = new Timeline(TIME_SCALE);
  readonly byPosition = new Timeline(LINE_SCALE);
  readonly table = new MessageTable();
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

  add(text: Text, line: number, level: Level, location: Location): void {
    const { words, table } = this;
    const { position, time } = location;
    const isError = level >= Level.Error;
    this.levels[level]++;
    this.byPosition.add(position, isError, position);
    if (!Number.isNaN(time)) this.byTime.add(time, isError, position);
    words.read(line);
    const known = table.find(words, level);
    if (known) known.add(location);
    else if (table.admits(level)) {
      const key = { level, separators: words.frame, hashes: [...words.hashes.subarray(0, words.count)], wildcards: [] };
      const message = new MaskedMessage(key, words.toParts(), exampleOf(text, line), location);
      message.add(location);
      table.add(message);
    }
  }
}

/** The line, or all lines of the JSON object that it opens. A character stands for a byte. */
function exampleOf({ text, table }: Text, line: number): string {
  const endOf = (line: number): number => table.rows[line * Column.Count + Column.End];
  const start = line === 0 ? 0 : endOf(line - 1);
  const end = Math.max(table.findObjectEnd(line), endOf(line));
  return text.toString("latin1", start, Math.min(end, start + MAX_EXAMPLE_BYTES));
}

import { Level, MessageWords } from "../../kernel/index.js";
import { LINE_SCALE, TIME_SCALE } from "../../patterns/histogram.js";
import { type Location, MaskedMessage } from "../../patterns/masked-message.js";
import { MessageTable } from "../../patterns/message-table.js";
import { Kept, type KeptBatch, type RecordSink } from "../../records/kept-records.js";
import type { ReadText } from "../../records/line.js";
import { RecordCensus } from "../record-census.js";
import { Timeline } from "../timeline.js";

const MAX_EXAMPLE_BYTES = 4096;

/** All that is counted of the records, in bounded memory. */
export class Tally implements RecordSink {
  readonly levels = new Array<number>(Level.Fatal + 1).fill(0);
  readonly byTime = new Timeline(TIME_SCALE);
  readonly byPosition = new Timeline(LINE_SCALE);
  readonly table = new MessageTable();
  readonly census = new RecordCensus();
  private readonly words = new MessageWords();

  get records(): number {
    return this.byPosition.total;
  }

  get isTimed(): boolean {
    return this.byTime.total > 0 && this.census.isTimed;
  }

  get timeline(): Timeline {
    return this.isTimed ? this.byTime : this.byPosition;
  }

  take(batch: KeptBatch): void {
    const { lines, kept } = batch;
    this.census.observe(batch);
    this.words.load(lines.text, lines.table);
    for (let line = 0; line < lines.count; line++)
      if (kept[line] === Kept.First) this.add(lines, line, lines.levels[line], this.census.locate(batch, line));
  }

  private add(text: ReadText, line: number, level: Level, location: Location): void {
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
function exampleOf({ text, table }: ReadText, line: number): string {
  const start = table.startOf(line);
  const end = Math.max(table.findObjectEnd(line), table.startOf(line + 1));
  return text.toString("latin1", start, Math.min(end, start + MAX_EXAMPLE_BYTES));
}

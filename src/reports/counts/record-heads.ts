import type { Lines } from "../../records/lines.js";
import { Link } from "../../records/lines.js";

const SLOTS = 1024;
const NO_LINE = -1;
const MAX_SAVED_BYTES = 256 * 1024;

/**
 * Finds the line that opens the record of a later one, in one input. A filter may keep a line of a stack trace alone,
 * and that has to count under the fields of its record.
 */
export class RecordHeads {
  /** By a record's number: that number, its head's line in this batch, or else a copy of the head from an earlier one. */
  private readonly records = new Float64Array(SLOTS);
  private readonly lines = new Int32Array(SLOTS).fill(NO_LINE);
  private readonly saved = new Map<number, Buffer>();
  /** By line, for the last batch. */
  private heads = new Int32Array(0);
  private readonly earlierHeads = new Map<number, Buffer>();

  read(lines: Lines): void {
    const { count, links, records, closes } = lines;
    if (count > this.heads.length) this.heads = new Int32Array(2 * count);
    this.earlierHeads.clear();
    for (let line = 0; line < count; line++) {
      const closed = closes[line] & (SLOTS - 1);
      if (this.records[closed] === closes[line]) this.records[closed] = 0;
      const slot = records[line] & (SLOTS - 1);
      this.heads[line] = line;
      if (links[line] !== Link.Attached) {
        this.records[slot] = records[line];
        this.lines[slot] = line;
      } else if (this.records[slot] === records[line]) this.pointToHead(line, slot);
    }
    this.saveOpenHeads(lines);
  }

  /** A line of the last batch, or the text of one that came before. */
  find(line: number): number | Buffer {
    return (this.earlierHeads.size > 0 && this.earlierHeads.get(line)) || this.heads[line];
  }

  private pointToHead(line: number, slot: number): void {
    const saved = this.lines[slot] === NO_LINE ? this.saved.get(slot) : undefined;
    if (saved) this.earlierHeads.set(line, saved);
    else if (this.lines[slot] !== NO_LINE) this.heads[line] = this.lines[slot];
  }

  private saveOpenHeads({ text, table }: Lines): void {
    for (const slot of this.saved.keys()) if (this.records[slot] === 0) this.saved.delete(slot);
    for (let slot = 0; slot < SLOTS; slot++) {
      const line = this.lines[slot];
      this.lines[slot] = NO_LINE;
      if (line === NO_LINE || this.records[slot] === 0) continue;
      const head = table.composites.get(line)?.text ?? text.subarray(table.startOf(line), table.startOf(line + 1));
      this.saved.set(slot, Buffer.from(head.subarray(0, MAX_SAVED_BYTES)));
    }
  }
}

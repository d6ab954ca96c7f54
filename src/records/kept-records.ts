// What a report is given, by the stream's driver and by the viewer's alike.
import { type Lines, Link } from "./lines.js";
import { RecentRecords } from "./recent-records.js";

export enum Kept {
  No,
  Yes,
  /** It is the first kept line of its record, and stands for it. */
  First,
}

/** One reading of one input. It is the same object for all of its batches, which come in order. */
export interface KeptInput {
  readonly name: string;
  /** How many of its lines were passed over before the first that is read. It may have to count them. */
  linesBefore(): number;
}

/** All of it is valid only during the call that it is handed to. */
export interface KeptBatch {
  lines: Lines;
  /** A `Kept` for each line. */
  kept: Uint8Array;
  input: KeptInput;
  /** Where each line stands in the whole, if that is not its number among the lines of all inputs. */
  positions?: Float64Array;
}

/** A report. One serves all inputs. */
export interface RecordSink {
  take(batch: KeptBatch): void;
  readonly sharing?: SinkSharing;
}

/** How other threads help a report: each packs what the report needs of its records, and the report takes that in order. */
export interface SinkSharing {
  /** Plain data, from which another thread makes its own `openPacker`. */
  readonly recipe: unknown;
  openPacker(write: (packed: Buffer) => void): RecordSink;
  takePacked(packed: Buffer): void;
  /** Whether the report has to see the lines themselves, to word a warning. */
  mayWarn(): boolean;
}

/** Finds the line that stands for each kept record of one input. */
export class FirstKeptLines {
  /** The records that have had no kept line yet. */
  private readonly waiting = new RecentRecords();

  mark({ count, links, records, opensInLine }: Lines, kept: Uint8Array): void {
    for (let line = Number(opensInLine); line < count; line++) {
      if (links[line] === Link.Attached && !this.waiting.get(records[line])) continue;
      this.waiting.set(records[line], Number(kept[line] === Kept.No));
      if (kept[line] !== Kept.No) kept[line] = Kept.First;
    }
  }
}
